package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.avro.DocumentPair;
import dev.weft.schemas.WeftSerdes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The second promise, for what lies on {@code document-pairs}. */
class ReleasedDocumentsTest {
  private static final Path STORED = Path.of("src/test/resources/released/0.3.0/records");

  @ParameterizedTest
  @ValueSource(strings = {"avro", "json"})
  void aStoredRecordKeepsEveryField(String encoding) throws IOException {
    byte[] bytes = Files.readAllBytes(STORED.resolve("DocumentPair." + encoding));

    assertThat(new WeftSerdes().documentPair().deserializer().deserialize("", bytes))
        .isEqualTo(
            new DocumentPair(
                "guide",
                "en",
                "de",
                "<h1>Tyres</h1><p>Check them on 3 May.</p>",
                "# Reifen\n\nPrüfen Sie sie am 3. Mai.",
                "html",
                "markdown",
                Map.of("url", "https://example.org/guide")));
  }
}
