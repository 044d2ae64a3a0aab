package dev.weft.topologies.retraining;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.text.Languages;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  private final Schedule schedule = new Schedule(Duration.ofMinutes(10));

  private boolean isDue(long second, int pairs, boolean hasModel) {
    return schedule.isDue(Languages.UNKNOWN, pairs, hasModel, Instant.ofEpochSecond(second));
  }

  @Test
  void aFirstModelWaitsOnlyForAPauseInTheInput() {
    assertThat(
            List.of(
                isDue(0, 10, false), isDue(5, 20, false), isDue(6, 20, false), isDue(7, 20, false)))
        .containsExactly(false, false, false, true);
    assertThat(List.of(isDue(100, 20, false), isDue(607, 20, true))).containsExactly(false, true);
  }

  @Test
  void plentyOfInputNeedNotPause() {
    assertThat(isDue(0, Schedule.PLENTY, false)).isTrue();
  }
}
