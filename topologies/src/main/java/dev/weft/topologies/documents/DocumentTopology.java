package dev.weft.topologies.documents;

import dev.weft.schemas.Topics;
import dev.weft.schemas.WeftSerdes;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.recovery.RegistryRetry;
import io.micrometer.core.instrument.MeterRegistry;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;

/**
 * Turns each record of documents into its sentence pairs, or into one reject. It has no state, and
 * writes nothing until a document is done, so no transaction is open while it works.
 */
public final class DocumentTopology {
  static final String SPLIT = "split";
  static final String PAIR = "pair-sentences";
  static final String EMIT = "emit-pairs";
  static final String PAIRS_SINK = "sentence-pairs";
  static final String REJECTED_SINK = "rejected-pairs";

  private static final String SOURCE = "document-pairs";

  private DocumentTopology() {}

  public static Topology build(Parts parts) {
    Topics topics = parts.topics();
    Serde<byte[]> bytes = Serdes.ByteArray();
    return new Topology()
        .addSource(
            AutoOffsetReset.earliest(),
            SOURCE,
            Cluster.ANY_TIME,
            bytes.deserializer(),
            bytes.deserializer(),
            topics.documentPairs())
        .addProcessor(SPLIT, () -> new SplitProcessor(parts), SOURCE)
        .addProcessor(PAIR, () -> new PairingProcessor(parts.aligners()), SPLIT)
        .addProcessor(EMIT, () -> new PairsProcessor(parts), PAIR)
        .addSink(PAIRS_SINK, topics.sentencePairs(), bytes.serializer(), bytes.serializer(), EMIT)
        .addSink(
            REJECTED_SINK, topics.rejectedPairs(), bytes.serializer(), bytes.serializer(), EMIT);
  }

  /**
   * What the processors of one instance share.
   *
   * @param serdes they write the pairs in a version that every reader of the input knows
   */
  public record Parts(
      Topics topics,
      WeftSerdes serdes,
      Aligners aligners,
      RegistryRetry registry,
      MeterRegistry meters) {}
}
