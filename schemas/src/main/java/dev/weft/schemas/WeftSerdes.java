package dev.weft.schemas;

import dev.weft.avro.AlignedPair;
import dev.weft.avro.DocumentPair;
import dev.weft.avro.ModelCatalog;
import dev.weft.avro.RejectedPair;
import dev.weft.avro.SentencePair;
import dev.weft.avro.WaitingPair;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Serde;
import org.jspecify.annotations.Nullable;

/**
 * Kafka serdes for Weft's records. Each writes one encoding and reads all three.
 *
 * <p>They throw {@link UndecodableException} for bytes that will never decode, and {@link
 * RegistryUnavailableException} when the call should be tried again. They are thread-safe. Making
 * one costs as much as coding a hundred records, so keep it.
 */
public final class WeftSerdes {
  /** The header in which newer Confluent writers name the schema. Never copy it to a new record. */
  public static final String SCHEMA_ID_HEADER = "__value_schema_id";

  /**
   * The header in which a single-object record of a schema that readers may not know carries that
   * schema, as JSON. Never copy it to a new record.
   */
  public static final String SCHEMA_HEADER = "weft-schema";

  private static final int NEWEST_VERSION = 2;

  private final Encoding encoding;
  private final @Nullable SchemaRegistry registry;
  private final int version;

  /** Serdes that write Avro single-object encoding and use no registry. */
  public WeftSerdes() {
    this(Encoding.AVRO, null);
  }

  /** Serdes that write this encoding; the registry is needed to write or read the Confluent one. */
  public WeftSerdes(Encoding encoding, @Nullable SchemaRegistry registry) {
    this(encoding, registry, NEWEST_VERSION);
  }

  private WeftSerdes(Encoding encoding, @Nullable SchemaRegistry registry, int version) {
    if (encoding == Encoding.CONFLUENT && registry == null) {
      throw new IllegalArgumentException("the Confluent encoding needs a schema registry");
    }
    this.encoding = encoding;
    this.registry = registry;
    this.version = version;
  }

  /** The encoding that these write. */
  public Encoding encoding() {
    return encoding;
  }

  /** The version of the records that these write. */
  public int version() {
    return version;
  }

  /**
   * Serdes that write another version, for readers that know no later one: 1 is that of release
   * 0.1.0, and 2 that of 0.2.0. Fields that the version lacks are left out. All versions are read.
   *
   * @throws IllegalArgumentException if there is no such version
   */
  public WeftSerdes writingVersion(int other) {
    if (other < 1 || other > NEWEST_VERSION) {
      throw new IllegalArgumentException(
          "this release has the record versions 1 to " + NEWEST_VERSION + ", and not " + other);
    }
    return new WeftSerdes(encoding, registry, other);
  }

  /** The version that a result was written in, or the newest known one if it has more fields. */
  public int versionOfResult(String topic, Headers headers, byte[] value) {
    return serde(GeneratedCoder.ALIGNED_PAIR).versionOf(topic, headers, value);
  }

  /** For values on {@code sentence-pairs}. */
  public Serde<SentencePair> sentencePair() {
    return serde(GeneratedCoder.SENTENCE_PAIR);
  }

  /** For values on {@code document-pairs}. */
  public Serde<DocumentPair> documentPair() {
    return serde(GeneratedCoder.DOCUMENT_PAIR);
  }

  /** For values on {@code aligned-pairs}. */
  public Serde<AlignedPair> alignedPair() {
    return serde(GeneratedCoder.ALIGNED_PAIR);
  }

  /** For values on {@code rejected-pairs}. */
  public Serde<RejectedPair> rejectedPair() {
    return serde(
        new GeneratedCoder<>(
            RejectedPair.getClassSchema(),
            RejectedPair::new,
            RejectedPair::customEncode,
            RejectedPair::customDecode));
  }

  /** For the catalog records on {@code models}, which are always in single-object encoding. */
  public static Serde<ModelCatalog> modelCatalog() {
    return new WeftSerdes()
        .serde(
            new GeneratedCoder<>(
                ModelCatalog.getClassSchema(),
                ModelCatalog::new,
                ModelCatalog::customEncode,
                ModelCatalog::customDecode));
  }

  /** For the waiting store and its changelog, which are always in single-object encoding. */
  public static Serde<WaitingPair> waitingPair() {
    return new WeftSerdes()
        .serde(
            new GeneratedCoder<>(
                WaitingPair.getClassSchema(),
                WaitingPair::new,
                WaitingPair::customEncode,
                WaitingPair::customDecode));
  }

  private <T extends SpecificRecordBase> RecordSerde<T> serde(GeneratedCoder<T> coder) {
    List<Schema> versions = List.copyOf(SchemaVersions.of(coder.schema()).values());
    return new RecordSerde<>(
        coder,
        version < versions.size() ? versions.get(version - 1) : coder.schema(),
        encoding,
        registry);
  }
}
