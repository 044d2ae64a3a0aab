package dev.weft.topologies.retraining;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.text.Languages;
import dev.weft.store.ModelRecords;
import dev.weft.store.ModelTopic;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.records.RegistryRetry;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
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

  /** Opens the samples; the topics must exist. */
  public RetrainingJob(
      Cluster cluster, RetrainingSettings settings, Workers workers, MeterRegistry meters)
      throws IOException {
    this.settings = settings;
    this.workers = workers;
    this.meters = meters;
    samples = new Samples(settings.folder(), settings.sampleSize());
    topic = cluster.modelTopic();
    collector =
        new Collector(cluster, samples, settings.maxTokens(), registry, withModel::contains);
  }

  /** Reads what is on the topic, then runs one round for each language pair that is wanted. */
  public List<Outcome> runOnce(Predicate<Languages> wanted) {
    findModels();
    collector.catchUp(workers.progress());
    return samples.languages().stream().filter(wanted).map(this::round).toList();
  }

  /**
   * Runs rounds until the thread is interrupted. A second thread keeps sampling meanwhile, so that
   * a short retention loses nothing to a long training run.
   */
  public void runEvery(Duration interval, Predicate<Languages> wanted, Consumer<Outcome> report)
      throws InterruptedException, IOException {
    findModels();
    collector.catchUp(Progress.SILENT);
    CompletableFuture<Boolean> sampling = new CompletableFuture<>();
    Thread sampler = new Thread(() -> sampleUntilStopped(sampling), "weft-sampler");
    sampler.start();
    try {
      Schedule schedule = new Schedule(interval);
      while (true) {
        for (Languages languages : samples.languages()) {
          if (wanted.test(languages)
              && schedule.isDue(
                  languages,
                  samples.counts(languages).pairs(),
                  withModel.contains(languages),
                  Instant.now())) {
            report.accept(round(languages));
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

  /** Whether it is not held up by the schema registry. */
  public boolean isReady() {
    return !registry.isWaiting();
  }

  private void sampleUntilStopped(CompletableFuture<Boolean> done) {
    try {
      while (!stopping) {
        try {
          collector.poll();
        } catch (RetriableException e) {
          LOG.warn("sampling is held up: {}", e.getMessage());
        }
      }
      done.complete(true);
    } catch (RuntimeException | Error e) {
      done.completeExceptionally(e);
    }
  }

  private static void pauseUnlessFailed(Future<Boolean> sampling)
      throws InterruptedException, IOException {
    Thread.sleep(TICK_MS);
    if (sampling.isDone()) {
      try {
        sampling.get();
      } catch (ExecutionException e) {
        throw new IOException("sampling stopped: " + requireNonNull(e.getCause()).getMessage(), e);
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
    } catch (InterruptException | CancellationException e) {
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
