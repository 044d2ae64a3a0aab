package dev.weft.schemas;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;

/** Every version that a schema has had, so that records of any release can be read. */
final class SchemaVersions {
  private SchemaVersions() {}

  /** The versions of this schema by their single-object fingerprint, oldest first. */
  static Map<Long, Schema> of(Schema current) {
    Map<Long, Schema> versions = new LinkedHashMap<>();
    for (int version = 1; ; version++) {
      String name = "versions/" + current.getName() + "." + version + ".avsc";
      try (InputStream in = SchemaVersions.class.getResourceAsStream(name)) {
        if (in == null) {
          return versions;
        }
        Schema schema = new Schema.Parser().parse(in);
        versions.put(SchemaNormalization.parsingFingerprint64(schema), schema);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
