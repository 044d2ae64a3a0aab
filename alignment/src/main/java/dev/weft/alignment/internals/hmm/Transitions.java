package dev.weft.alignment.internals.hmm;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.vectors.Loops;
import it.unimi.dsi.fastutil.floats.FloatArrays;
import java.util.Arrays;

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

  private final float[] sumsAhead = new float[POSITIONS];
  private final int[] givenRows = new int[POSITIONS];
  private final int[] emittedRows = new int[POSITIONS];

  // By position less 1: the factor of the word that a far jump reaches.
  private final float[] reachedBack = new float[POSITIONS + 2 * Loops.LANES];
  private final float[] reachedAhead = new float[reachedBack.length];

  /** The rows of the given words in {@link Jumps#reaching}, by position plus {@link #REACH}. */
  private final int[] reachedRows = new int[POSITIONS + 2 * REACH + 1];

  private final float[] band = new float[Loops.LANES];

  /**
   * The probability of each jump, at {@code LANES + from * stride + to - 1}. With NULL's, a row
   * sums to 1.
   */
  float[] moves = new float[0];

  int stride;

  /** The probability of all the jumps from a position together; the rest is that of NULL. */
  private float linked;

  /** The factors of the word that a step emits and of the one before it; see {@link #centre}. */
  float[] byWidth = new float[0];

  void load(Sentence givenWords, Sentence emittedWords, Jumps jumps, float linked, Loops loops) {
    this.linked = linked;
    int n = givenWords.length();
    loadRows(givenWords, jumps.given, givenRows);
    loadRows(emittedWords, jumps.emitted, emittedRows);
    // A band can reach past both ends of its row.
    stride = Loops.padded(n + 1) + Loops.LANES;
    moves = FloatArrays.grow(moves, (n + 1) * stride + Loops.LANES, 0);
    byWidth = FloatArrays.grow(byWidth, emittedWords.length() * Loops.WINDOW, 0);
    loadMoves(n, jumps, loops);
    for (int step = 0; step < emittedWords.length(); step++) {
      loops.window(
          byWidth,
          step * Loops.WINDOW,
          jumps.factors[Jumps.EMITTED],
          emittedRows[step + 1],
          jumps.factors[Jumps.PREVIOUS],
          emittedRows[step]);
    }
  }

  private static void loadRows(Sentence words, WordClasses classes, int[] rows) {
    rows[0] = BUCKETS * WordClasses.BOUNDARY;
    for (int at = 0; at < words.length(); at++) {
      rows[at + 1] = BUCKETS * classes.of(words.word(at));
    }
    rows[words.length() + 1] = rows[0];
  }

  private void loadMoves(int n, Jumps jumps, Loops loops) {
    float[] reached = jumps.reaching;
    Arrays.fill(reachedRows, 0, n + 2 * REACH + 2, reached.length - BUCKETS);
    System.arraycopy(givenRows, 1, reachedRows, REACH + 1, n + 1);
    // All far positions on one side share a bucket, so their part of a sum is a running total.
    float sum = 0;
    for (int k = n + 1; k > 0; k--) {
      reachedBack[k - 1] = reached[givenRows[k] + BACK];
      reachedAhead[k - 1] = reached[givenRows[k] + AHEAD];
      sum += reachedAhead[k - 1];
      sumsAhead[k] = sum;
    }
    float sumBack = 0;
    for (int p = 0; p <= n; p++) {
      sumBack += p - REACH > 1 ? reachedBack[p - REACH - 2] : 0;
      loadMovesFrom(p, n, jumps.leaving, reached, sumBack, loops);
    }
  }

  private void loadMovesFrom(
      int p, int n, float[] weights, float[] reached, float sumBack, Loops loops) {
    int row = givenRows[p];
    int first = Math.max(1, p - REACH);
    int last = Math.min(n + 1, p + REACH);
    float back = first > 1 ? weights[row + BACK] / (first - 1) : 0;
    float ahead = last <= n ? weights[row + AHEAD] / (n + 1 - last) : 0;
    float sum = back * sumBack + (last <= n ? ahead * sumsAhead[last + 1] : 0);
    for (int k = 0; k <= 2 * REACH; k++) {
      float factor = reached[reachedRows[p + k] + k + 1];
      band[k] = factor;
      sum += weights[row + k + 1] * factor;
    }
    float scale = linked / sum;
    int at = Loops.LANES + p * stride;
    loops.either(moves, at, n + 1, p, back * scale, reachedBack, ahead * scale, reachedAhead);
    loops.band(moves, at + p - REACH - 1, weights, row + 1, scale, band);
    // The band's last lane is a far jump already.
    moves[at + p + REACH] = ahead * scale * reachedAhead[p + REACH];
  }

  /** A step's factor for a jump is at this index of {@link #byWidth}, plus the jump's width. */
  int centre(int step) {
    return step * Loops.WINDOW + Loops.CENTRE;
  }

  float probability(int from, int to) {
    return moves[Loops.LANES + from * stride + to - 1];
  }

  /** The same, adjusted for the word that the jump emits and the one before it. */
  float weight(int from, int to, int centre) {
    return probability(from, to)
        * byWidth[centre + Math.max(-Loops.CENTRE, Math.min(Loops.CENTRE, to - from))];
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
