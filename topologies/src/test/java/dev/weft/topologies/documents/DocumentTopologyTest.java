package dev.weft.topologies.documents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.weft.avro.AlignedPair;
import dev.weft.avro.DocumentPair;
import dev.weft.avro.RejectedPair;
import dev.weft.avro.Token;
import dev.weft.topologies.testing.WeftHarness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DocumentTopologyTest {
  private static final String PAGE =
      "<h1>The old man</h1><p>The house is small. We have bought a new car.";
  private static final String GERMAN =
      "Der alte Mann\n\nDas Haus ist klein. Wir haben ein neues Auto gekauft.";

  private final WeftHarness weft = new WeftHarness();
  private List<String> sample;

  @BeforeEach
  void readTheSample() throws IOException {
    sample = Files.readAllLines(Path.of("../examples/sample.en-de.txt"));
  }

  @AfterEach
  void close() {
    weft.close();
  }

  @Test
  void eachPairLeadsBackToItsDocuments() {
    weft.train("en", "de", sample);
    weft.sendDocuments(
        new DocumentPair("page", "en", "de", PAGE, GERMAN, "", "", Map.of("url", "u")));

    List<AlignedPair> results = weft.aligned();

    assertThat(results).map(AlignedPair::getId).containsExactly("page#1", "page#2", "page#3");
    AlignedPair second = results.get(1);
    assertThat(second.getTargetTokens())
        .map(Token::getText)
        .containsExactly("Das", "Haus", "ist", "klein", ".");
    assertThat(second.getLinks()).hasSize(5);
    assertThat(second.getMetadata())
        .containsAllEntriesOf(
            Map.of(
                "url",
                "u",
                "document",
                "page",
                "documentPairs",
                "3",
                "sourceSentences",
                "[1]",
                "sourceStart",
                "23",
                "sourceEnd",
                "42",
                "targetStart",
                "15",
                "targetEnd",
                "34"));
    assertThat(PAGE.substring(23, 42)).isEqualTo(second.getSource());
    assertThat(weft.rejected()).isEmpty();
  }

  @Test
  void withNoModelThePairsAreFoundAndWaitForOne() {
    weft.sendRawDocuments(
        new TestRecord<>(
            new byte[0],
            "{'source_lang': 'en', 'target_lang': 'de', 'source': ['The house is small.'], 'target': 'Das Haus ist klein.'}"
                .replace('\'', '"')
                .getBytes(UTF_8)));
    assertThat(weft.aligned()).isEmpty();

    weft.train("en", "de", sample);

    assertThat(weft.aligned()).map(AlignedPair::getId).containsExactly("0-0#1");
  }

  private String side(int side, int first, int count) {
    return sample.stream()
        .skip(first)
        .limit(count)
        .map(line -> line.split(" \\|\\|\\| ", -1)[side])
        .collect(Collectors.joining("\n"));
  }

  @Test
  void documentsThatGiveNoPairsGetOneRejectWithTheCause() {
    weft.train("en", "de", sample);
    weft.sendRawDocuments(new TestRecord<>(new byte[0], new byte[] {1, 2}));
    weft.sendDocuments("tag", "en", "../de", PAGE, GERMAN);
    weft.sendDocuments("empty", "en", "de", "<p> </p>", GERMAN);
    weft.sendDocuments(new DocumentPair("kind", "en", "de", PAGE, GERMAN, "pdf", "", Map.of()));
    weft.sendDocuments("large", "en", "de", "word ".repeat(200_000), GERMAN);
    weft.sendDocuments("many", "en", "de", "Go! ".repeat(100_001), GERMAN);
    weft.sendDocuments("unrelated", "en", "de", side(0, 0, 20), side(1, 100, 20));
    weft.sendDocuments(
        new DocumentPair(
            "heavy",
            "en",
            "de",
            side(0, 0, 60),
            side(1, 0, 60),
            "",
            "",
            Map.of("note", "x".repeat(900_000))));

    assertThat(weft.aligned()).isEmpty();
    assertThat(weft.rejected())
        .allMatch(reject -> reject.getTopic().equals("document-pairs") && reject.getValue() != null)
        .extracting(RejectedPair::getId, RejectedPair::getReason)
        .containsExactly(
            tuple(null, "undecodable"),
            tuple("tag", "invalid_language"),
            tuple("empty", "empty_side"),
            tuple("kind", "invalid_document"),
            tuple(null, "record_too_large"),
            tuple("many", "too_long"),
            tuple("unrelated", "no_translation"),
            tuple("heavy", "result_too_large"));
  }
}
