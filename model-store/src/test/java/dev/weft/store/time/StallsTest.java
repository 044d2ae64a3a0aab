package dev.weft.store.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StallsTest {
  private int second;
  private final Stalls<Integer> stalls = new Stalls<>(() -> Instant.ofEpochSecond(second));

  @Test
  void timesEachPartitionFromItsLastProgressOrItsFirstWork() {
    for (Map<Integer, Long> progress :
        List.of(Map.of(0, 5L, 1, 5L, 2, 5L), Map.of(0, 5L, 1, 6L), Map.of(0, 5L, 1, 6L, 2, 5L))) {
      second += 10;
      stalls.look(progress);
    }

    assertThat(stalls.standingFor(Duration.ofSeconds(21))).isEmpty();
    assertThat(stalls.standingFor(Duration.ofSeconds(11)).keySet()).containsExactly(0);
    assertThat(stalls.standingFor(Duration.ofSeconds(1)).keySet()).containsExactly(0, 1);
  }
}
