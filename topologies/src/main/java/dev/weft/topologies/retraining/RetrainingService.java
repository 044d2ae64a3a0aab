package dev.weft.topologies.retraining;

import dev.weft.alignment.parallel.Workers;
import dev.weft.store.VersionedModel;
import dev.weft.store.time.Stalls;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicSetup;
import dev.weft.topologies.recovery.Alarm;
import dev.weft.topologies.recovery.Background;
import dev.weft.topologies.recovery.Health;
import dev.weft.topologies.recovery.Supervisor;
import dev.weft.topologies.recovery.WatchedTopics;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The retraining job as a service, which comes back by itself from every fault that can pass. */
public final class RetrainingService implements Health {
  private static final String ACTIVITY = "retraining";

  private final RetrainingSettings settings;
  private final Workers workers;
  private final MeterRegistry meters;
  private final Duration stallTimeout;
  private final Supervisor supervisor;
  private final Alarm alarm;
  private volatile @Nullable Run run;
  private final Cluster cluster;
  private final Stalls<String> stalls;

  /** The job counts as stalled once it has been held up for the time-out. */
  public RetrainingService(
      TopicSetup setup,
      RetrainingSettings settings,
      Workers workers,
      MeterRegistry meters,
      Duration stallTimeout) {
    this.settings = settings;
    this.workers = workers;
    this.meters = meters;
    this.stallTimeout = stallTimeout;
    cluster = setup.cluster();
    stalls = new Stalls<>(cluster.time());
    supervisor =
        new Supervisor(
            ACTIVITY,
            cluster.time(),
            new WatchedTopics(setup, topics -> topics.ensureForJob(settings.scope())));
    alarm = new Alarm(ACTIVITY, stallTimeout, cluster.time());
    Gauge.builder(
            "weft.retraining.backlog",
            () -> run().map(current -> current.job().backlogPairs()).orElse(0L))
        .description("Sampled pairs that have not had their round")
        .register(meters);
  }

  /** Runs rounds until the thread is interrupted, or until a fault that cannot pass. */
  public void runEvery(
      Duration interval, Consumer<VersionedModel> trained, Consumer<Outcome> report)
      throws IOException, InterruptedException {
    ScheduledExecutorService judging =
        Background.everySecond("weft-retraining-watchdog", this::judge);
    try {
      supervisor.keepRunning(
          layout -> {
            if (run != null) {
              run.job().sampling.streams.awaitLastThread();
            }
            Run next =
                new Run(
                    new RetrainingJob(cluster, layout, settings, workers, meters, trained),
                    new Schedule(RoundRules.of(settings, interval)),
                    report);
            run = next;
            return next;
          });
    } finally {
      judging.shutdownNow();
    }
  }

  private void judge() {
    Optional<String> trouble = trouble();
    stalls.look(trouble.isEmpty() ? Map.of() : Map.of(ACTIVITY, "in trouble"));
    if (trouble.isEmpty()) {
      alarm.clear();
    } else if (!stalls.standingFor(stallTimeout).isEmpty() && alarm.raise(trouble.get())) {
      run().ifPresent(current -> current.job().sampling.onStall());
    }
  }

  private Optional<Run> run() {
    return Optional.ofNullable(run);
  }

  private Optional<String> trouble() {
    return run()
        .flatMap(current -> current.job().sampling.trouble())
        .or(supervisor::silence)
        .or(supervisor::repeatedFailure);
  }

  @Override
  public Optional<String> whyNotAlive() {
    return alarm.reason();
  }

  @Override
  public Optional<String> whyNotReady() {
    return trouble()
        .or(() -> run().flatMap(current -> current.schedule().repeatedFailure()))
        .or(
            () ->
                run().filter(current -> current.job().sampling.streams.isRunning()).isPresent()
                    ? Optional.empty()
                    : Optional.of("retraining is joining its group or restoring its samples"));
  }

  private record Run(RetrainingJob job, Schedule schedule, Consumer<Outcome> report)
      implements Supervisor.Run {
    @Override
    public String runUntil(CompletableFuture<String> change) throws InterruptedException {
      return job.runUntil(change, schedule, report);
    }

    @Override
    public void close() {
      job.close();
    }
  }
}
