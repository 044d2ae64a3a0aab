package dev.weft.alignment.internals.sentences;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import dev.weft.alignment.internals.groundwork.counts.Logistic;
import java.util.Arrays;
import java.util.List;

/**
 * What the lengths of a bead say, after Gale and Church (1993), as a ratio against unrelated text.
 *
 * <pre>
 * x     = log(target's length / source's length) - ratio
 * x     ~ Student's t, with the scale² spread · (STEADY + 1 / the mean length)
 * alone = the density of a side's log length, if its k sentences are from one Gamma distribution
 * odds  = log p(x) - the mean of log alone over both sides
 * </pre>
 */
final class Lengths {
  private static final float STEADY = 0.005f;
  private static final float FREEDOM = 6;
  private static final float FIRST_SPREAD = 2.5f;
  private static final float CREDIT = 0.75f;

  /** Of real text. It weighs as much as {@link #PRIOR_BEADS} sentences. */
  private static final float FIRST_SHAPE = 2;

  /** The first guesses weigh as much as so many beads. */
  private static final float PRIOR_BEADS = 20;

  /** By side, and at {@code first * Bead.MOST + count - 1}. */
  private final float[][] logs;

  private final float[][] alone;
  private final float firstRatio;
  private final float ratio;
  private final float spread;

  private Lengths(float[][] logs, float[][] alone, float firstRatio, float ratio, float spread) {
    this.logs = logs;
    this.alone = alone;
    this.firstRatio = firstRatio;
    this.ratio = ratio;
    this.spread = spread;
  }

  /** Before any bead is known. */
  static Lengths of(List<Half> halves) {
    float[][] logs = new float[2][];
    float[][] alone = new float[2][];
    float[] totals = new float[2];
    float[] means = new float[2];
    for (int side = 0; side < 2; side++) {
      int[] lengths = halves.get(side).sentences.stream().mapToInt(one -> of(one.text())).toArray();
      totals[side] = (float) Arrays.stream(lengths).sum() + 1;
      means[side] = totals[side] / Math.max(1, lengths.length);
      float mean = means[side];
      float variance =
          (float)
              Arrays.stream(lengths)
                  .mapToDouble(length -> (length / mean - 1) * (length / mean - 1))
                  .sum();
      float shape =
          Math.max(
              FIRST_SHAPE, (lengths.length + PRIOR_BEADS) / (variance + PRIOR_BEADS / FIRST_SHAPE));
      logs[side] = new float[lengths.length * Bead.MOST];
      alone[side] = new float[logs[side].length];
      for (int n = 0; n < lengths.length; n++) {
        for (int k = 0, sum = 0; k < Bead.MOST && n + k < lengths.length; k++) {
          sum += lengths[n + k];
          logs[side][n * Bead.MOST + k] = Logistic.roughLog((float) sum);
          alone[side][n * Bead.MOST + k] = logGamma(shape * (k + 1), shape * sum / mean);
        }
      }
    }
    // A missing chapter misleads the first of these, and a habit of shorter sentences the second.
    float[] guesses = {
      Logistic.roughLog(totals[1] / totals[0]), Logistic.roughLog(means[1] / means[0]), 0
    };
    Arrays.sort(guesses);
    return new Lengths(logs, alone, guesses[1], guesses[1], FIRST_SPREAD);
  }

  /** About the letters that a text would have in Latin script, and at least 1. */
  private static int of(String text) {
    int length = 3;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      length +=
          c < 0x300
              ? (c == ' ' ? 0 : 1)
              : UCharacter.hasBinaryProperty(c, UProperty.IDEOGRAPHIC)
                  ? 3
                  : c >= 0xAC00 && c <= 0xD7A3
                      ? 2
                      : UCharacter.hasBinaryProperty(c, UProperty.DEFAULT_IGNORABLE_CODE_POINT)
                              || (c >= 0x300 && c < 0x370)
                          ? 0
                          : 1;
    }
    return length;
  }

  /** The density of log z. Real text has more very long and very short sentences than that. */
  private static float logGamma(float shape, float z) {
    // With Stirling's formula for the logarithm of the gamma function.
    float log =
        shape * Logistic.roughLog(z / shape)
            + shape
            - z
            + Logistic.roughLog(shape) / 2
            - 0.919f
            - 1 / (12 * shape);
    return Logistic.roughLog(Logistic.roughExp(Math.max(-30, log)) + 0.02f);
  }

  /** Fitted to some beads. */
  Lengths after(List<Bead> beads) {
    float weights = PRIOR_BEADS * 0.2f;
    float sum = weights * firstRatio;
    float count = PRIOR_BEADS;
    float squares = count * FIRST_SPREAD;
    for (Bead bead : beads) {
      if (bead.isPair()) {
        float one = logs[0][bead.source() * Bead.MOST + bead.sources() - 1];
        float other = logs[1][bead.target() * Bead.MOST + bead.targets() - 1];
        float x = other - one - ratio;
        float scaled = x * x / variance(one, other);
        float weight = bead.probability() * (FREEDOM + 1) / (FREEDOM + scaled / spread);
        float exactness = weight * 0.015f / variance(one, other);
        weights += exactness;
        sum += exactness * (other - one);
        count += bead.probability();
        squares += weight * scaled;
      }
    }
    return new Lengths(logs, alone, firstRatio, sum / weights, squares / count);
  }

  private static float variance(float one, float other) {
    return STEADY + Logistic.roughExp(-(one + other) / 2);
  }

  float odds(int source, int sources, int target, int targets) {
    int one = source * Bead.MOST + sources - 1;
    int other = target * Bead.MOST + targets - 1;
    float x = logs[1][other] - logs[0][one] - ratio;
    float variance = spread * variance(logs[0][one], logs[1][other]);
    return CREDIT
        * (-0.96f
            - Logistic.roughLog(variance) / 2
            - (FREEDOM + 1) / 2 * Logistic.roughLog(1 + x * x / (variance * FREEDOM))
            - (alone[0][one] + alone[1][other]) / 2);
  }
}
