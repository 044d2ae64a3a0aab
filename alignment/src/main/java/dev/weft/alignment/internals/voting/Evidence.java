package dev.weft.alignment.internals.voting;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.hmm.LinkWeights;
import dev.weft.alignment.internals.hmm.Posteriors;
import java.util.List;

/**
 * All that the voters have said about one pair.
 *
 * @param aligner the baseline aligner, for what it knows of each word
 * @param weights the baseline's emission weights
 * @param posteriors the baseline's posteriors, which exist even if it does not vote
 */
public record Evidence(
    Sentence source,
    Sentence target,
    HmmAligner aligner,
    LinkWeights weights,
    Posteriors posteriors,
    List<Ballot> ballots) {
  /** What the baseline makes of a pair, beside these ballots. */
  public static Evidence of(
      Sentence source, Sentence target, HmmAligner aligner, List<Ballot> ballots) {
    return of(source, target, aligner, aligner.weigh(source, target), ballots);
  }

  public static Evidence of(
      Sentence source,
      Sentence target,
      HmmAligner aligner,
      LinkWeights weights,
      List<Ballot> ballots) {
    return new Evidence(
        source, target, aligner, weights, aligner.align(source, target, weights), ballots);
  }

  /** As the pair score sees it: a translation may have an order that the corpus never had. */
  public Evidence whateverTheOrder() {
    float sure = settings().of(Setting.SURE_DIRECTION);
    return sure > 1
        ? this
        : new Evidence(
            source,
            target,
            aligner,
            weights,
            posteriors.whateverTheOrder(weights, sure, settings().of(Setting.NULL_PROBABILITY)),
            ballots);
  }

  /** Those of the model. */
  public Settings settings() {
    return aligner.settings();
  }

  /** The votes under these rules. */
  public Grid tally(Voting voting) {
    return voting.tally(ballots, source, target);
  }

  /** Everyone who voted on any of these pairs, sorted. */
  public static List<String> voters(List<Evidence> pairs) {
    return pairs.stream()
        .flatMap(pair -> pair.ballots().stream())
        .map(Ballot::voter)
        .distinct()
        .sorted()
        .toList();
  }
}
