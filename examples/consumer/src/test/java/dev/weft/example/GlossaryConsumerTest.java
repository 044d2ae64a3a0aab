package dev.weft.example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.avro.AlignedPair;
import dev.weft.topologies.testing.WeftHarness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class GlossaryConsumerTest {
  @Test
  void takesEntriesFromTranslationsOnly() throws IOException {
    try (WeftHarness weft = new WeftHarness()) {
      weft.train("en", "de", Files.readAllLines(Path.of("../sample.en-de.txt")));
      weft.send("1", "en", "de", "The dog is old .", "Der Hund ist alt .");
      weft.send("2", "en", "de", "The dog is old .", "The dog is old .");

      List<AlignedPair> results = weft.aligned();

      assertThat(GlossaryConsumer.entries(results.get(0))).contains("dog\tHund", "old\talt");
      assertThat(GlossaryConsumer.entries(results.get(1))).isEmpty();
    }
  }
}
