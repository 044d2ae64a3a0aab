package dev.weft.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.jspecify.annotations.Nullable;

/**
 * The writers' schemas that records carry in a header, so that a reader needs neither a registry
 * nor the writer's release. Thread-safe.
 */
final class CarriedSchemas {
  /** Every reader that looks at the header knows the versions up to this one without it. */
  private static final int KNOWN_TO_ALL = 2;

  private static final int MAX_KEPT = 100;

  private final Map<Long, Schema> parsed = new ConcurrentHashMap<>();

  /** The header for records of a schema, if they need one. */
  static byte @Nullable [] headerFor(Schema written, Map<Long, Schema> versions) {
    long fingerprint = SchemaNormalization.parsingFingerprint64(written);
    return versions.keySet().stream().limit(KNOWN_TO_ALL).anyMatch(known -> known == fingerprint)
        ? null
        : SchemaNormalization.toParsingForm(written).getBytes(UTF_8);
  }

  /**
   * The schema in a header, if it has this fingerprint. A record without one is never helped by
   * another.
   */
  Optional<Schema> find(long fingerprint, byte @Nullable [] header) {
    Schema schema = header == null ? null : parsed.get(fingerprint);
    if (schema != null || header == null) {
      return Optional.ofNullable(schema);
    }
    schema = new Schema.Parser().setValidateDefaults(false).parse(new String(header, UTF_8));
    if (SchemaNormalization.parsingFingerprint64(schema) != fingerprint) {
      return Optional.empty();
    }
    if (parsed.size() >= MAX_KEPT) {
      parsed.clear();
    }
    parsed.put(fingerprint, schema);
    return Optional.of(schema);
  }
}
