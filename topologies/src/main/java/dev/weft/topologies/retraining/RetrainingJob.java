package dev.weft.topologies.retraining;

import dev.weft.alignment.groundwork.parallel.Progress;
import dev.weft.alignment.groundwork.parallel.Workers;
import dev.weft.alignment.text.Languages;
import dev.weft.schemas.Topics;
import dev.weft.store.ModelRecords;
import dev.weft.store.ModelTopic;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.Layout;
import dev.weft.topologies.cluster.TopicSetup;
import dev.weft.topologies.recovery.RegistryRetry;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Samples the input topic, trains a model for each language pair, and publishes the better ones.
 */
public final class RetrainingJob implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RetrainingJob.class);

  private static final long TICK_MS = 250;

  private final RetrainingSettings settings;
  private final Workers workers;
  private final MeterRegistry meters;
  private final RegistryRetry registry = new RegistryRetry();
  private final Set<Languages> withModel = ConcurrentHashMap.newKeySet();
  private final Samples samples;
  private final ModelTopic topic;
  private final Collector collector;
  private volatile boolean stopping;
  private volatile @Nullable String heldUp;

  /** Opens the samples, for the topics that {@link #ensureTopics} has found. */
  public RetrainingJob(
      Cluster cluster,
      Layout layout,
      RetrainingSettings settings,
      Workers workers,
      MeterRegistry meters)
      throws IOException {
    this.settings = settings;
    this.workers = workers;
    this.meters = meters;
    samples =
        Samples.open(
            settings.folder(),
            settings.sampleSize(),
            layout.of(cluster.topics().sentencePairs()).id());
    try {
      collector =
          new Collector(cluster, samples, settings.maxTokens(), registry, withModel::contains);
    } catch (RuntimeException e) {
      samples.close();
      throw e;
    }
    topic = cluster.modelTopic();
  }

  /** Readies the two topics that the job uses. */
  public static Layout ensureTopics(TopicSetup setup) throws IOException {
    Topics topics = setup.cluster().topics();
    return setup.ensure(topics.sentencePairs(), topics.models());
  }

  /** Reads what is on the topic, then runs one round for each language pair that is wanted. */
  public List<Outcome> runOnce(Predicate<Languages> wanted) {
    // Someone is waiting for the answer, so a registry that is down is an error.
    registry.stop();
    findModels();
    collector.catchUp(workers.progress());
    return samples.languages().stream().filter(wanted).map(this::round).toList();
  }

  /**
   * Runs rounds until it is told to stop. A second thread keeps sampling meanwhile, so that a short
   * retention loses nothing to a long training run.
   */
  void runUntil(
      BooleanSupplier stop,
      Schedule schedule,
      Predicate<Languages> wanted,
      Consumer<Outcome> report)
      throws InterruptedException {
    findModels();
    for (boolean caughtUp = false; !caughtUp && !stop.getAsBoolean(); ) {
      caughtUp = gets(() -> collector.catchUp(Progress.SILENT));
    }
    CompletableFuture<Boolean> sampling = new CompletableFuture<>();
    Thread sampler = new Thread(() -> sampleUntilStopped(sampling), "weft-sampler");
    sampler.start();
    try {
      while (!stop.getAsBoolean()) {
        for (Languages languages : samples.languages()) {
          if (wanted.test(languages)
              && !stop.getAsBoolean()
              && schedule.isDue(
                  languages,
                  samples.counts(languages).pairs(),
                  withModel.contains(languages),
                  Instant.now())) {
            Outcome outcome = round(languages);
            schedule.ended(languages, outcome.result() == Result.FAILED, Instant.now());
            report.accept(outcome);
          }
        }
        pauseUnlessFailed(sampling);
      }
    } finally {
      stopping = true;
      registry.stop();
      // Not interruptible: the samples must not be closed while the sampler writes to them.
      sampling.exceptionally(failure -> false).join();
    }
  }

  /** Whether a language pair had a live model when the job last looked. */
  public boolean hasModel(Languages languages) {
    return withModel.contains(languages);
  }

  /** Why it cannot read the input now, if so. */
  Optional<String> trouble() {
    return registry.trouble().or(() -> Optional.ofNullable(heldUp));
  }

  private void sampleUntilStopped(CompletableFuture<Boolean> done) {
    try {
      while (!stopping) {
        gets(collector::follow);
      }
      done.complete(true);
    } catch (RuntimeException | Error e) {
      done.completeExceptionally(e);
    }
  }

  /** Returns whether a read got through. */
  private boolean gets(Runnable read) {
    try {
      read.run();
      heldUp = null;
    } catch (RetriableException e) {
      if (heldUp == null) {
        LOG.warn("sampling is held up: {}", e.getMessage());
      }
      heldUp = "sampling is held up: " + e.getMessage();
    }
    return heldUp == null;
  }

  private static void pauseUnlessFailed(Future<Boolean> sampling) throws InterruptedException {
    Thread.sleep(TICK_MS);
    if (sampling.isDone()) {
      try {
        sampling.get();
      } catch (ExecutionException e) {
        throw new KafkaException("sampling stopped", e.getCause());
      }
    }
  }

  private void findModels() {
    topic.catalogs().forEach(catalog -> withModel.add(ModelRecords.languagesOf(catalog)));
  }

  /** A round that fails is reported, and the other language pairs still get theirs. */
  private Outcome round(Languages languages) {
    Outcome outcome;
    try {
      outcome = new Round(languages, samples, topic, settings, workers).run();
      findModels();
    } catch (InterruptException
        | CancellationException
        | DamagedSampleException
        | AuthenticationException
        | AuthorizationException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      LOG.debug("the round for {} failed", languages, e);
      outcome = new Outcome(languages, Result.FAILED, String.valueOf(e.getMessage()));
    }
    meters
        .counter(
            "weft.retraining.rounds",
            "languages",
            languages.toString(),
            "result",
            outcome.result().id())
        .increment();
    return outcome;
  }

  /** How a round can end. */
  public enum Result {
    PUBLISHED,
    SKIPPED,
    WORSE,
    OVERTAKEN,
    FAILED;

    String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** How a round ended, with the figures behind it. */
  public record Outcome(Languages languages, Result result, String detail) {
    @Override
    public String toString() {
      return languages + ": " + result.id() + ": " + detail;
    }
  }

  @Override
  public void close() {
    // Kafka's clients refuse to close on an interrupted thread, and an interrupt is how the job
    // stops.
    boolean interrupted = Thread.interrupted();
    try (samples;
        topic) {
      collector.close();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
