package dev.weft.alignment.pipeline;

import dev.weft.alignment.classifier.LinkClassifier;
import dev.weft.alignment.corpus.Sentence;
import dev.weft.alignment.hmm.HmmAligner;
import dev.weft.alignment.itg.Mira;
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
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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
    Decision untuned = model.decision();
    Trial start = new Trial("nothing", untuned, n -> untuned);
    Trial base = untuned.includes(Voter.ITG) ? withItgWeights(model) : start;
    List<Evidence> evidence = evidence(model, base);
    CrossValidation.Climb<Voting> votes = folds.climbVotes(untuned.voting(), evidence);
    List<Trial> trials =
        new ArrayList<>(
            List.of(
                start,
                new Trial(
                    "the vote",
                    base.decision().with(votes.best()),
                    n -> base.heldOut().apply(n).with(votes.without(n)))));
    // The paper's combinations are there to be compared, so no classifier stands in for them.
    if (untuned.voting().combination() == Combination.POSTERIOR) {
      trials.add(withClassifier(base, evidence));
    }
    if (model.phrases() != null) {
      trials.addAll(trials.stream().skip(1).map(Trial::withoutRepair).toList());
    }
    List<Double> errors =
        trials.stream()
            .map(
                trial ->
                    folds.error(
                        n -> draft(model, trial, n).runThrough(Stage.SPAN_REPAIR).repaired()))
            .toList();
    int best = errors.indexOf(Collections.min(errors));
    workers
        .progress()
        .note(
            String.format(
                Locale.ROOT,
                "tuned %s on %d gold pairs: held-out AER %.1f, untuned %.1f",
                trials.get(best).name(),
                examples.size(),
                100 * errors.get(best),
                100 * errors.get(0)));
    return model.with(trials.get(best).decision());
  }

  /** Trains once for each fold, and once more on all the pairs. */
  private Trial withItgWeights(Model model) {
    Decision untuned = model.decision();
    List<Evidence> pairs = evidence(model, new Trial("", untuned, n -> untuned));
    List<Decision> trained =
        workers.map(
            CrossValidation.FOLDS + 1,
            fold -> {
              List<Integer> used =
                  IntStream.range(0, pairs.size())
                      .filter(n -> n % CrossValidation.FOLDS != fold)
                      .boxed()
                      .toList();
              return untuned.with(
                  Mira.train(
                      used.stream().map(pairs::get).toList(),
                      used.stream().map(folds.gold()::get).toList(),
                      Mira.K));
            });
    return new Trial(
        "the ITG aligner",
        trained.get(CrossValidation.FOLDS),
        n -> trained.get(n % CrossValidation.FOLDS));
  }

  /**
   * It sees the untuned votes: weights fitted to all the gold would leak into its held-out folds.
   */
  private Trial withClassifier(Trial base, List<Evidence> evidence) {
    Voting voting = base.decision().voting();
    LinkClassifier trained =
        LinkClassifier.train(evidence, folds.gold(), voting, CrossValidation.FOLDS, workers);
    LinkClassifier classifier =
        trained.expecting(
            folds.error(
                n ->
                    trained
                        .without(n)
                        .judge(evidence.get(n), evidence.get(n).tally(voting))
                        .links()));
    return new Trial(
        "a link classifier",
        base.decision().with(classifier),
        n -> base.heldOut().apply(n).with(classifier.without(n)));
  }

  private List<Evidence> evidence(Model model, Trial trial) {
    return workers.map(
        examples.size(), n -> draft(model, trial, n).runThrough(Stage.VOTE).evidence());
  }

  private Draft draft(Model model, Trial trial, int n) {
    Example pair = examples.get(n);
    return new Draft(
        model.with(trial.heldOut().apply(n)), pair.source(), pair.target(), pair.annotations());
  }

  record Example(Sentence source, Sentence target, Annotations annotations, GoldLinks gold) {}

  /** A decision, and for each gold pair its twin that never saw that pair. */
  private record Trial(String name, Decision decision, IntFunction<Decision> heldOut) {
    Trial withoutRepair() {
      return new Trial(name, decision.withRepair(false), n -> heldOut.apply(n).withRepair(false));
    }
  }
}
