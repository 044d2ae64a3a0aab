package dev.weft.topologies.service;

import dev.weft.alignment.text.Languages;
import dev.weft.store.LiveModels;
import dev.weft.store.time.Time;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicSetup;
import dev.weft.topologies.recovery.Faults;
import dev.weft.topologies.recovery.Health;
import dev.weft.topologies.recovery.Restores;
import dev.weft.topologies.recovery.Supervisor;
import dev.weft.topologies.recovery.WatchedTopics;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** One instance of the topology, which comes back by itself from every fault that can pass. */
public final class AlignmentService implements Health, AutoCloseable {

  private final AlignerRun.Shared shared;
  private final Supervisor supervisor;
  private final Watchdog watchdog;
  private final Cluster cluster;
  private final JobWatch jobs;
  private final Thread thread = new Thread(this::supervise, "weft-supervisor");
  private final CompletableFuture<String> failure = new CompletableFuture<>();
  private volatile @Nullable AlignerRun latest;

  private AlignmentService(TopicSetup setup, ServiceSettings settings, MeterRegistry meters) {
    cluster = setup.cluster();
    Time time = cluster.time();
    jobs = new JobWatch(cluster, settings.ownJob());
    shared =
        new AlignerRun.Shared(
            settings,
            meters,
            new ServiceMetrics(meters, time),
            new Commits(cluster.topics(), meters, time),
            new LiveModels(settings.modelBytes(), time::nanos),
            jobs,
            new Restores(time));
    supervisor =
        new Supervisor(
            Watchdog.ACTIVITY, time, new WatchedTopics(setup, TopicSetup::ensureForAligner));
    watchdog =
        new Watchdog(
            cluster,
            settings.stallTimeout(),
            shared.commits(),
            shared.restores(),
            new Watched(cluster.topics().sentencePairs()));
    FunctionCounter.builder(
            "weft.model.refusals", shared.models(), live -> (double) live.refusals())
        .description("Model versions that could not be used")
        .register(meters);
    FunctionCounter.builder("weft.model.loads", shared.models(), live -> (double) live.loads())
        .description("Model versions that were decoded")
        .register(meters);
    Gauge.builder("weft.input.lag", watchdog::lag)
        .description("Input records of this instance's partitions that have no committed outcome")
        .register(meters);
  }

  /** Starts an instance and returns at once; {@link #failure} tells if it cannot run. */
  public static AlignmentService start(
      TopicSetup setup, ServiceSettings settings, MeterRegistry meters) {
    AlignmentService service = new AlignmentService(setup, settings, meters);
    service.thread.start();
    return service;
  }

  private void supervise() {
    try {
      supervisor.keepRunning(
          layout -> {
            if (latest != null) {
              latest.streams.awaitLastThread();
            }
            AlignerRun run = new AlignerRun(cluster, layout, shared);
            latest = run;
            return run;
          });
    } catch (InterruptedException | InterruptException e) {
      failure.complete("it was closed");
    } catch (IOException | RuntimeException | Error e) {
      failure.completeExceptionally(e);
    }
  }

  private Optional<AlignerRun> run() {
    return Optional.ofNullable(latest);
  }

  @Override
  public Optional<String> whyNotAlive() {
    return failure.isDone()
        ? Optional.of(failure.exceptionally(Faults::describe).join())
        : watchdog.stall();
  }

  @Override
  public Optional<String> whyNotReady() {
    return whyNotAlive()
        .or(() -> run().flatMap(AlignerRun::registryTrouble))
        .or(supervisor::silence)
        .or(shared.restores()::standstill)
        .or(shared.models()::lack)
        .or(
            () ->
                unless(
                    run -> run.streams.isRunning(),
                    "it is joining its group or restoring its stores"))
        .or(() -> unless(AlignerRun::hasLoadedModels, "it is loading its models"));
  }

  private Optional<String> unless(Predicate<AlignerRun> fine, String otherwise) {
    return run().filter(fine).isPresent() ? Optional.empty() : Optional.of(otherwise);
  }

  /** Why this instance will give no results for a language pair, if that is so. */
  public Optional<String> troubleWith(Languages languages) {
    LiveModels models = shared.models();
    if (run().filter(AlignerRun::hasLoadedModels).isPresent()
        && models.refusals() > 0
        && !models.exists(languages)) {
      return Optional.of("it has no usable model for " + languages);
    }
    return whyNotAlive().or(() -> models.lack(languages));
  }

  public Activity activity() {
    return shared.metrics().activity;
  }

  public LiveModels models() {
    return shared.models();
  }

  /** Has a model loaded that {@link LiveModels#ask} has been asked for. */
  public void loadSoon() {
    run().ifPresent(AlignerRun::loadSoon);
  }

  /** Completes when the instance stops for good, with the fault if there was one. */
  public CompletableFuture<String> failure() {
    return failure.copy();
  }

  /** Commits, and leaves the group so that the other instances take over at once. */
  @Override
  public void close() {
    watchdog.close();
    jobs.close();
    thread.interrupt();
    failure.exceptionally(fault -> "").join();
    shared.models().close();
  }

  private final class Watched implements Watchdog.Watched {
    private final String input;

    Watched(String input) {
      this.input = input;
    }

    @Override
    public Optional<Set<Integer>> partitions() {
      return run().flatMap(run -> run.streams.partitions(input));
    }

    @Override
    public String hindrance() {
      return run()
          .flatMap(AlignerRun::registryTrouble)
          .or(shared.restores()::standstill)
          .or(() -> shared.commits().lastFailure().map(why -> "the last write failed with " + why))
          .or(supervisor::repeatedFailure)
          .or(
              () ->
                  unless(
                      run -> run.streams.isRunning(), "it does not get its tasks from the group"))
          .orElse("a stream thread is blocked, or a broker takes no writes");
    }

    /**
     * A fresh start mends what nobody has foreseen. It cannot bring a registry back, or shorten a
     * restore.
     */
    @Override
    public void onStall() {
      run()
          .filter(
              run ->
                  !run.streams.isYoung()
                      && run.registryTrouble().isEmpty()
                      && !shared.restores().isMoving())
          .ifPresent(run -> run.streams.end("it has stalled"));
    }
  }
}
