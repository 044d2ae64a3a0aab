package dev.weft.cli.filtering;

import java.util.Arrays;
import java.util.Locale;

/** How many pairs have each score. Scores have four decimals, so this is exact. */
public final class Distribution {
  static final int STEPS = 10_000;

  private static final int ROWS = 10;
  private static final int BAR_WIDTH = 40;

  private final long[] counts = new long[STEPS + 1];
  private long pairs;

  static int stepOf(float score) {
    return Math.round(score * STEPS);
  }

  void add(int step) {
    counts[step]++;
    pairs++;
  }

  public long pairs() {
    return pairs;
  }

  /** The cut that keeps the pairs with this score or more. */
  public Cut atLeast(float score) {
    int step = stepOf(score) + (stepOf(score) / (float) STEPS < score ? 1 : 0);
    return new Cut(step, counts[step]);
  }

  /** The cut that keeps this share of the pairs, to the nearest pair. */
  public Cut best(double share) {
    long left = Math.round(share * (double) pairs);
    int step = STEPS;
    while (left > counts[step]) {
      left -= counts[step--];
    }
    return new Cut(step, left);
  }

  public long keptBy(Cut cut) {
    return cut.ties() + Arrays.stream(counts, cut.step() + 1, counts.length).sum();
  }

  /** A row for each tenth of the scale, highest first. */
  public String table() {
    long[] rows = new long[ROWS];
    for (int step = 0; step <= STEPS; step++) {
      rows[Math.min(ROWS - 1, step * ROWS / STEPS)] += counts[step];
    }
    long most = Math.max(1, Arrays.stream(rows).max().orElse(0));
    StringBuilder table = new StringBuilder("score             pairs   this or more");
    long sum = 0;
    for (int row = ROWS - 1; row >= 0; row--) {
      sum += rows[row];
      table.append(
          String.format(
                  Locale.ROOT,
                  "\n%.1f to %.1f %,12d %13.1f%%  %s",
                  (double) row / ROWS,
                  (row + 1.0) / ROWS,
                  rows[row],
                  100.0 * (double) sum / (double) Math.max(1, pairs),
                  "#".repeat((int) ((BAR_WIDTH * rows[row] + most - 1) / most)))
              .stripTrailing());
    }
    return table.toString();
  }

  /**
   * A pair passes with a score above this step; and so do the first so many that are just at it.
   */
  public record Cut(int step, long ties) {
    public float score() {
      return step / (float) STEPS;
    }
  }
}
