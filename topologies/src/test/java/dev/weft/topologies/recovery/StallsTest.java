package dev.weft.topologies.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class StallsTest {
  private static Instant at(int second) {
    return Instant.ofEpochSecond(second);
  }

  @Test
  void timesEachPartitionFromItsLastProgressOrItsFirstWork() {
    Stalls stalls = new Stalls(at(0));
    stalls.look(Map.of(0, 5L, 1, 5L, 2, 5L), at(10));
    stalls.look(Map.of(0, 5L, 1, 6L), at(20));
    stalls.look(Map.of(0, 5L, 1, 6L, 2, 5L), at(30));

    assertThat(stalls.standingSince(at(9))).isEmpty();
    assertThat(stalls.standingSince(at(19))).containsExactly(0);
    assertThat(stalls.standingSince(at(29))).containsExactly(0, 1);
  }

  @Test
  void restoringTheSameRecordsAgainIsNoProgress() {
    Restores restores = new Restores(InstantSource.system());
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
