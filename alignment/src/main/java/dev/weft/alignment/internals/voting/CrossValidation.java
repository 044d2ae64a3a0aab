package dev.weft.alignment.internals.voting;

import dev.weft.alignment.links.Accuracy;
import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.parallel.Workers;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Gold pairs in folds, so that whatever is tuned is judged on pairs that it has not seen. */
public record CrossValidation(List<GoldLinks> gold, Workers workers) {
  /** Pair n is in fold n mod this. */
  public static final int FOLDS = 4;

  private static final int MAX_STEPS = 20;

  /** The error of some links over all the gold pairs. */
  public double error(IntFunction<Links> linksOfPair) {
    return error(workers.map(gold.size(), linksOfPair), n -> true);
  }

  private double error(List<Links> links, IntPredicate counted) {
    Accuracy accuracy = Accuracy.ZERO;
    for (int n = 0; n < gold.size(); n++) {
      accuracy = counted.test(n) ? accuracy.plus(links.get(n), gold.get(n)) : accuracy;
    }
    return accuracy.aer();
  }

  /**
   * Hill-climbs a setting for the F-score. Each fold is aligned with what the other folds chose; if
   * that does not beat the start, the start is kept.
   *
   * @param align gives the links of a gold pair under a setting
   */
  public <S> Climb<S> climb(
      S start, Function<S, List<S>> neighbours, Function<S, IntFunction<Links>> align) {
    Map<S, List<Links>> cache = new HashMap<>();
    Function<S, List<Links>> links =
        setting ->
            cache.computeIfAbsent(setting, key -> workers.map(gold.size(), align.apply(key)));
    List<S> byFold =
        IntStream.range(0, FOLDS)
            .mapToObj(fold -> climbOn(n -> n % FOLDS != fold, start, neighbours, links))
            .toList();
    List<Links> heldOut =
        IntStream.range(0, gold.size())
            .mapToObj(n -> links.apply(byFold.get(n % FOLDS)).get(n))
            .toList();
    return error(heldOut, n -> true) < error(links.apply(start), n -> true)
        ? new Climb<>(climbOn(n -> true, start, neighbours, links), byFold)
        : new Climb<>(start, Collections.nCopies(FOLDS, start));
  }

  /** Climbs the weights of the voters that these pairs have, and the threshold. */
  public Climb<Voting> climbVotes(Voting start, List<Evidence> pairs) {
    List<String> voters = Evidence.voters(pairs);
    return climb(
        start,
        voting -> voting.neighbours(voters),
        voting -> n -> voting.decide(pairs.get(n).ballots(), pairs.get(n).tally(voting)));
  }

  private <S> S climbOn(
      IntPredicate counted,
      S start,
      Function<S, List<S>> neighbours,
      Function<S, List<Links>> links) {
    S best = start;
    double least = error(links.apply(start), counted);
    for (int step = 0; step < MAX_STEPS; step++) {
      double before = least;
      for (S next : neighbours.apply(best)) {
        double error = error(links.apply(next), counted);
        if (error < least) {
          best = next;
          least = error;
        }
      }
      if (least == before) {
        break;
      }
    }
    return best;
  }

  /** The setting that all pairs chose, and for each fold the one that was chosen without it. */
  public record Climb<S>(S best, List<S> byFold) {
    /** The setting that did not see this pair. */
    public S without(int pair) {
      return byFold.get(pair % FOLDS);
    }
  }
}
