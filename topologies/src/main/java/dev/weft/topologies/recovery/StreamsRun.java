package dev.weft.topologies.recovery;

import dev.weft.store.time.Time;
import dev.weft.topologies.cluster.AdminCalls;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.Layout;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One life of a Kafka Streams client, from the check of its folder to its first fault. */
public final class StreamsRun implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(StreamsRun.class);
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(20);
  private static final Duration JOIN_TIME = Duration.ofMinutes(1);

  /** Kafka's default, for a cluster that does not tell. */
  private static final Duration TOMBSTONE_LIFE = Duration.ofDays(1);

  private final ScheduledExecutorService starting = Background.thread("weft-start");
  private final CompletableFuture<Boolean> restored = new CompletableFuture<>();
  private final CompletableFuture<String> end = new CompletableFuture<>();

  private final KafkaStreams streams;
  private final KafkaStreamsMetrics kafkaMetrics;
  private final Path root;
  private final StateSeal seal;
  private final Cluster cluster;
  private final Time time;
  private final Instant opened;
  private final Restores restores;

  /** Stores that may be to blame for a fault are never sealed. */
  private volatile boolean suspect;

  /** Takes the folder, and empties it unless it is intact and belongs to these topics. */
  public StreamsRun(Cluster cluster, Layout layout, Application application) throws IOException {
    this.cluster = cluster;
    time = cluster.time();
    opened = time.instant();
    StreamsConfig config = application.config();
    restores = application.restores();
    root = Files.createDirectories(Path.of(config.getString(StreamsConfig.STATE_DIR_CONFIG)));
    Path folder = root.resolve(config.getString(StreamsConfig.APPLICATION_ID_CONFIG));
    List<String> mirrored = application.mirrored();
    Instant oldest = opened.minus(tombstoneLife(cluster, mirrored).dividedBy(2));
    seal =
        new StateSeal(
            folder,
            mirrored.stream()
                .collect(Collectors.toMap(name -> name, name -> layout.of(name).id())));
    try {
      streams = application.client().apply(config);
    } catch (KafkaException e) {
      throw new KafkaException(Faults.located(e, root));
    }
    kafkaMetrics = new KafkaStreamsMetrics(streams);
    try {
      Optional<String> objection = seal.open(oldest);
      if (objection.isPresent() && seal.hasState()) {
        LOG.info("rebuilding the state in {} from the topics, as {}", folder, objection.get());
        streams.cleanUp();
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
    streams.setUncaughtExceptionHandler(this::onThreadDeath);
    streams.setGlobalStateRestoreListener(restores);
    streams.setStateListener(
        (now, before) -> {
          if (now == KafkaStreams.State.PENDING_ERROR) {
            fail(new KafkaException("Kafka Streams stopped; run with --verbose for its log"));
          }
        });
    kafkaMetrics.bindTo(application.meters());
  }

  private static Duration tombstoneLife(Cluster cluster, List<String> topics) {
    try (AdminCalls calls = new AdminCalls(cluster)) {
      return topics.stream()
          .map(topic -> calls.settings(topic).get(TopicConfig.DELETE_RETENTION_MS_CONFIG))
          .map(StreamsRun::tombstoneLife)
          .min(Comparator.naturalOrder())
          .orElse(TOMBSTONE_LIFE);
    }
  }

  /** Redpanda reports -1 where it keeps tombstones for ever. */
  static Duration tombstoneLife(@Nullable String setting) {
    long ms = setting == null ? TOMBSTONE_LIFE.toMillis() : Long.parseLong(setting);
    return Duration.ofMillis(ms < 0 ? Long.MAX_VALUE : ms);
  }

  /** Starts, and returns at once. A change ends the run. */
  public void start(CompletableFuture<String> change) {
    Future<?> unused = change.thenAccept(this::end);
    // On another thread: restoring the global store can take long, and a change must not wait.
    starting.execute(
        () -> {
          try {
            streams.start();
            // A start that was cut short may have left its global stores half restored.
            if (end.isDone()) {
              suspect = true;
            }
            restored.complete(true);
          } catch (RuntimeException | Error e) {
            fail(e);
          }
        });
  }

  public boolean hasEnded() {
    return end.isDone();
  }

  /** Waits for a fault, which it throws, or for some other reason to end, which it returns. */
  public String awaitEnd() throws InterruptedException {
    try {
      return end.get();
    } catch (ExecutionException e) {
      throw new KafkaException(e.getCause());
    }
  }

  /** Waits until the global stores are restored; false if the run is closed before that. */
  public boolean awaitGlobalStores() {
    return restored.join();
  }

  /** A local store of one partition. It throws while that partition is being moved or restored. */
  public ReadOnlyKeyValueStore<String, byte[]> store(String name, int partition) {
    return streams.store(
        StoreQueryParameters.fromNameAndType(
                name, QueryableStoreTypes.<String, byte[]>keyValueStore())
            .withPartition(partition));
  }

  /**
   * Left to itself, Kafka Streams would stay in the group, and its tasks would lie idle until the
   * session timed out. So the dying thread lingers until {@link #close} has told it to leave.
   */
  private StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse onThreadDeath(
      Throwable fault) {
    fail(fault);
    try {
      time.sleep(Duration.ofMillis(100));
      time.await(Duration.ofSeconds(5), () -> !streams.state().isRunningOrRebalancing());
    } catch (InterruptException e) {
      LOG.debug("a dying thread was told to end", e);
    }
    return StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
  }

  public void fail(Throwable fault) {
    if (Faults.concernsLocalState(fault)) {
      suspect = true;
    }
    end.completeExceptionally(Faults.located(fault, root));
  }

  /** Ends the run for a reason that is no fault of its own. */
  public void end(String reason) {
    end.complete(reason);
  }

  /** The partitions of a topic that its tasks read, unless they are being moved or restored. */
  public Optional<Set<Integer>> partitions(String topic) {
    return streams.state() != KafkaStreams.State.RUNNING
        ? Optional.empty()
        : Optional.of(
            streams.metadataForLocalThreads().stream()
                .flatMap(thread -> thread.activeTasks().stream())
                .flatMap(task -> task.topicPartitions().stream())
                .filter(partition -> partition.topic().equals(topic))
                .map(TopicPartition::partition)
                .collect(Collectors.toSet()));
  }

  public boolean isRunning() {
    return streams.state() == KafkaStreams.State.RUNNING && !end.isDone();
  }

  /** Whether it may still be joining its group, which a fresh start would only begin again. */
  public boolean isYoung() {
    return !time.isPast(opened, JOIN_TIME);
  }

  /** Commits, leaves the group so that other instances take over at once, and seals the folder. */
  @Override
  public void close() {
    boolean interrupted = Thread.interrupted();
    end("it is closing");

    restored.complete(false);
    starting.shutdownNow();
    kafkaMetrics.close();
    boolean closed =
        streams.close(
            CloseOptions.timeout(CLOSE_TIMEOUT)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));

    restores.abandon();
    try {
      if (closed && restored.join() && !suspect) {
        seal.seal(time.instant());
      }
    } catch (IOException e) {
      LOG.warn("the state will be rebuilt at the next start: {}", e.getMessage());
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** After {@link #close}: the folder stays locked until the last thread has ended. */
  public void awaitLastThread() throws IOException {

    if (!streams.state().hasCompletedShutdown()) {
      LOG.warn("waiting for a thread of Kafka Streams that has not ended");
    }
    LastThread.await(
        time, () -> streams.state().hasCompletedShutdown(), () -> LastThread.takesWrites(cluster));
  }

  /**
   * What to run.
   *
   * @param mirrored the topics whose records its stores hold
   */
  public record Application(
      StreamsConfig config,
      Function<StreamsConfig, KafkaStreams> client,
      List<String> mirrored,
      Restores restores,
      MeterRegistry meters) {}
}
