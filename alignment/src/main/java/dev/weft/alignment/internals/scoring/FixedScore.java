package dev.weft.alignment.internals.scoring;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.counts.Logistic;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.voting.Evidence;

/**
 * A fixed formula in 0..1, which rises with the share of words that both directions link, falls
 * when numbers differ, and is 0 for a copy. It means the same for every model, so models are
 * compared by it. It is also the pair score of a model that has learnt none.
 */
public final class FixedScore {
  private static final float BIAS = -3;
  private static final float COVERAGE_SLOPE = 6;
  private static final float NUMBER_SLOPE = 4;

  private FixedScore() {}

  public static float of(Evidence pair, Agreement agreement) {
    float coverage =
        (coverage(pair.source(), agreement.source, pair.aligner(), true)
                + coverage(pair.target(), agreement.target, pair.aligner(), false))
            / 2;
    return ofOdds(BIAS + COVERAGE_SLOPE * coverage, pair.source(), pair.target());
  }

  /** The score that these log odds give, once numbers and copies are allowed for. */
  public static float ofOdds(float logOdds, Sentence source, Sentence target) {
    return CopiedText.originality(source, target)
        * Logistic.sigmoid(logOdds - NUMBER_SLOPE * Numbers.mismatch(source, target));
  }

  /** A word counts as much as it is usually linked, so an article that is left out costs little. */
  private static float coverage(
      Sentence sentence, float[] linked, HmmAligner aligner, boolean isSource) {
    float covered = 0;
    float expected = 0;
    for (int at = 0; at < linked.length; at++) {
      float weight = 1 - aligner.unlinkedShare(sentence.word(at), isSource);
      covered += weight * linked[at];
      expected += weight;
    }
    return covered / expected;
  }
}
