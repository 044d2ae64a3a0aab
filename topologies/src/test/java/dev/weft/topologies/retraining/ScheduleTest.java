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
  void aRoundThatFailedIsTriedAgainAfterPausesThatDouble() {
    assertThat(isDue(0, Schedule.PLENTY, false)).isTrue();
    schedule.ended(Languages.UNKNOWN, true, Instant.ofEpochSecond(10));
    assertThat(List.of(isDue(11, 1, false), isDue(12, 1, false))).containsExactly(false, true);
    schedule.ended(Languages.UNKNOWN, true, Instant.ofEpochSecond(20));
    assertThat(List.of(isDue(23, 1, false), isDue(24, 1, false))).containsExactly(false, true);
    schedule.ended(Languages.UNKNOWN, false, Instant.ofEpochSecond(30));
    assertThat(isDue(600, 1, true)).isFalse();
  }

  @Test
  void plentyOfInputNeedNotPause() {
    assertThat(isDue(0, Schedule.PLENTY, false)).isTrue();
  }
}
