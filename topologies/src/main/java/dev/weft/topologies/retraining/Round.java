package dev.weft.topologies.retraining;

import dev.weft.alignment.options.Dictionary;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One round for a language pair that has a model: learn from its backlog, and compare. */
final class Round {
  /** The text that one round adds, about 100,000 pairs of 30 tokens a side. */
  static final long MAX_BYTES = 36L << 20;

  /** Of new pairs, and of older ones. */
  private static final int MAX_TEST_PAIRS = 100;

  private static final int HELD_OUT_ONE_IN = 10;

  /** With fewer pairs a comparison is chance. */
  private static final int MIN_TEST_PAIRS = 5;

  /** A model of fewer than one in so many pairs cannot tell which of them are junk. */
  private static final int JUDGE_ONE_IN = 4;

  /** Among ten times as many new pairs or more, so many tell whether all need to be judged. */
  private static final int PROBES = 1000;

  private final Backlog backlog;
  private final Languages languages;
  private final Model live;
  private final Origin origin;
  private final Sieve sieve;
  private final Sieve.Sifted fresh;
  private final Samples samples;
  private final RetrainingSettings settings;
  private final Workers workers;
  private final List<GoldPair> gold;
  private final List<Pair> training = new ArrayList<>();
  private final List<Pair> heldOut = new ArrayList<>();
  private final List<Pair> tests;
  private final long end;

  Round(
      Backlog backlog,
      Model live,
      Origin origin,
      Samples samples,
      RetrainingSettings settings,
      Workers workers) {
    this.backlog = backlog;
    this.live = live;
    this.origin = origin;
    this.samples = samples;
    this.settings = settings;
    this.workers = workers;
    languages = backlog.languages();
    gold = settings.gold().apply(languages);
    sieve = Sieve.by(live, settings, workers);
    Samples.Stretch arrived =
        samples.read(languages, backlog.learnt(), backlog.extent().next(), MAX_BYTES);
    end = arrived.end();
    fresh = sieve.sift(arrived.pairs());
    int stride = Math.max(HELD_OUT_ONE_IN, fresh.pairs().size() / MAX_TEST_PAIRS);
    for (int n = 0; n < fresh.pairs().size(); n++) {
      (gold.isEmpty() && n % stride == stride - 1 ? heldOut : training).add(fresh.pairs().get(n));
    }
    tests = Stream.concat(heldOut.stream(), olderTests().stream()).toList();
  }

  private List<Pair> olderTests() {
    long first = backlog.extent().first();
    long older = origin.countKept(first, backlog.learnt());
    return sieve
        .sift(
            origin.kept(first, backlog.learnt()).stream()
                .flatMap(
                    kept ->
                        samples
                            .spread(
                                languages,
                                kept.start(),
                                kept.end(),
                                (int) (MAX_TEST_PAIRS * kept.size() / older))
                            .stream())
                .toList())
        .pairs();
  }

  /** The new pairs, and how many of them do not fit the model's languages. */
  Sieve.Sifted fresh() {
    return fresh;
  }

  /** How many pairs a training from nothing is offered. */
  long size() {
    return origin.countKept(backlog.extent().first(), end);
  }

  /** The sequence number after its pairs. */
  long end() {
    return end;
  }

  /** Adds the new pairs to the live model. */
  Candidate update() {
    Trainer trainer = updating(live, options(), leastScore());
    training.forEach(pair -> Intake.add(pair, trainer));
    long leftOut = trainer.leftOut() + fresh.countLeftOut();
    Candidate candidate = judged(trainer.size() == 0 ? live : trainer.train());
    return candidate.reporting(
        "added %d pairs, leaving out %d"
                .formatted(pairsOf(candidate.model()) - pairsOf(live), leftOut)
            + fresh.describe());
  }

  /** 0 if a sample shows that judging, which costs as much as learning, would leave none out. */
  private float leastScore() {
    if (training.size() < 10 * PROBES || settings.minScore() > TrainingOptions.DEFAULT_MIN_SCORE) {
      return settings.minScore();
    }
    Trainer probe = updating(live, options().tune(List.of()), settings.minScore());
    for (long n = 0; n < PROBES; n++) {
      Intake.add(training.get((int) (n * training.size() / PROBES)), probe);
    }
    return probe.leftOut() == 0 ? 0 : settings.minScore();
  }

  /**
   * Trains from nothing, on the sample up to the end of the new pairs, less what was rolled back.
   */
  Candidate retrain() {
    Trainer trainer =
        new Trainer(
            options()
                .inPlaceOf(live)
                .minScore(
                    pairsOf(live) * JUDGE_ONE_IN < size() - fresh.countLeftOut()
                        ? 0
                        : settings.minScore()),
            workers);
    long misfits = fresh.countLeftOut();
    for (Origin.Stretch kept : origin.kept(backlog.extent().first(), backlog.learnt())) {
      for (long start = kept.start(); start < kept.end(); ) {
        Samples.Stretch older = samples.read(languages, start, kept.end(), MAX_BYTES);
        Sieve.Sifted fitting = sieve.sift(older.pairs());
        fitting.pairs().forEach(pair -> Intake.add(pair, trainer));
        misfits += fitting.countLeftOut();
        start = older.end();
      }
    }
    training.forEach(pair -> Intake.add(pair, trainer));
    if (trainer.size() == 0) {
      return new Candidate(live, false, "no pair of the sample can be trained on");
    }
    long leftOut = trainer.leftOut() + misfits;
    long rolledBack = end - backlog.extent().first() - size();
    Candidate candidate = judged(trainer.train());
    return candidate.reporting(
        "trained on %d pairs, leaving out %d".formatted(pairsOf(candidate.model()), leftOut)
            + (rolledBack > 0 ? " and %d that were rolled back".formatted(rolledBack) : "")
            + fresh.describe());
  }

  /** A model that passes then learns the held-out pairs too, as some of them wait for it. */
  private Candidate judged(Model model) {
    Optional<Comparison> comparison =
        model.equals(live) || (gold.isEmpty() && tests.size() < MIN_TEST_PAIRS)
            ? Optional.empty()
            : Optional.of(
                gold.isEmpty()
                    ? Comparison.onHeldOut(model, live, tests)
                    : Comparison.onGold(model, live, gold));
    String report = comparison.map(figures -> "; " + figures).orElse("");
    if (!comparison.map(Comparison::isNoWorse).orElse(true)) {
      return new Candidate(model, false, report);
    }
    if (heldOut.isEmpty()) {
      return new Candidate(model, true, report);
    }
    Trainer trainer = updating(model, options().tune(List.of()), settings.minScore());
    heldOut.forEach(pair -> Intake.add(pair, trainer));
    return new Candidate(trainer.size() == 0 ? model : trainer.train(), true, report);
  }

  /** The dictionary has entered with the training from nothing, and must not count twice. */
  private Trainer updating(Model model, TrainingOptions options, float minScore) {
    return new Trainer(
        options
            .from(model)
            .tokenizer(model.description().tokenizer())
            .dictionary(Dictionary.NONE)
            .minScore(minScore),
        workers);
  }

  private TrainingOptions options() {
    return settings.training().apply(languages);
  }

  static long pairsOf(Model model) {
    return model.description().trainingPairs();
  }

  /** What a round has made; the live model itself if no pair was new to it. */
  record Candidate(Model model, boolean passes, String report) {
    Candidate reporting(String first) {
      return new Candidate(model, passes, first + report);
    }
  }
}
