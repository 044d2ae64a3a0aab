package dev.weft.topologies.service;

import dev.weft.alignment.text.Languages;
import dev.weft.schemas.Topics;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.records.RegistryRetry;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running instance of the topology. */
public final class AlignmentService implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(AlignmentService.class);
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(20);
  private static final Duration REPLACE_PAUSE = Duration.ofSeconds(1);

  private final ExecutorService loading =
      Executors.newSingleThreadExecutor(AlignmentService::loaderThread);
  private final CompletableFuture<Boolean> restored = new CompletableFuture<>();
  private final CompletableFuture<String> failure = new CompletableFuture<>();
  private final RegistryRetry registry = new RegistryRetry();
  private final ModelLoader models;
  private final KafkaStreams streams;
  private final KafkaStreamsMetrics kafkaMetrics;

  /**
   * Builds an instance; the topics must exist.
   *
   * @param defaults Kafka Streams settings that the cluster's properties may override
   */
  public AlignmentService(
      Cluster cluster, Map<String, String> defaults, Limits limits, MeterRegistry meters) {
    ServiceMetrics metrics = new ServiceMetrics(meters);
    // A restore replays every catalog that compaction has left. Only the last is worth loading.
    loading.execute(restored::join);
    models = new ModelLoader(job -> load(job, metrics));
    streams =
        new KafkaStreams(
            WeftTopology.build(
                new WeftTopology.Parts(
                    cluster.topics(), cluster.serdes(), limits, models, metrics, registry)),
            cluster.streamsSettings(defaults));
    streams.setUncaughtExceptionHandler(this::onThreadDeath);
    streams.setStateListener(
        (now, before) -> {
          if (now == KafkaStreams.State.PENDING_ERROR) {
            failure.complete("Kafka Streams stopped; run with --verbose for its log");
          }
        });
    FunctionCounter.builder("weft.model.refusals", models.live(), live -> (double) live.refusals())
        .description("Model versions that could not be used")
        .register(meters);
    Gauge.builder("weft.input.lag", this::lag)
        .description("Input records of this instance's partitions that it has not fetched")
        .register(meters);
    kafkaMetrics = new KafkaStreamsMetrics(streams);
    kafkaMetrics.bindTo(meters);
  }

  private static Thread loaderThread(Runnable job) {
    Thread thread = new Thread(job, "weft-model-loader");
    thread.setDaemon(true);
    return thread;
  }

  private void load(Runnable job, ServiceMetrics metrics) {
    loading.execute(
        () -> {
          job.run();
          metrics.modelsChanged(models.live());
        });
  }

  private double lag() {
    return streams.metrics().entrySet().stream()
        .filter(metric -> metric.getKey().name().equals("records-lag"))
        .filter(
            metric ->
                metric
                    .getKey()
                    .tags()
                    .getOrDefault("topic", "")
                    .endsWith(Topics.DEFAULT.sentencePairs()))
        .mapToDouble(metric -> ((Number) metric.getValue().metricValue()).doubleValue())
        .filter(Double::isFinite)
        .sum();
  }

  private StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse onThreadDeath(
      Throwable fault) {
    Throwable root = fault;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    boolean hopeless =
        root instanceof Error
            || root instanceof AuthenticationException
            || root instanceof AuthorizationException
            || root instanceof ConfigException;
    if (hopeless || failure.isDone()) {
      failure.complete(root.toString());
      return StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }
    LOG.warn("a stream thread failed and is replaced: {}", root.toString());
    LockSupport.parkNanos(REPLACE_PAUSE.toNanos());
    return StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse.REPLACE_THREAD;
  }

  /** Starts the threads. It returns once the global store has caught up with the models topic. */
  public void start() {
    streams.start();
    restored.complete(true);
  }

  /** Whether the instance is running or can get back to that by itself. */
  public boolean isAlive() {
    return !failure.isDone();
  }

  /** Whether it has its tasks and models, and is not held up by the schema registry. */
  public boolean isReady() {
    return streams.state() == KafkaStreams.State.RUNNING
        && models.hasLoaded()
        && !registry.isWaiting();
  }

  /** Why this instance will give no results for a language pair, if that is so. */
  public Optional<String> troubleWith(Languages languages) {
    if (models.hasLoaded() && models.live().refusals() > 0 && models.get(languages) == null) {
      return Optional.of("it has no usable model for " + languages);
    }
    return failure.isDone() ? Optional.of(failure.join()) : Optional.empty();
  }

  /** Completes with the reason if the instance stops for good. */
  public CompletableFuture<String> failure() {
    return failure.copy();
  }

  /** Commits, and leaves the group so that the other instances take over at once. */
  @Override
  public void close() {
    failure.complete("closed");
    registry.stop();
    restored.complete(false);
    kafkaMetrics.close();
    streams.close(
        CloseOptions.timeout(CLOSE_TIMEOUT)
            .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    loading.shutdownNow();
  }
}
