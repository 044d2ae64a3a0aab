package dev.weft.alignment.internals.hmm;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * The jump distribution of one direction (Vogel, Ney and Tillmann 1996). Immutable.
 *
 * <p>Each width up to {@link #REACH} has a weight; all longer jumps one way share one. Four factors
 * then adjust a jump for the words around it, as He (2007) does for the first: the given word that
 * it leaves and the one that it reaches, the word being emitted and the one before that.
 */
final class Jumps {
  static final int REACH = 7;

  /** Buckets: far backwards, each width from -REACH to REACH, far forwards. */
  static final int BUCKETS = 2 * REACH + 3;

  static final int LEFT = 0;
  static final int REACHED = 1;
  static final int EMITTED = 2;
  static final int PREVIOUS = 3;
  static final int FACTORS = 4;

  final WordClasses given;
  final WordClasses emitted;
  final float[] weights;

  /** By factor, then at {@code class * BUCKETS + bucket}. */
  final float[][] factors;

  /** The weights times the first factor. */
  final float[] leaving;

  /** The second factor, and then a row of zeros for the places outside a sentence. */
  final float[] reaching;

  Jumps(WordClasses given, WordClasses emitted, float[] weights, float[][] factors) {
    reaching = Arrays.copyOf(factors[REACHED], factors[REACHED].length + BUCKETS);
    this.given = given;
    this.emitted = emitted;
    this.weights = weights;
    this.factors = factors;
    leaving = new float[factors[LEFT].length];
    for (int at = 0; at < leaving.length; at++) {
      leaving[at] = weights[at % BUCKETS] * factors[LEFT][at];
    }
  }

  /** A mild preference for the next word, and none that depends on words. */
  static Jumps initial(WordClasses given, WordClasses emitted) {
    float[] weights = new float[BUCKETS];
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      weights[bucket] = 1f / (1 + Math.abs(bucket - bucket(1)));
    }
    float[][] factors = new float[FACTORS][];
    for (int factor = 0; factor < FACTORS; factor++) {
      factors[factor] = new float[(factor < EMITTED ? given : emitted).size * BUCKETS];
      Arrays.fill(factors[factor], 1);
    }
    return new Jumps(given, emitted, weights, factors);
  }

  Jumps with(WordClasses otherGiven, WordClasses otherEmitted) {
    return new Jumps(otherGiven, otherEmitted, weights, factors);
  }

  static int bucket(int width) {
    return Math.max(0, Math.min(BUCKETS - 1, width + REACH + 1));
  }

  void write(BinaryOutput out) throws IOException {
    out.writeFloats(weights);
    for (float[] factor : factors) {
      out.writeFloats(factor);
    }
  }

  static Jumps read(BinaryInput in, WordClasses given, WordClasses emitted) throws IOException {
    return new Jumps(
        given,
        emitted,
        in.readFloats(),
        new float[][] {in.readFloats(), in.readFloats(), in.readFloats(), in.readFloats()});
  }
}
