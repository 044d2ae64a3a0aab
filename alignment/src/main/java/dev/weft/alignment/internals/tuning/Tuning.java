package dev.weft.alignment.internals.tuning;

import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.model.SelectionRules;
import dev.weft.alignment.internals.phrases.Repair;
import dev.weft.alignment.internals.stages.Draft;
import dev.weft.alignment.internals.stages.Stage;
import dev.weft.alignment.internals.voters.Voters;
import dev.weft.alignment.internals.voters.polling.GoldExample;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.internals.voting.CrossValidation;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.internals.voting.Voting;
import dev.weft.alignment.internals.voting.classifier.LinkClassifier;
import dev.weft.alignment.options.Combination;
import dev.weft.alignment.parallel.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits a model to gold links. Each step is kept only if it lowers the error on gold pairs that it
 * was not fitted to.
 */
public final class Tuning {
  /**
   * A held-out pair is judged by one network, and new text by the mean of all. This, over the
   * number of pairs, is the share of its error that a classifier is let off for that. Chosen with
   * 30 pairs of each dev split.
   */
  private static final double ALLOWANCE = 3;

  private static final int FEW_PAIRS = 20;

  private final List<GoldExample> examples;
  private final Workers workers;
  private final CrossValidation folds;

  public Tuning(List<GoldExample> examples, Workers workers) {
    this.examples = examples;
    this.workers = workers;
    folds = new CrossValidation(examples.stream().map(GoldExample::gold).toList(), workers);
  }

  public ModelParts tune(ModelParts model) {
    return tune(model, this::withVotersThatLearn);
  }

  /** The same with no change to any voter, so that the earlier rules undo it. */
  public SelectionRules tuneRules(ModelParts model) {
    return tune(model, start -> start).rules();
  }

  private ModelParts tune(ModelParts model, UnaryOperator<Trial> first) {
    workers.progress().begin("tuning", 0);
    Trial start = new Trial("nothing", model, n -> model);
    Trial base = first.apply(start);
    List<Evidence> evidence = evidence(base);
    Voting untuned = model.rules().voting();
    CrossValidation.Climb<Voting> votes = folds.climbVotes(untuned, evidence);
    List<Trial> trials =
        new ArrayList<>(
            List.of(
                start,
                base.withRules(
                    "the vote",
                    rules -> rules.with(votes.best()),
                    (rules, n) -> rules.with(votes.without(n)))));
    // The paper's combinations are there to be compared, so no classifier stands in for them.
    if (untuned.combination() == Combination.POSTERIOR) {
      trials.add(withClassifier(base, evidence));
    }
    if (model.phrases().isPresent()) {
      trials.addAll(
          trials.stream()
              .skip(1)
              .flatMap(trial -> Stream.of(Repair.NEVER, Repair.ALWAYS).map(trial::with))
              .toList());
    }
    List<Double> errors =
        trials.stream()
            .map(
                trial -> folds.error(n -> draft(trial, n).runThrough(Stage.SPAN_REPAIR).repaired()))
            .toList();
    List<Double> expected =
        IntStream.range(0, trials.size())
            .mapToObj(k -> errors.get(k) * whenWhole(trials.get(k)))
            .toList();
    int best = expected.indexOf(Collections.min(expected));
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
    return trials.get(best).model();
  }

  /** The share of its held-out error that a trial is likely to have as it is kept. */
  private double whenWhole(Trial trial) {
    return trial.model().rules().classifier() == null || examples.size() < FEW_PAIRS
        ? 1
        : 1 - ALLOWANCE / examples.size();
  }

  private Trial withVotersThatLearn(Trial start) {
    Trial trial = start;
    for (Voter.Kind<?> kind : Voters.all()) {
      Optional<Voter.Learner> learner = start.model().asked(kind).flatMap(Voter::learner);
      if (learner.isPresent()) {
        trial = withLearnt(kind, learner.get(), trial);
      }
    }
    return trial;
  }

  /** Trains once for each fold, and once more on all the pairs. */
  private Trial withLearnt(Voter.Kind<?> kind, Voter.Learner learner, Trial before) {
    List<Evidence> pairs = evidence(before);
    List<Voter> trained =
        workers.map(
            CrossValidation.FOLDS + 1,
            fold -> {
              List<Integer> used =
                  IntStream.range(0, pairs.size())
                      .filter(n -> n % CrossValidation.FOLDS != fold)
                      .boxed()
                      .toList();
              return learner.learn(
                  used.stream().map(pairs::get).toList(),
                  used.stream().map(folds.gold()::get).toList());
            });
    return new Trial(
        kind.id(),
        before.model().with(kind, trained.get(CrossValidation.FOLDS)),
        n -> before.heldOut().apply(n).with(kind, trained.get(n % CrossValidation.FOLDS)));
  }

  /**
   * It sees the untuned votes: weights fitted to all the gold would leak into its held-out folds.
   */
  private Trial withClassifier(Trial base, List<Evidence> evidence) {
    Voting voting = base.model().rules().voting();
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
    return base.withRules(
        "a link classifier",
        rules -> rules.with(classifier),
        (rules, n) -> rules.with(classifier.without(n)));
  }

  private List<Evidence> evidence(Trial trial) {
    return workers.map(examples.size(), n -> draft(trial, n).runThrough(Stage.VOTE).evidence());
  }

  private Draft draft(Trial trial, int n) {
    return new Draft(trial.heldOut().apply(n), examples.get(n).text());
  }

  /** A model, and for each gold pair its twin that never saw that pair. */
  private record Trial(String name, ModelParts model, IntFunction<ModelParts> heldOut) {
    Trial withRules(
        String step,
        UnaryOperator<SelectionRules> onAll,
        BiFunction<SelectionRules, Integer, SelectionRules> withoutPair) {
      return new Trial(
          step,
          model.with(onAll.apply(model.rules())),
          n -> {
            ModelParts twin = heldOut.apply(n);
            return twin.with(withoutPair.apply(twin.rules(), n));
          });
    }

    Trial with(Repair repair) {
      return withRules(name, rules -> rules.with(repair), (rules, n) -> rules.with(repair));
    }
  }
}
