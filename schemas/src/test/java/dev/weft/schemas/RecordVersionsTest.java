package dev.weft.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.avro.AlignedPair;
import dev.weft.avro.LabelledSpan;
import dev.weft.avro.Link;
import dev.weft.avro.Token;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordVersionsTest {
  private static final AlignedPair RESULT =
      AlignedPair.newBuilder()
          .setId("7")
          .setSourceLang("en")
          .setTargetLang("de")
          .setSource("dog")
          .setTarget("Hund")
          .setSourceTokens(List.of(new Token("dog", 0, 3)))
          .setTargetTokens(List.of(new Token("Hund", 0, 4)))
          .setLinks(List.of(new Link(0, 0, 0.5f)))
          .setScore(0.9f)
          .setModelVersion("v")
          .setMetadata(Map.of("a", "b"))
          .setTargetLabels(List.of(new LabelledSpan("PET", 0, 4, 1f)))
          .build();

  @ParameterizedTest
  @CsvSource({"AVRO, 1", "AVRO, 2", "JSON, 1", "JSON, 2"})
  void aResultShowsItsVersionAndTheFirstHasNoLabels(Encoding encoding, int version) {
    WeftSerdes serdes = new WeftSerdes(encoding, null).writingVersion(version);
    Headers headers = new RecordHeaders();
    byte[] value = serdes.alignedPair().serializer().serialize("", headers, RESULT);
    assertThat(headers).isEmpty();
    assertThat(new WeftSerdes().versionOfResult("", headers, value)).isEqualTo(version);
    assertThat(new WeftSerdes().alignedPair().deserializer().deserialize("", value))
        .isEqualTo(
            version == 2
                ? RESULT
                : AlignedPair.newBuilder(RESULT).setTargetLabels(List.of()).build());
  }

  @Test
  void aRecordOfALaterVersionCarriesItsSchemaToThisReleasesReader() throws IOException {
    String fields =
        AlignedPair.getClassSchema()
            .toString()
            .replaceFirst(
                "\"fields\":\\[", "$0{\"name\":\"later\",\"type\":\"int\",\"default\":5},");
    Headers headers = new RecordHeaders();
    byte[] value =
        new RecordSerde<>(
                GeneratedCoder.ALIGNED_PAIR, new Schema.Parser().parse(fields), Encoding.AVRO, null)
            .serialize("", headers, RESULT);

    Deserializer<AlignedPair> reader = new WeftSerdes().alignedPair().deserializer();
    assertThat(reader.deserialize("", headers, value)).isEqualTo(RESULT);
    assertThatThrownBy(() -> reader.deserialize("", value))
        .isInstanceOf(UndecodableException.class)
        .hasMessageContaining("weft-schema");

    Schema carried =
        new Schema.Parser().parse(new String(headers.lastHeader("weft-schema").value(), UTF_8));
    assertThat(
            new BinaryMessageDecoder<GenericRecord>(GenericData.get(), carried)
                .decode(value)
                .get("later"))
        .isEqualTo(5);
  }
}
