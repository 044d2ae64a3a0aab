package dev.weft.topologies.retraining;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.SentencePair;
import dev.weft.records.PairRecords;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.JobScope;
import dev.weft.topologies.recovery.RegistryRetry;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.Stores;

/** The job's topology. It brings each language pair's input to one task, which keeps its sample. */
final class SamplingTopology {

  private SamplingTopology() {}

  static Topology build(
      Cluster cluster,
      RetrainingSettings settings,
      RegistryRetry registry,
      Samples samples,
      Kinship kinship) {
    StreamsBuilder builder = new StreamsBuilder();
    builder.addStateStore(
        Stores.keyValueStoreBuilder(
                Stores.persistentKeyValueStore(JobScope.STORE), Serdes.String(), Serdes.ByteArray())
            .withCachingEnabled());
    builder.stream(
            cluster.topics().sentencePairs(),
            Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                .withName("sentence-pairs")
                .withOffsetResetPolicy(AutoOffsetReset.earliest())
                .withTimestampExtractor(Cluster.ANY_TIME))
        .process(
            () ->
                new Route(
                    new Intake(cluster.serdes(), registry, settings.maxTokens()),
                    settings.scope(),
                    kinship),
            Named.as("route"))
        .repartition(
            Repartitioned.<String, byte[]>as(JobScope.REPARTITION)
                .withKeySerde(Serdes.String())
                .withValueSerde(Serdes.ByteArray())
                .withNumberOfPartitions(samples.partitions()))
        .process(
            () -> new Sampler(samples, settings.sampleSize()), Named.as("sample"), JobScope.STORE);
    return builder.build();
  }

  private static final class Route extends ContextualProcessor<byte[], byte[], String, byte[]> {
    private final Intake intake;
    private final JobScope scope;
    private final Kinship kinship;

    Route(Intake intake, JobScope scope, Kinship kinship) {
      this.kinship = kinship;
      this.intake = intake;
      this.scope = scope;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
      intake
          .usable(
              context().recordMetadata().orElseThrow().topic(), record.headers(), record.value())
          .ifPresent(this::route);
    }

    private void route(SentencePair pair) {
      Languages languages = kinship.learner(PairRecords.languagesOf(pair));
      if (scope.includes(languages)) {
        byte[] value = SampleRecords.encode(pair);
        if (value.length <= Cluster.MAX_STORED_BYTES) {
          context()
              .forward(
                  new Record<>(
                      SampleRecords.nameOf(languages), value, context().currentSystemTimeMs()));
        }
      }
    }
  }
}
