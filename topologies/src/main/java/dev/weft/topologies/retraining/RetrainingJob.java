package dev.weft.topologies.retraining;

import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.text.Languages;
import dev.weft.store.Coverage;
import dev.weft.store.ModelTopic;
import dev.weft.store.VersionedModel;
import dev.weft.topologies.cluster.AdminCalls;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.LastRound;
import dev.weft.topologies.cluster.Layout;
import dev.weft.topologies.cluster.TopicSetup;
import dev.weft.topologies.recovery.Faults;
import dev.weft.topologies.recovery.Opening;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.LoggerFactory;

/**
 * One life of a retraining job. Kafka Streams keeps the samples of this job's share of the language
 * pairs, and the calling thread runs their rounds.
 */
public final class RetrainingJob implements AutoCloseable {
  private static final Duration TICK = Duration.ofMillis(200);

  final Sampling sampling;

  private final Cluster cluster;
  private final Layout layout;
  private final RetrainingSettings settings;
  private final Progress progress;
  private final MeterRegistry meters;
  private final ModelTopic topic;
  private final Standings standings;
  private final Rounds rounds;
  private volatile long backlogPairs;

  /**
   * For the topics that {@link TopicSetup#ensureForJob} has found. It shows each model just before
   * it publishes it.
   */
  public RetrainingJob(
      Cluster cluster,
      Layout layout,
      RetrainingSettings settings,
      Workers workers,
      MeterRegistry meters,
      Consumer<VersionedModel> trained)
      throws IOException {
    this.cluster = cluster;
    this.layout = layout;
    this.settings = settings;
    this.meters = meters;
    progress = workers.progress();
    try (Opening opening = new Opening()) {
      sampling = opening.add(new Sampling(cluster, layout, settings, meters));
      topic = opening.add(cluster.modelTopic());
      standings =
          new Standings(
              topic, sampling.watermarks, sampling.kinship, cluster, layout, settings.scope());
      rounds = new Rounds(sampling.samples, topic, standings, settings, workers, meters, trained);
      opening.succeed();
    }
  }

  /**
   * Samples what is on the topic, and then learns all that is new.
   *
   * @param anew whether to train each model from nothing
   * @return the rounds that were run
   */
  public List<Outcome> runOnce(boolean anew, Consumer<Outcome> report) throws InterruptedException {
    sampleAll();
    List<Backlog> backlogs =
        backlogs(Set.of()).stream()
            .sorted(
                Comparator.comparing((Backlog backlog) -> -backlog.pairs())
                    .thenComparing(backlog -> backlog.languages().toString()))
            .toList();
    List<Outcome> outcomes = new ArrayList<>();
    for (Backlog backlog : backlogs) {
      RoundRules.Occasion occasion =
          anew ? RoundRules.Occasion.ASKED_ANEW : RoundRules.Occasion.ASKED;
      for (long before = -1;
          backlog.learnt() > before && (before < 0 || backlog.pairs() > 0);
          occasion = RoundRules.Occasion.CATCHING_UP) {
        before = backlog.learnt();
        Outcome outcome =
            round(
                LanguageState.of(backlog),
                RoundRules.of(settings, Duration.ZERO).forOneRun(occasion, backlogs.size()));
        outcomes.add(outcome);
        report.accept(outcome);
        standings.refresh();
        backlog = standings.backlog(backlog.languages(), backlog.extent());
      }
    }
    return outcomes;
  }

  private void sampleAll() throws InterruptedException {
    progress.begin("sampling", 0);
    sampling.failWithoutRegistry();
    standings.refresh();
    sampling.streams.start(new CompletableFuture<>());
    Map<TopicPartition, Long> ends;
    try (AdminCalls calls = new AdminCalls(cluster)) {
      ends = calls.ends(layout.partitions(cluster.topics().sentencePairs()));
    }
    cluster.time().await(ChronoUnit.FOREVER.getDuration(), () -> hasSampledOrEnded(ends));
    if (sampling.streams.hasEnded()) {
      throw new KafkaException(sampling.streams.awaitEnd());
    }
  }

  private boolean hasSampledOrEnded(Map<TopicPartition, Long> ends) {
    boolean isOver = sampling.hasSampled(ends) || sampling.streams.hasEnded();
    Optional<String> trouble = sampling.trouble();
    if (!isOver && trouble.isPresent()) {
      throw new KafkaException(trouble.get());
    }
    return isOver;
  }

  /** Runs rounds as they fall due, until a fault, which it throws, or another reason to end. */
  String runUntil(CompletableFuture<String> change, Schedule schedule, Consumer<Outcome> report)
      throws InterruptedException {
    standings.refresh();
    sampling.streams.start(change);
    try (Requests requests = new Requests(cluster)) {
      for (boolean idle = true; !sampling.streams.hasEnded(); ) {
        if (idle) {
          cluster.time().sleep(TICK);
        }
        requests.listen();
        List<Backlog> backlogs = backlogs(requests.languages());
        backlogs.forEach(backlog -> answerWithoutARound(backlog, requests));
        standings.forgetStrays(languages -> sampling.samples.extent(languages).isPresent());
        Optional<LanguageState> turn =
            schedule.next(
                backlogs,
                languages -> requests.beyond(languages, standings.announced(languages)),
                cluster.time().instant());
        idle = turn.isEmpty() || !sampling.streams.isRunning();
        if (!idle) {
          Outcome outcome = round(turn.get(), schedule.rules);
          schedule.ended(outcome, cluster.time().instant());
          report.accept(outcome);
        }
      }
    } catch (KafkaException e) {
      if (Faults.concernsLocalState(e)) {
        sampling.streams.fail(e);
      }
      throw e;
    }
    return sampling.streams.awaitEnd();
  }

  /** Of this job's language pairs that have a sample or are asked for. */
  private List<Backlog> backlogs(Set<Languages> asked) {
    standings.refresh();
    List<Backlog> backlogs =
        Stream.concat(sampling.samples.extents().keySet().stream(), asked.stream())
            .distinct()
            .filter(settings.scope()::includes)
            .flatMap(
                languages ->
                    sampling
                        .samples
                        .extent(languages)
                        .map(extent -> standings.backlog(languages, extent))
                        .stream())
            .filter(backlog -> !sampling.kinship.isOutdone(backlog))
            .toList();
    backlogPairs = backlogs.stream().mapToLong(Backlog::pairs).sum();
    return backlogs;
  }

  /**
   * A pair needs no round if it is a repeat, was passed over, or was in the last round after all.
   */
  private void answerWithoutARound(Backlog backlog, Requests requests) {
    Languages languages = backlog.languages();
    int open = requests.beyond(languages, standings.announced(languages)).size();
    if (open == 0
        || requests.beyond(languages, standings.reach(languages, backlog.learnt())).size()
            == open) {
      return;
    }
    if (backlog.model() != null) {
      standings.announce(languages, backlog.learnt(), false);
    } else if (backlog.pairs() == 0) {
      rounds.run(LanguageState.of(backlog), state -> Plan.STRAY);
    }
  }

  private Outcome round(LanguageState state, RoundRules rules) {
    Backlog backlog = state.backlog();
    Instant now = cluster.time().instant();
    Outcome outcome = rounds.run(state, known -> Plan.of(known, rules, now));
    Languages label =
        Plan.of(state, rules, now) == Plan.STRAY ? Coverage.STRAYS : backlog.languages();
    meters
        .counter(
            "weft.retraining.rounds",
            "languages",
            label.toString(),
            "result",
            outcome.result().id())
        .increment();
    if (backlog.pairs() > 0 || outcome.result() != Outcome.Result.SKIPPED) {
      tell(label, outcome);
    }
    return outcome;
  }

  /** For {@code weft status}, which is no reason to fail. */
  private void tell(Languages label, Outcome outcome) {
    String detail =
        label.equals(outcome.languages())
            ? outcome.detail()
            : outcome.languages() + ": " + outcome.detail();
    try {
      new LastRound(label, cluster.time().instant(), outcome.result().id(), detail).writeTo(topic);
    } catch (InterruptException e) {
      throw e;
    } catch (KafkaException e) {
      LoggerFactory.getLogger(RetrainingJob.class).debug("the end of a round was not noted", e);
    }
  }

  /** Sampled pairs that had not had their round when it last looked. Any thread may ask. */
  long backlogPairs() {
    return backlogPairs;
  }

  @Override
  public void close() {
    // Kafka's clients refuse to close on an interrupted thread, and an interrupt is how the job
    // stops.
    boolean interrupted = Thread.interrupted();
    try (topic) {
      sampling.close();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
