package dev.weft.alignment.pipeline;

import dev.weft.alignment.classifier.LinkClassifier;
import dev.weft.alignment.corpus.Sentence;
import dev.weft.alignment.hmm.HmmAligner;
import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.redundancy.Candidate;
import dev.weft.alignment.redundancy.Redundancy;
import dev.weft.alignment.redundancy.RedundantWords;
import dev.weft.alignment.scoring.Evidence;
import dev.weft.alignment.tuning.CrossValidation;
import dev.weft.alignment.voting.Combination;
import dev.weft.alignment.voting.Voting;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Fits a model to gold links. Each step is kept only if it lowers the error on gold pairs that it
 * was not fitted to. With no gold links it changes nothing.
 */
final class Tuning {
  private final List<Example> examples;
  private final Workers workers;
  private final CrossValidation folds;

  Tuning(List<Example> examples, Workers workers) {
    this.examples = examples;
    this.workers = workers;
    folds = new CrossValidation(examples.stream().map(Example::gold).toList(), workers);
  }

  /**
   * Each setting is tried by realigning with the baseline's tables, which spares a training run.
   */
  RedundantWords redundantWords(List<Candidate> candidates, HmmAligner baseline) {
    if (examples.isEmpty()) {
      return RedundantWords.choose(candidates, Redundancy.DEFAULT);
    }
    workers.progress().begin("tuning redundant words", 0);
    // Most settings remove the same words from a given pair.
    List<Map<IntList, Links>> known =
        Stream.<Map<IntList, Links>>generate(HashMap::new).limit(examples.size()).toList();
    Function<Redundancy, IntFunction<Links>> realign =
        settings -> {
          RedundantWords words = RedundantWords.choose(candidates, settings);
          return n -> {
            Example pair = examples.get(n);
            Arrangement kept = Arrangement.without(words, pair.source(), pair.target());
            return known
                .get(n)
                .computeIfAbsent(
                    IntList.of(kept.source),
                    key ->
                        kept.align(baseline, pair.source(), pair.target())
                            .means()
                            .grow(Voting.THRESHOLD));
          };
        };
    return RedundantWords.choose(
        candidates, folds.climb(Redundancy.DEFAULT, Redundancy::neighbours, realign).best());
  }

  Model tune(Model model) {
    if (examples.isEmpty()) {
      return model;
    }
    workers.progress().begin("tuning", 0);
    List<Evidence> evidence =
        workers.map(examples.size(), n -> draft(model, n).runThrough(Stage.VOTE).evidence());

    Voting untuned = model.decision().voting();
    CrossValidation.Climb<Voting> weights = folds.climbVotes(untuned, evidence);

    List<Trial> trials = new ArrayList<>();
    trials.add(trial(model, "nothing", model.decision(), n -> model.decision()));
    for (boolean repair : model.phrases() == null ? List.of(true) : List.of(true, false)) {
      trials.add(
          trial(
              model,
              "the vote",
              new Decision(weights.best(), null, repair),
              n -> new Decision(weights.without(n), null, repair)));
    }
    // The paper's combinations are there to be compared, so no classifier stands in for them.
    if (untuned.combination() == Combination.POSTERIOR) {
      // It sees the untuned votes: weights fitted to all the gold would leak into its held-out
      // folds.
      LinkClassifier trained =
          LinkClassifier.train(evidence, folds.gold(), untuned, CrossValidation.FOLDS, workers);
      LinkClassifier classifier =
          trained.expecting(
              folds.error(
                  n ->
                      trained
                          .without(n)
                          .judge(evidence.get(n), evidence.get(n).tally(untuned))
                          .links()));
      for (boolean repair : model.phrases() == null ? List.of(true) : List.of(true, false)) {
        trials.add(
            trial(
                model,
                "a link classifier",
                new Decision(untuned, classifier, repair),
                n -> new Decision(untuned, classifier.without(n), repair)));
      }
    }
    Trial best = Collections.min(trials, Comparator.comparingDouble(Trial::error));
    workers
        .progress()
        .note(
            String.format(
                Locale.ROOT,
                "tuned %s on %d gold pairs: held-out AER %.1f, untuned %.1f",
                best.name(),
                examples.size(),
                100 * best.error(),
                100 * trials.get(0).error()));
    return model.with(best.decision());
  }

  /** Scores a decision by aligning each gold pair with its twin that never saw that pair. */
  private Trial trial(Model model, String name, Decision decision, IntFunction<Decision> heldOut) {
    return new Trial(
        name,
        decision,
        folds.error(
            n -> draft(model.with(heldOut.apply(n)), n).runThrough(Stage.SPAN_REPAIR).repaired()));
  }

  private Draft draft(Model model, int n) {
    Example pair = examples.get(n);
    return new Draft(model, pair.source(), pair.target(), pair.annotations());
  }

  record Example(Sentence source, Sentence target, Annotations annotations, GoldLinks gold) {}

  private record Trial(String name, Decision decision, double error) {}
}
