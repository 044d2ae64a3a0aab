package dev.weft.topologies.retraining;

import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import dev.weft.store.BlankModel;
import dev.weft.store.Coverage;
import dev.weft.store.ModelFile;
import dev.weft.store.ModelTopic;
import dev.weft.store.PulledModels;
import dev.weft.store.VersionedModel;
import dev.weft.topologies.recovery.Faults;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the round that a {@link Plan} names, and publishes its model. */
final class Rounds {
  private static final Logger LOG = LoggerFactory.getLogger(Rounds.class);

  private final Samples samples;
  private final ModelTopic topic;
  private final Standings standings;
  private final PulledModels models;
  private final RetrainingSettings settings;
  private final Workers workers;

  private final MeterRegistry meters;
  private final Consumer<VersionedModel> trained;

  /** The size of the sample on which a training from nothing has lost, or has used under half. */
  private final Map<Languages, Long> lostAt = new HashMap<>();

  Rounds(
      Samples samples,
      ModelTopic topic,
      Standings standings,
      RetrainingSettings settings,
      Workers workers,
      MeterRegistry meters,
      Consumer<VersionedModel> trained) {
    this.trained = trained;
    this.meters = meters;
    this.samples = samples;
    this.topic = topic;
    this.standings = standings;
    this.settings = settings;
    this.workers = workers;
    models =
        new PulledModels(topic, Runtime.getRuntime().maxMemory() / 8, workers.progress()::note);
  }

  /**
   * A round that fails is reported, and the other language pairs still get theirs.
   *
   * @param planner gives the plan for a state, under the rules and the time of this round
   */
  Outcome run(LanguageState state, Function<LanguageState, Plan> planner) {
    Backlog backlog = state.backlog();
    try {
      return switch (planner.apply(state)) {
        case STRAY -> stray(backlog);
        case WAIT, SKIP ->
            new Outcome(
                backlog.languages(),
                Outcome.Result.SKIPPED,
                "only %d of %d pairs are new".formatted(backlog.pairs(), backlog.extent().size()));
        default -> look(state, planner);
      };
    } catch (InterruptException
        | CancellationException
        | AuthenticationException
        | AuthorizationException e) {
      throw e;
    } catch (InvalidStateStoreException e) {
      return new Outcome(
          backlog.languages(), Outcome.Result.OVERTAKEN, "its sample is being moved");
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      if (Faults.concernsLocalState(e)) {
        throw new KafkaException(e);
      }
      LOG.debug("the round for {} failed", backlog.languages(), e);
      return new Outcome(
          backlog.languages(), Outcome.Result.FAILED, String.valueOf(e.getMessage()));
    }
  }

  private Outcome look(LanguageState state, Function<LanguageState, Plan> planner)
      throws IOException {
    Backlog backlog = state.backlog();
    Languages languages = backlog.languages();
    Optional<String> version = topic.live(languages);
    Optional<PulledModels.Pulled> live =
        version.isEmpty() ? Optional.empty() : models.inService(languages, version.get());
    if (live.isEmpty()) {
      return first(backlog, version);
    }
    Model model = live.get().model().model();
    Origin origin = standings.originOf(backlog, live.get().model().version());
    Round round = new Round(backlog, model, origin, samples, settings, workers);
    Plan plan =
        planner.apply(
            state.with(
                new LanguageState.Live(
                    origin,
                    settings.training().apply(languages).describe(model),
                    !model.description().frozenVoters().isEmpty(),
                    model.description().trainingPairs(),
                    model.foundingPairs(),
                    round.size(),
                    lostAt.getOrDefault(languages, 0L))));
    return later(backlog, plan, round, live.get(), origin);
  }

  private Outcome first(Backlog backlog, Optional<String> unusable) throws IOException {
    Languages languages = backlog.languages();
    Samples.Stretch oldest =
        samples.read(languages, backlog.extent().first(), backlog.extent().next(), Round.MAX_BYTES);
    Sieve.Sifted fitting =
        Sieve.among(oldest.pairs(), languages, settings, workers).sift(oldest.pairs());
    Trainer trainer = new Trainer(settings.training().apply(languages), workers);
    fitting.pairs().forEach(pair -> Intake.add(pair, trainer));
    long pairs = trainer.size();
    if (pairs == 0) {
      return stray(backlog);
    }
    return counting(
        fitting,
        publish(
            new Round.Candidate(
                trainer.train(), true, "trained on %d pairs".formatted(pairs) + fitting.describe()),
            unusable,
            null,
            version ->
                List.of(new Origin(version, backlog.extent().first(), oldest.end(), List.of())),
            oldest.end()));
  }

  private Outcome later(
      Backlog backlog, Plan plan, Round round, PulledModels.Pulled live, Origin origin)
      throws IOException {
    Languages languages = backlog.languages();
    long size = round.size();
    if (plan != Plan.UPDATE) {
      Round.Candidate anew = round.retrain();
      if (anew.passes()) {
        if (size > Plan.TINY_SAMPLE_PAIRS && size >= 2 * Round.pairsOf(anew.model())) {
          lostAt.put(languages, size);
        }
        return counting(
            round.fresh(),
            publish(
                anew,
                Optional.of(live.live()),
                null,
                version -> List.of(origin.anew(version, backlog.extent(), round.end()), origin),
                round.end()));
      }
      if (plan == Plan.REPLACE) {
        return new Outcome(languages, Outcome.Result.WORSE, anew.report());
      }
      lostAt.put(languages, size);
      workers
          .progress()
          .note(
              languages
                  + ": a model from nothing was worse, so the live one is updated: "
                  + anew.report());
    }
    return counting(round.fresh(), update(round, live, origin));
  }

  private Outcome update(Round round, PulledModels.Pulled live, Origin origin) throws IOException {
    Model model = live.model().model();
    Round.Candidate updated = round.update();
    if (updated.passes() && !updated.model().equals(model)) {
      return publish(
          updated,
          Optional.of(live.live()),
          live.file(),
          version -> List.of(origin.after(version, round.end()), origin),
          round.end());
    }
    standings.record(model.languages(), List.of(origin.after(origin.version(), round.end())));
    standings.announce(model.languages(), round.end(), false);
    return new Outcome(
        model.languages(),
        updated.passes() ? Outcome.Result.SKIPPED : Outcome.Result.WORSE,
        updated.report());
  }

  /** Counts the pairs that did not fit, unless they are to have another round. */
  private Outcome counting(Sieve.Sifted fresh, Outcome outcome) {
    if (!outcome.result().mustBeRepeated()) {
      fresh
          .leftOut()
          .forEach(
              (sign, pairs) ->
                  meters
                      .counter(
                          "weft.retraining.misfits",
                          "languages",
                          outcome.languages().toString(),
                          "sign",
                          sign.id())
                      .increment((double) pairs));
    }
    return outcome;
  }

  /** The origins are those to record, given the new version: its own first. */
  private Outcome publish(
      Round.Candidate candidate,
      Optional<String> replaced,
      @Nullable ModelFile base,
      Function<String, List<Origin>> origins,
      long end)
      throws IOException {
    Model model = candidate.model();
    workers.progress().begin("publishing", 0);
    ModelFile file = ModelFile.of(model);
    VersionedModel versioned = new VersionedModel(model, file.version());
    trained.accept(versioned);
    standings.record(model.languages(), origins.apply(file.version()));
    Optional<String> version = topic.publish(file, base, model.description(), replaced::equals);
    if (version.isEmpty()) {
      return new Outcome(
          model.languages(),
          Outcome.Result.OVERTAKEN,
          "another version went live while this one was trained");
    }
    models.published(versioned, file);
    standings.announce(model.languages(), end, false);
    return new Outcome(
        model.languages(), Outcome.Result.PUBLISHED, version.get() + " " + candidate.report());
  }

  /** Leaves a language pair to the model for strays, which has learnt nothing. */
  private Outcome stray(Backlog backlog) throws IOException {
    if (topic.live(Coverage.STRAYS).isEmpty()) {
      TrainingOptions options = settings.training().apply(Coverage.STRAYS);
      BlankModel.publish(options.tokenizer(), options.encoders(), topic);
    }
    standings.announce(backlog.languages(), backlog.extent().next(), true);
    return new Outcome(
        backlog.languages(),
        Outcome.Result.STRAY,
        "%d pairs are too few for a model, so that of %s aligns them"
            .formatted(backlog.extent().size(), Coverage.STRAYS));
  }
}
