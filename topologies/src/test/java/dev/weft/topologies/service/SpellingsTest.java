package dev.weft.topologies.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.avro.RejectedPair;
import dev.weft.topologies.testing.WeftHarness;
import java.util.List;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Records whose languages are named in other ways than the schema's. */
class SpellingsTest {
  private final WeftHarness weft = new WeftHarness();

  @AfterEach
  void close() {
    weft.close();
  }

  private void send(String fields) {
    weft.sendRaw(
        new TestRecord<>(
            new byte[0],
            ("{'source': 'a house', 'target': 'ein Haus', " + fields + "}")
                .replace('\'', '"')
                .getBytes(UTF_8)));
  }

  @Test
  void plainSpellingsFindTheirModel() {
    weft.train("en", "de", List.of("a house ||| ein Haus"));
    List<String> spellings =
        List.of(
            "'source_lang': 'en', 'target_lang': 'de'",
            "'src_lang': 'en', 'tgt_lang': 'de', 'source_tokens': 2",
            "'SourceLanguage': 'en', 'trg-lang': 'de'",
            "'sourceLang': 'English', 'targetLang': 'German'",
            "'sourceLang': 'en', 'targetLang': 'Deutsch', 'langid': 'other'");
    spellings.forEach(this::send);
    assertThat(weft.aligned())
        .hasSameSizeAs(spellings)
        .allMatch(result -> result.getLinks().size() == 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'lang_pair': 'en-de' | \"lang_pair\" is not read",
        "'src_lang': 'en', 'source_lang': 'fr' | they differ",
        "'sourceLang': 'en', 'targetLang': 'Portuguese' | write pt"
      })
  void othersAreRejectedWithTheCause(String fields, String cause) {
    send(fields);
    assertThat(weft.rejected())
        .singleElement()
        .extracting(RejectedPair::getDetail)
        .asString()
        .contains(cause);
  }

  @Test
  void aBlankModelClaimsNoTranslation() {
    weft.train("mul", "mul", List.of(". ||| ."));
    weft.send("1", "mul", "mul", "The dog is old .", "Wir kaufen drei Äpfel .");
    assertThat(weft.aligned().get(0).getScore()).isLessThanOrEqualTo(0.2f);
  }
}
