package dev.weft.topologies.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class LastThreadTest {
  private final TestTime time = new TestTime();

  private boolean isPast(int minutes) {
    return time.isPast(Instant.EPOCH, Duration.ofMinutes(minutes));
  }

  @Test
  void waitsOutAnOutageOfAnyLength() throws IOException {
    LastThread.await(time, () -> isPast(602), () -> isPast(600));

    assertThat(isPast(602)).isTrue();
  }

  @Test
  void givesUpAfterThreeMinutesInWhichTheClusterIsWell() {
    assertThatThrownBy(() -> LastThread.await(time, () -> false, () -> isPast(10)))
        .isInstanceOf(BeyondRepairException.class);

    assertThat(time.since(Instant.EPOCH).toMinutes()).isBetween(12L, 13L);
  }
}
