package dev.weft.formats.corpus;

import java.util.Locale;
import java.util.function.Consumer;

/**
 * Notices lines that are not each other's translations, by their lengths alone. In translations the
 * logarithms of the lengths go together, and in lines that have slipped they do not. A cumulative
 * sum (Page 1954) of the log odds between those two finds where that starts.
 */
final class Slips {
  /** Lengths are measured against those of so many lines around them. */
  private static final int BLOCK = 1000;

  private static final double ALARM = 30;

  /** A short file has no more lines to show. */
  private static final double ALARM_AT_THE_END = 8;

  /** The lengths of single words, or of a corpus sorted by length, tell nothing. */
  private static final double LEAST_SPREAD = 0.25;

  private static final double LEAST_LOG_LENGTH = Math.log(12);

  /** A stretch whose lengths go together more than this is only loosely translated. */
  private static final double CHANCE = 0.3;

  /** So near the start, all the lines are suspect. */
  private static final int FIRST_LINES = 3;

  private final Consumer<String> warning;
  private final double[][] logs = new double[2][BLOCK];
  private final long[] lines = new long[BLOCK];
  private int size;
  private boolean hasWarned;
  private double sum;

  // Since the sum was last 0: the first line, and the sums of the products and of the squares.
  private long start;
  private double products;
  private double squares;

  Slips(Consumer<String> warning) {
    this.warning = warning;
  }

  void add(long line, int sourceLength, int targetLength) {
    if (!hasWarned && sourceLength > 0 && targetLength > 0) {
      logs[0][size] = Math.log(sourceLength);
      logs[1][size] = Math.log(targetLength);
      lines[size++] = line;
      if (size == BLOCK) {
        judge();
      }
    }
  }

  void finish() {
    judge();
    warnIfOver(ALARM_AT_THE_END);
  }

  private void judge() {
    boolean tells = Math.max(standardise(logs[0]), standardise(logs[1])) >= LEAST_LOG_LENGTH;
    for (int k = 0; k < size && tells && Double.isFinite(logs[0][k] + logs[1][k]); k++) {
      if (sum == 0) {
        start = lines[k];
        products = 0;
        squares = 0;
      }
      double x = logs[0][k];
      double y = logs[1][k];
      sum = Math.max(0, sum - Math.log(0.1 + 0.3 * odds(x, y, 0.75) + 0.6 * odds(x, y, 0.95)));
      products += x * y;
      squares += (x * x + y * y) / 2;
      warnIfOver(ALARM);
    }
    size = 0;
  }

  /** Returns the mean. The values become NaN if they hardly vary. */
  private double standardise(double[] values) {
    double mean = 0;
    double variance = 0;
    for (int k = 0; k < size; k++) {
      mean += values[k] / size;
    }
    for (int k = 0; k < size; k++) {
      variance += (values[k] - mean) * (values[k] - mean) / size;
    }
    double spread = Math.sqrt(variance);
    for (int k = 0; k < size; k++) {
      values[k] = spread < LEAST_SPREAD ? Double.NaN : (values[k] - mean) / spread;
    }
    return mean;
  }

  /** Of two normal values with this correlation, against two with none. */
  private static double odds(double x, double y, double r) {
    return Math.exp((2 * r * x * y - r * r * (x * x + y * y)) / (2 * (1 - r * r)))
        / Math.sqrt(1 - r * r);
  }

  private void warnIfOver(double bound) {
    if (!hasWarned && sum > bound && products < CHANCE * squares) {
      hasWarned = true;
      warning.accept(
          (start <= FIRST_LINES
                  ? "from line 1 on, the two sides do not look like translations of each other, line by line"
                  : String.format(
                      Locale.ROOT,
                      "from about line %d on, the two sides seem to have slipped against each other",
                      start))
              + "; weft sentences pairs the sentences of documents, and with --document-format lines keeps each line whole");
    }
  }
}
