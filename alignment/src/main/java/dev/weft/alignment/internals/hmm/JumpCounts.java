package dev.weft.alignment.internals.hmm;

import java.util.Arrays;

/** Expected jumps of one direction, in fixed point, so that sums do not depend on thread order. */
final class JumpCounts {
  private static final float PRIOR = 5;
  private static final float FLATTENING = 0.9f;
  private static final int NEAR = 3;
  private static final float UNIT = 1 << 20;

  private final JumpPrior prior;
  private final long[][] counts = new long[Jumps.FACTORS][];

  JumpCounts(JumpPrior prior) {
    this.prior = prior;
    Arrays.setAll(counts, factor -> new long[prior.jumps().factors[factor].length]);
  }

  /** Adds a jump; the four rows are those of its words in {@link Jumps#factors}. */
  void add(int bucket, int leftRow, int reachedRow, int emittedRow, int previousRow, float count) {
    long units = (long) (count * UNIT);
    counts[Jumps.LEFT][leftRow + bucket] += units;
    counts[Jumps.REACHED][reachedRow + bucket] += units;
    counts[Jumps.EMITTED][emittedRow + bucket] += units;
    counts[Jumps.PREVIOUS][previousRow + bucket] += units;
  }

  JumpCounts merge(JumpCounts other) {
    for (int factor = 0; factor < Jumps.FACTORS; factor++) {
      for (int at = 0; at < counts[factor].length; at++) {
        counts[factor][at] += other.counts[factor][at];
      }
    }
    return this;
  }

  Jumps estimate() {
    double[] overall = new double[Jumps.BUCKETS];
    Jumps before = prior.jumps();
    Arrays.setAll(
        overall,
        bucket -> 1 + prior.strength() * StrictMath.pow(before.weights[bucket], 1 / FLATTENING));
    for (int at = 0; at < counts[Jumps.LEFT].length; at++) {
      overall[at % Jumps.BUCKETS] += counts[Jumps.LEFT][at] / (double) UNIT;
    }
    double total = Arrays.stream(overall).sum();
    float[] weights = new float[Jumps.BUCKETS];
    double[] expected = new double[Jumps.BUCKETS];
    for (int bucket = 0; bucket < Jumps.BUCKETS; bucket++) {
      weights[bucket] = (float) StrictMath.pow(overall[bucket] / total, FLATTENING);
      expected[group(bucket)] += overall[bucket] / total;
    }
    float[][] factors = new float[Jumps.FACTORS][];
    Arrays.setAll(factors, factor -> ratios(factor, expected));
    return new Jumps(before.given, before.emitted, weights, factors);
  }

  /**
   * How much more often each class makes a jump than words in general. The four factors overlap, so
   * each is damped by a square root.
   */
  private float[] ratios(int factor, double[] expected) {
    long[] counts = this.counts[factor];
    float[] before = prior.jumps().factors[factor];
    float[] ratios = new float[counts.length];
    for (int row = 0; row < counts.length; row += Jumps.BUCKETS) {
      double[] observed = new double[Jumps.BUCKETS];
      double strength = PRIOR + prior.strengths(factor)[row / Jumps.BUCKETS];
      double total = strength;
      for (int bucket = 0; bucket < Jumps.BUCKETS; bucket++) {
        observed[group(bucket)] += counts[row + bucket] / (double) UNIT;
        total += counts[row + bucket] / (double) UNIT;
      }
      for (int bucket = 0; bucket < Jumps.BUCKETS; bucket++) {
        int group = group(bucket);
        double old = before[row + bucket];
        ratios[row + bucket] =
            (float) Math.sqrt((observed[group] / expected[group] + strength * old * old) / total);
      }
    }
    return ratios;
  }

  /** A word has too few jumps to tell the longer widths apart. */
  private static int group(int bucket) {
    return Math.max(Jumps.bucket(-NEAR), Math.min(Jumps.bucket(NEAR), bucket));
  }
}
