package dev.weft.topologies.service;

import dev.weft.alignment.pipeline.Aligner;
import dev.weft.schemas.Topics;
import dev.weft.schemas.WeftSerdes;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.recovery.RegistryRetry;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.state.Stores;

/** The topology: one chain of named processors from the input topic to the two output topics. */
public final class WeftTopology {
  static final String MODELS_STORE = "models";

  static final String PREPARE = "prepare";
  static final String EMIT = "emit";
  static final String ALIGNED_SINK = "aligned-pairs";
  static final String REJECTED_SINK = "rejected-pairs";

  private static final String SOURCE = "sentence-pairs";

  private WeftTopology() {}

  public static Topology build(Parts parts) {
    Topics topics = parts.topics();
    Serde<byte[]> bytes = Serdes.ByteArray();
    Topology topology =
        new Topology()
            .addGlobalStore(
                Stores.keyValueStoreBuilder(
                        Stores.persistentKeyValueStore(MODELS_STORE), Serdes.String(), bytes)
                    .withLoggingDisabled(),
                "model-records",
                Cluster.ANY_TIME,
                new StringDeserializer(),
                bytes.deserializer(),
                topics.models(),
                "store-models",
                parts.models()::processor)
            .addSource(
                AutoOffsetReset.earliest(),
                SOURCE,
                Cluster.ANY_TIME,
                bytes.deserializer(),
                bytes.deserializer(),
                topics.sentencePairs())
            .addProcessor(PREPARE, () -> new PrepareProcessor(parts), SOURCE)
            .addStateStore(
                Stores.keyValueStoreBuilder(
                    Stores.persistentKeyValueStore(Cluster.WAITING_STORE),
                    Serdes.String(),
                    WeftSerdes.waitingPair()),
                PREPARE);
    String previous = PREPARE;
    for (String stage : Aligner.stages()) {
      topology.addProcessor(stage, () -> new StageProcessor(stage, parts.metrics()), previous);
      previous = stage;
    }
    return topology
        .addProcessor(EMIT, () -> new EmitProcessor(parts), previous)
        .addSink(ALIGNED_SINK, topics.alignedPairs(), bytes.serializer(), bytes.serializer(), EMIT)
        .addSink(
            REJECTED_SINK, topics.rejectedPairs(), bytes.serializer(), bytes.serializer(), EMIT);
  }

  /** What the processors of one instance share. */
  public record Parts(
      Topics topics,
      WeftSerdes serdes,
      Limits limits,
      ModelLoader models,
      WaitRules waitRules,
      ServiceMetrics metrics,
      Commits commits,
      RegistryRetry registry) {}
}
