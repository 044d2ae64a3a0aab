package dev.weft.alignment.internals.scoring;

import dev.weft.alignment.internals.groundwork.counts.Logistic;

/**
 * The probability that a link is right, for a model that has seen no gold links. Posteriors are too
 * sure of themselves, the more so in a pair that the model hardly understands, so they pass through
 * a logistic curve whose three constants were chosen on the dev splits.
 */
public final class LinkConfidence {
  private static final float BIAS = -0.75f;
  private static final float BELIEF_SLOPE = 0.47f;
  private static final float AGREEMENT_SLOPE = 2.5f;

  private LinkConfidence() {}

  /** The confidence of a link with this posterior, in a pair with this agreement. */
  public static float of(float posterior, Agreement agreement) {
    return Logistic.sigmoid(
        BIAS
            + BELIEF_SLOPE * Logistic.logit(posterior)
            + AGREEMENT_SLOPE * agreement.shareOfLongerSide());
  }
}
