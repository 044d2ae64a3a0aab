package dev.weft.topologies.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.common.KafkaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultsTest {
  @Test
  void aFullDiskGetsItsPath(@TempDir Path folder) {
    Throwable bare =
        new KafkaException("cannot write a checkpoint", new IOException("No space left on device"));
    assertThat(Faults.describe(new KafkaException(Faults.located(bare, folder))))
        .matches("/.+: No space left on device");
  }

  @Test
  void tombstonesThatAreKeptForEverDoNotAgeTheState() {
    assertThat(Instant.now().minus(StreamsRun.tombstoneLife("-1"))).isBefore(Instant.EPOCH);
    assertThat(StreamsRun.tombstoneLife("60000")).isEqualTo(Duration.ofMinutes(1));
  }
}
