package dev.weft.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.avro.AlignedPair;
import dev.weft.avro.DocumentPair;
import dev.weft.avro.ModelCatalog;
import dev.weft.avro.RejectedPair;
import dev.weft.avro.SentencePair;
import dev.weft.avro.WaitingPair;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaNormalization;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SchemaContractTest {
  static Stream<Schema> schemas() {
    return Stream.of(
        SentencePair.getClassSchema(),
        AlignedPair.getClassSchema(),
        RejectedPair.getClassSchema(),
        ModelCatalog.getClassSchema(),
        DocumentPair.getClassSchema(),
        WaitingPair.getClassSchema());
  }

  /** After a change to a schema, add its new form as the next file in versions/. */
  @ParameterizedTest
  @MethodSource("schemas")
  void isListedAndCompatibleBothWaysWithEveryVersion(Schema current) {
    Map<Long, Schema> versions = SchemaVersions.of(current);
    assertThat(versions).containsKey(SchemaNormalization.parsingFingerprint64(current));
    for (Schema version : versions.values()) {
      assertThat(
              SchemaCompatibility.checkReaderWriterCompatibility(current, version)
                  .getResult()
                  .getIncompatibilities())
          .isEmpty();
      assertThat(
              SchemaCompatibility.checkReaderWriterCompatibility(version, current)
                  .getResult()
                  .getIncompatibilities())
          .isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("schemas")
  void documentsEveryField(Schema schema) {
    assertThat(schema.getDoc()).isNotBlank();
    for (Schema.Field field : schema.getFields()) {
      assertThat(field.doc()).as(field.name()).isNotBlank();
      if (field.schema().getType() == Schema.Type.ARRAY
          && field.schema().getElementType().getType() == Schema.Type.RECORD) {
        documentsEveryField(field.schema().getElementType());
      }
    }
  }
}
