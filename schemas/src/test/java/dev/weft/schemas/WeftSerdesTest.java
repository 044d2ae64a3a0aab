package dev.weft.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.avro.ImportedAlignment;
import dev.weft.avro.SentencePair;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WeftSerdesTest {
  private static final SentencePair PAIR =
      new SentencePair(
          "7",
          "en",
          "de",
          "a 😀",
          "ä",
          List.of("a", "😀"),
          null,
          List.of(new ImportedAlignment("giza", "0-0")),
          null,
          Map.of("url", "u"));
  private static final Serde<SentencePair> SERDE = new WeftSerdes().sentencePair();

  private static SentencePair read(byte[] bytes) {
    return SERDE.deserializer().deserialize("t", bytes);
  }

  @Test
  void writesWhatAvrosOwnSingleObjectDecoderReads() throws IOException {
    GenericRecord record =
        new BinaryMessageDecoder<GenericRecord>(GenericData.get(), SentencePair.getClassSchema())
            .decode(SERDE.serializer().serialize("t", PAIR));
    assertThat(record.toString()).isEqualTo(PAIR.toString());
  }

  @ParameterizedTest
  @EnumSource(names = {"AVRO", "JSON"})
  void readsWhatAnyEncodingWrote(Encoding encoding) {
    assertThat(
            read(new WeftSerdes(encoding, null).sentencePair().serializer().serialize("t", PAIR)))
        .isEqualTo(PAIR);
  }

  @Test
  void readsJsonAsAScriptWouldWriteIt() {
    SentencePair pair =
        read(
            "{\"id\": 3, \"source\": \"a\", \"target\": \"b\", \"metadata\": {\"score\": 0.5}, \"other\": 1}"
                .getBytes(UTF_8));
    assertThat(pair)
        .isEqualTo(
            SentencePair.newBuilder()
                .setId("3")
                .setSource("a")
                .setTarget("b")
                .setMetadata(Map.of("score", "0.5"))
                .build());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "{\"source\": \"a\"}; \"target\" is missing",
        "{\"source\": [], \"target\": \"b\"}; \"source\" must be of type string",
        "{\"source\": \"a\"; invalid JSON",
        "a ||| b; starts with none of"
      })
  void saysWhatIsWrongWithText(String text, String message) {
    assertThatThrownBy(() -> read(text.getBytes(UTF_8)))
        .isInstanceOf(UndecodableException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesDeepJson() {
    assertThatThrownBy(() -> read(("{\"x\":" + "[".repeat(100_000)).getBytes(UTF_8)))
        .hasMessageContaining("nested deeper than 32 levels");
  }

  @Test
  void damagedBytesGiveARecordOrAClearError() {
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 5000; round++) {
      byte[] bytes = SERDE.serializer().serialize("t", PAIR);
      int at = random.nextInt(bytes.length);
      Arrays.fill(
          bytes, at, Math.min(bytes.length, at + 1 + random.nextInt(4)), (byte) random.nextInt());
      try {
        assertThat(read(bytes)).isNotNull();
      } catch (UndecodableException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1000, 4999);
  }
}
