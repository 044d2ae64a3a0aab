package dev.weft.schemas;

import dev.weft.avro.AlignedPair;
import dev.weft.avro.ModelCatalog;
import dev.weft.avro.RejectedPair;
import dev.weft.avro.SentencePair;
import dev.weft.avro.WaitingPair;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.serialization.Serde;
import org.jspecify.annotations.Nullable;

/**
 * Kafka serdes for Weft's records. Each writes one encoding and reads all three.
 *
 * <p>They throw {@link UndecodableException} for bytes that will never decode, and {@link
 * RegistryUnavailableException} when the call should be tried again. They are thread-safe.
 */
public final class WeftSerdes {
  /** The header in which newer Confluent writers name the schema. Never copy it to a new record. */
  public static final String SCHEMA_ID_HEADER = "__value_schema_id";

  private final Encoding encoding;
  private final @Nullable SchemaRegistry registry;

  /** Serdes that write Avro single-object encoding and use no registry. */
  public WeftSerdes() {
    this(Encoding.AVRO, null);
  }

  /** Serdes that write this encoding; the registry is needed to write or read the Confluent one. */
  public WeftSerdes(Encoding encoding, @Nullable SchemaRegistry registry) {
    if (encoding == Encoding.CONFLUENT && registry == null) {
      throw new IllegalArgumentException("the Confluent encoding needs a schema registry");
    }
    this.encoding = encoding;
    this.registry = registry;
  }

  /** For values on {@code sentence-pairs}. */
  public Serde<SentencePair> sentencePair() {
    return serde(GeneratedCoder.SENTENCE_PAIR);
  }

  /** For values on {@code aligned-pairs}. */
  public Serde<AlignedPair> alignedPair() {
    return serde(
        new GeneratedCoder<>(
            AlignedPair.getClassSchema(),
            AlignedPair::new,
            AlignedPair::customEncode,
            AlignedPair::customDecode));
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

  private <T extends SpecificRecordBase> Serde<T> serde(GeneratedCoder<T> coder) {
    return new RecordSerde<>(coder, encoding, registry);
  }
}
