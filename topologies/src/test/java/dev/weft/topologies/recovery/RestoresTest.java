package dev.weft.topologies.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class RestoresTest {
  private static final TopicPartition STUCK = new TopicPartition("changelog", 3);
  private static final TopicPartition OTHER = new TopicPartition("changelog", 4);

  private Instant now = Instant.parse("2026-01-01T00:00:00Z");
  private final Restores restores = new Restores(() -> now);

  @Test
  void namesARestorationThatStandsStillUntilItEnds() {
    restores.onRestoreStart(STUCK, "store", 0, 900);
    restores.onBatchRestored(STUCK, "store", 499, 500);
    now = now.plusSeconds(29);
    assertThat(restores.standstill()).isEmpty();
    now = now.plusSeconds(2);
    assertThat(restores.standstill().orElseThrow())
        .contains("changelog-3", "offset 500 of 900 for 31 s");
    restores.onRestoreEnd(STUCK, "store", 900);
    assertThat(restores.standstill()).isEmpty();
  }

  @Test
  void oneThatWaitsItsTurnIsNotStuck() {
    restores.onRestoreStart(STUCK, "store", 0, 900);
    restores.onRestoreStart(OTHER, "store", 0, 900);
    now = now.plusSeconds(60);
    restores.onBatchRestored(OTHER, "store", 99, 100);
    assertThat(restores.standstill()).isEmpty();
  }

  @Test
  void restoringTheSameRecordsAgainIsNoProgress() {
    TopicPartition changelog = new TopicPartition("changelog", 0);
    restores.onBatchRestored(changelog, "store", 100, 100);
    long once = restores.progress();
    restores.onBatchRestored(changelog, "store", 50, 50);
    assertThat(restores.progress()).isEqualTo(once);
    restores.onBatchRestored(changelog, "store", 101, 1);
    assertThat(restores.progress()).isGreaterThan(once);

    long twice = restores.progress();
    restores.forget(0);
    restores.onBatchRestored(changelog, "store", 50, 50);
    assertThat(restores.progress()).isGreaterThan(twice);
  }
}
