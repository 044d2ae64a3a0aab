package dev.weft.topologies.service;

import dev.weft.store.LiveModels;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.Layout;
import dev.weft.topologies.cluster.RecordVersion;
import dev.weft.topologies.recovery.Background;
import dev.weft.topologies.recovery.RegistryRetry;
import dev.weft.topologies.recovery.Restores;
import dev.weft.topologies.recovery.StreamsRun;
import dev.weft.topologies.recovery.Supervisor;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;

/** One life of an aligner: its Kafka Streams client, and the thread that loads its models. */
final class AlignerRun implements Supervisor.Run {
  private final ScheduledExecutorService loading = Background.thread("weft-model-loader");
  private final RegistryRetry registry = new RegistryRetry();
  private final ScheduledExecutorService announcing = Background.thread("weft-record-version");
  private final Cluster cluster;
  private final Shared shared;
  private final ModelLoader models;
  final StreamsRun streams;

  AlignerRun(Cluster cluster, Layout layout, Shared shared) throws IOException {
    this.cluster = cluster;
    this.shared = shared;
    Coverages coverages = new Coverages(layout.of(cluster.topics().sentencePairs()).id());
    models = new ModelLoader(shared.models(), coverages, RecordVersion.of(cluster), this::load);
    Topology topology =
        WeftTopology.build(
            new WeftTopology.Parts(
                cluster.topics(),
                cluster.serdes(),
                shared.settings().limits(),
                models,
                new WaitRules(shared.settings().maxWait(), models, coverages, shared.jobs()),
                shared.metrics(),
                shared.commits(),
                registry));
    streams =
        new StreamsRun(
            cluster,
            layout,
            new StreamsRun.Application(
                shared.settings().streamsConfig(cluster),
                config ->
                    new KafkaStreams(
                        topology, config, new ReportingProducer.Clients(shared.commits())),
                List.of(cluster.topics().models(), cluster.waitingChangelog()),
                shared.restores(),
                shared.meters()));
  }

  @Override
  public String runUntil(CompletableFuture<String> change) throws InterruptedException {
    streams.start(change);
    announcing.execute(
        () -> {
          if (streams.awaitGlobalStores()) {
            models.recordVersion.announce(cluster);
          }
        });
    return streams.awaitEnd();
  }

  private void load(Runnable job) {
    try {
      loading.execute(() -> loadNow(job));
    } catch (RejectedExecutionException e) {
      // The run has closed, and the next one loads for itself.
    }
  }

  private void loadNow(Runnable job) {
    try {
      // A restore replays every catalog that compaction has left. Only the last is worth loading.
      if (streams.awaitGlobalStores()) {
        job.run();
        shared.metrics().modelsChanged(shared.models());
      }
    } catch (RuntimeException | Error e) {
      streams.fail(e);
    }
  }

  void loadSoon() {
    models.loadSoon();
  }

  boolean hasLoadedModels() {
    return models.hasLoaded();
  }

  /** Why a thread is waiting for the schema registry, if one is. */
  Optional<String> registryTrouble() {
    return registry.trouble();
  }

  @Override
  public void close() {
    streams.end("it is closing");
    registry.stop();
    streams.close();
    loading.shutdownNow();
    announcing.shutdownNow();
  }

  /** What outlives a run. The decoded models do, so that a restart need not decode them again. */
  record Shared(
      ServiceSettings settings,
      MeterRegistry meters,
      ServiceMetrics metrics,
      Commits commits,
      LiveModels models,
      Jobs jobs,
      Restores restores) {}
}
