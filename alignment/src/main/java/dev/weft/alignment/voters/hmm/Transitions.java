package dev.weft.alignment.voters.hmm;

import dev.weft.alignment.groundwork.corpus.Sentence;

/**
 * Scratch space for the jump probabilities of one pair in one direction. Position 0 is the start, 1
 * to n are the given words, and n + 1 is the end.
 */
final class Transitions {
  private static final int REACH = Jumps.REACH;
  private static final int BUCKETS = Jumps.BUCKETS;
  private static final int BACK = 0;
  private static final int AHEAD = BUCKETS - 1;
  private static final int POSITIONS = HmmAligner.MAX_LENGTH + 2;

  /** By position and bucket: all that depends on where a jump starts, with its normalisation. */
  private final float[] leaving = new float[POSITIONS * BUCKETS];

  private final float[] sumsAhead = new float[POSITIONS];
  private final int[] givenRows = new int[POSITIONS];
  private final int[] emittedRows = new int[POSITIONS];
  private float[] reached = new float[0];
  private float[] emitted = new float[0];
  private float[] previous = new float[0];

  void load(Sentence givenWords, Sentence emittedWords, Jumps jumps) {
    int n = givenWords.length();
    reached = jumps.factors[Jumps.REACHED];
    emitted = jumps.factors[Jumps.EMITTED];
    previous = jumps.factors[Jumps.PREVIOUS];
    loadRows(givenWords, jumps.given, givenRows);
    loadRows(emittedWords, jumps.emitted, emittedRows);
    // All far positions on one side share a bucket, so their part of a sum is a running total.
    float sum = 0;
    for (int k = n + 1; k > REACH; k--) {
      sum += reached[givenRows[k] + AHEAD];
      sumsAhead[k - REACH - 1] = sum;
    }
    float sumBack = 0;
    for (int p = 0; p <= n; p++) {
      sumBack += p - REACH > 1 ? reached[givenRows[p - REACH - 1] + BACK] : 0;
      normalize(p, n, jumps.leaving, sumBack);
    }
  }

  private static void loadRows(Sentence words, WordClasses classes, int[] rows) {
    rows[0] = BUCKETS * WordClasses.BOUNDARY;
    for (int at = 0; at < words.length(); at++) {
      rows[at + 1] = BUCKETS * classes.of(words.word(at));
    }
    rows[words.length() + 1] = rows[0];
  }

  private void normalize(int p, int n, float[] weights, float sumBack) {
    int row = givenRows[p];
    int first = Math.max(1, p - REACH);
    int last = Math.min(n + 1, p + REACH);
    float back = first > 1 ? weights[row + BACK] / (first - 1) : 0;
    float ahead = last <= n ? weights[row + AHEAD] / (n + 1 - last) : 0;
    float sum = back * sumBack + ahead * sumsAhead[p];
    for (int k = first, bucket = first - p + REACH + 1; k <= last; k++, bucket++) {
      sum += weights[row + bucket] * reached[givenRows[k] + bucket];
    }
    float scale = (1 - Lattice.NULL_PROBABILITY) / sum;
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      leaving[p * BUCKETS + bucket] = weights[row + bucket] * scale;
    }
    leaving[p * BUCKETS + BACK] = back * scale;
    leaving[p * BUCKETS + AHEAD] = ahead * scale;
  }

  /** The probability of a jump, which sums to 1 with NULL's over all places to go. */
  float probability(int from, int to) {
    int bucket = Jumps.bucket(to - from);
    return leaving[from * BUCKETS + bucket] * reached[givenRows[to] + bucket];
  }

  /** The same, adjusted for the word that the jump emits and the one before it. */
  float weight(int from, int to, int step) {
    int bucket = Jumps.bucket(to - from);
    return leaving[from * BUCKETS + bucket]
        * reached[givenRows[to] + bucket]
        * (emitted[emittedRows[step + 1] + bucket] * previous[emittedRows[step] + bucket]);
  }

  void count(int from, int to, int step, float count, JumpCounts counts) {
    counts.add(
        Jumps.bucket(to - from),
        givenRows[from],
        givenRows[to],
        emittedRows[step + 1],
        emittedRows[step],
        count);
  }
}
