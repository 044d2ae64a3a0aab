package dev.weft.alignment.internals.scoring;

import dev.weft.alignment.internals.groundwork.counts.Logistic;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;

/**
 * The probability that a link is right, for a model that has seen no gold links. Posteriors are too
 * sure of themselves, the more so in a pair that the model hardly understands, so they pass through
 * a logistic curve whose three constants were chosen on the dev splits.
 */
public final class LinkConfidence {

  private LinkConfidence() {}

  /** The confidence of a link with this posterior, in a pair with this agreement. */
  public static float of(float posterior, Agreement agreement, Settings settings) {
    return Logistic.sigmoid(
        settings.of(Setting.CONFIDENCE_BIAS)
            + settings.of(Setting.BELIEF_SLOPE) * Logistic.logit(posterior)
            + settings.of(Setting.AGREEMENT_SLOPE) * agreement.shareOfLongerSide());
  }
}
