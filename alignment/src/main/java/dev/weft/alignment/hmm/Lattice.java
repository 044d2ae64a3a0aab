package dev.weft.alignment.hmm;

import dev.weft.alignment.corpus.Sentence;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Scratch space for the forward-backward algorithm in one direction.
 *
 * <p>Position 0 is the start, 1 to n are the given words, and n + 1 is the end. NULL keeps the
 * position, so one mass for each position is the whole state. Near jumps are a band, and far ones
 * are running sums, which makes a step linear in n.
 */
final class Lattice {
  static final float NULL_PROBABILITY = 0.2f;

  private static final float BEAM = 1e-3f;

  private static final float MIN_COUNTED = 1e-3f;

  private static final int REACH = Jumps.REACH;
  private static final int BUCKETS = Jumps.BUCKETS;
  private static final int BACK = 0;
  private static final int AHEAD = BUCKETS - 1;
  private static final int POSITIONS = HmmAligner.MAX_LENGTH + 2;

  /** By position and bucket; a far bucket lacks the factor of the word that is reached. */
  private final float[] transitions = new float[POSITIONS * BUCKETS];

  private final float[] reachedFromAfar = new float[POSITIONS];
  private final float[] reachedFromBehind = new float[POSITIONS];
  private final float[] wordFactors = new float[POSITIONS * BUCKETS];
  private final int[] givenRows = new int[POSITIONS];
  private final int[] emittedRows = new int[POSITIONS];
  private final float[] scales = new float[POSITIONS];
  private final float[] arriving = new float[POSITIONS];
  private final float[] beta = new float[POSITIONS];
  private final float[] farSums = new float[POSITIONS];
  private float[] masses = new float[0];
  private int n;
  private float beam;

  /** The probability that emitted word j comes from given word i, at {@code j * n + i}. */
  float[] posteriors = new float[0];

  /** A position with less of the forward mass is dropped. Even a flat mass stays well above it. */
  static float beam(int given) {
    return Math.min(BEAM, 0.05f / given);
  }

  /** IBM model 1: every position is equally likely. */
  void runWithoutJumps(float[] emissions, int given, int emitted) {
    resize(given, emitted);
    for (int row = 0; row < emitted * n; row += n) {
      float sum = n * NULL_PROBABILITY / (1 - NULL_PROBABILITY);
      for (int i = 0; i < n; i++) {
        sum += emissions[row + i];
      }
      float scale = 1 / sum;
      for (int i = 0; i < n; i++) {
        posteriors[row + i] = emissions[row + i] * scale;
      }
    }
  }

  void run(
      float[] emissions,
      Sentence given,
      Sentence emitted,
      Jumps jumps,
      @Nullable JumpCounts counts) {
    int steps = emitted.length();
    resize(given.length(), steps);
    loadGiven(given, jumps);
    loadEmitted(emitted, jumps);
    Arrays.fill(masses, 0, n + 1, 0);
    masses[0] = 1;
    for (int j = 0; j < steps; j++) {
      stepForward(j, emissions);
    }
    finish(steps, counts);
    for (int j = steps - 1; j >= 0; j--) {
      for (int i = 0; i < n; i++) {
        float onwards = beta[i + 1] * scales[j];
        posteriors[j * n + i] *= onwards;
        arriving[i + 1] = emissions[j * n + i] * onwards;
      }
      if (counts != null) {
        count(j, counts);
      }
      if (j > 0) {
        stepBackward(j);
      }
    }
  }

  private void resize(int given, int emitted) {
    n = given;
    beam = beam(n);
    if (masses.length < (n + 1) * (emitted + 1)) {
      masses = new float[(n + 1) * (emitted + 1)];
      posteriors = new float[masses.length];
    }
  }

  private void loadGiven(Sentence given, Jumps jumps) {
    float[] left = jumps.factors[Jumps.LEFT];
    float[] reached = jumps.factors[Jumps.REACHED];
    for (int p = 0; p <= n + 1; p++) {
      givenRows[p] =
          BUCKETS * (p == 0 || p > n ? WordClasses.BOUNDARY : jumps.given.of(given.word(p - 1)));
      reachedFromAfar[p] = reached[givenRows[p] + AHEAD];
      reachedFromBehind[p] = reached[givenRows[p] + BACK];
    }
    float sumAhead = 0;
    for (int k = n + 1; k > REACH; k--) {
      sumAhead += reachedFromAfar[k];
      farSums[k - REACH - 1] = sumAhead;
    }
    float sumBack = 0;
    for (int p = 0; p <= n; p++) {
      int row = p * BUCKETS;
      int leftRow = givenRows[p];
      float sum = 0;
      int first = Math.max(1, p - REACH);
      int last = Math.min(n + 1, p + REACH);
      for (int k = first; k <= last; k++) {
        int bucket = k - p + REACH + 1;
        float weight =
            jumps.weights[bucket] * left[leftRow + bucket] * reached[givenRows[k] + bucket];
        transitions[row + bucket] = weight;
        sum += weight;
      }
      float back = 0;
      if (first > 1) {
        back = jumps.weights[BACK] * left[leftRow + BACK] / (first - 1);
        sumBack += reachedFromBehind[first - 1];
        sum += back * sumBack;
      }
      float ahead = 0;
      if (last <= n) {
        ahead = jumps.weights[AHEAD] * left[leftRow + AHEAD] / (n + 1 - last);
        sum += ahead * farSums[p];
      }
      float scale = (1 - NULL_PROBABILITY) / sum;
      for (int at = row + first - p + REACH + 1; at <= row + last - p + REACH + 1; at++) {
        transitions[at] *= scale;
      }
      transitions[row + BACK] = back * scale;
      transitions[row + AHEAD] = ahead * scale;
    }
  }

  private void loadEmitted(Sentence emitted, Jumps jumps) {
    float[] current = jumps.factors[Jumps.EMITTED];
    float[] previous = jumps.factors[Jumps.PREVIOUS];
    emittedRows[0] = BUCKETS * WordClasses.BOUNDARY;
    for (int j = 0; j < emitted.length(); j++) {
      int before = emittedRows[j];
      int row = BUCKETS * jumps.emitted.of(emitted.word(j));
      emittedRows[j + 1] = row;
      for (int bucket = 0; bucket < BUCKETS; bucket++) {
        wordFactors[j * BUCKETS + bucket] = current[row + bucket] * previous[before + bucket];
      }
    }
  }

  private void stepForward(int j, float[] emissions) {
    int n = this.n;
    float[] masses = this.masses;
    int now = j * (n + 1);
    int next = now + n + 1;
    int words = j * BUCKETS;
    Arrays.fill(arriving, 1, n + 1, 0);
    float sum = 0;
    for (int k = REACH + 1; k <= n; k++) {
      sum += masses[now + k - REACH - 1] * transitions[(k - REACH - 1) * BUCKETS + AHEAD];
      arriving[k] = sum * reachedFromAfar[k] * wordFactors[words + AHEAD];
    }
    sum = 0;
    for (int k = n - REACH - 1; k >= 1; k--) {
      sum += masses[now + k + REACH + 1] * transitions[(k + REACH + 1) * BUCKETS + BACK];
      arriving[k] += sum * reachedFromBehind[k] * wordFactors[words + BACK];
    }
    float total = 0;
    for (int p = 0; p <= n; p++) {
      float mass = masses[now + p];
      if (mass > 0) {
        total += mass;
        int shift = REACH + 1 - p;
        for (int k = Math.max(1, p - REACH), last = Math.min(n, p + REACH); k <= last; k++) {
          arriving[k] +=
              mass * transitions[p * BUCKETS + shift + k] * wordFactors[words + shift + k];
        }
      }
    }
    total *= NULL_PROBABILITY;
    for (int i = 0; i < n; i++) {
      float linked = arriving[i + 1] * emissions[j * n + i];
      posteriors[j * n + i] = linked;
      total += linked;
    }
    float scale = 1 / total;
    scales[j] = scale;
    masses[next] = pruned(masses[now] * NULL_PROBABILITY * scale);
    for (int p = 1; p <= n; p++) {
      masses[next + p] =
          pruned((masses[now + p] * NULL_PROBABILITY + posteriors[j * n + p - 1]) * scale);
    }
  }

  /** 0 below the beam; without a branch, as its outcome cannot be predicted. */
  private float pruned(float mass) {
    int bits = Float.floatToRawIntBits(mass);
    return Float.intBitsToFloat(bits & ((Float.floatToRawIntBits(beam) - bits) >> 31));
  }

  private void finish(int steps, @Nullable JumpCounts counts) {
    int last = steps * (n + 1);
    float total = 0;
    for (int p = 0; p <= n; p++) {
      beta[p] = masses[last + p] > 0 ? transition(p, n + 1) : 0;
      total += masses[last + p] * beta[p];
    }
    for (int p = 0; p <= n; p++) {
      beta[p] /= total;
      if (counts != null) {
        counts.add(
            Jumps.bucket(n + 1 - p),
            givenRows[p],
            givenRows[n + 1],
            emittedRows[0],
            emittedRows[steps],
            masses[last + p] * beta[p]);
      }
    }
  }

  private float transition(int from, int to) {
    int bucket = Jumps.bucket(to - from);
    float weight = transitions[from * BUCKETS + bucket];
    return bucket == AHEAD
        ? weight * reachedFromAfar[to]
        : bucket == BACK ? weight * reachedFromBehind[to] : weight;
  }

  private void stepBackward(int j) {
    int n = this.n;
    int now = j * (n + 1);
    int words = j * BUCKETS;
    Arrays.fill(farSums, 0, n + 1, 0);
    float far = 0;
    for (int k = n; k > REACH; k--) {
      far += arriving[k] * reachedFromAfar[k];
      farSums[k - REACH - 1] =
          far * transitions[(k - REACH - 1) * BUCKETS + AHEAD] * wordFactors[words + AHEAD];
    }
    far = 0;
    for (int k = 1; k < n - REACH; k++) {
      far += arriving[k] * reachedFromBehind[k];
      farSums[k + REACH + 1] +=
          far * transitions[(k + REACH + 1) * BUCKETS + BACK] * wordFactors[words + BACK];
    }
    float staying = NULL_PROBABILITY * scales[j];
    for (int p = 0; p <= n; p++) {
      float sum = 0;
      if (masses[now + p] > 0) {
        sum = farSums[p] + staying * beta[p];
        int shift = REACH + 1 - p;
        for (int k = Math.max(1, p - REACH), last = Math.min(n, p + REACH); k <= last; k++) {
          sum +=
              arriving[k] * transitions[p * BUCKETS + shift + k] * wordFactors[words + shift + k];
        }
      }
      beta[p] = sum;
    }
  }

  private void count(int j, JumpCounts counts) {
    for (int k = 1; k <= n; k++) {
      if (posteriors[j * n + k - 1] < MIN_COUNTED) {
        continue;
      }
      for (int p = 0; p <= n; p++) {
        int bucket = Jumps.bucket(k - p);
        float count =
            masses[j * (n + 1) + p]
                * transition(p, k)
                * wordFactors[j * BUCKETS + bucket]
                * arriving[k];
        if (count > MIN_COUNTED / 10) {
          counts.add(bucket, givenRows[p], givenRows[k], emittedRows[j + 1], emittedRows[j], count);
        }
      }
    }
  }
}
