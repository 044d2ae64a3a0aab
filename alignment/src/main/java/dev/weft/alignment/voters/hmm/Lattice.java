package dev.weft.alignment.voters.hmm;

import dev.weft.alignment.groundwork.corpus.Sentence;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Scratch space for the forward-backward algorithm in one direction, with a beam.
 *
 * <p>NULL keeps the position, so a state is just a position. Each step keeps only the likely
 * states, and tries only the given words that could emit its word. Its cost is at most linear in
 * their number, and usually a dozen multiplications.
 */
final class Lattice {
  static final float NULL_PROBABILITY = 0.2f;

  /** The most states that a step keeps. */
  static final int MAX_STATES = 32;

  private static final float BEAM = 1e-3f;
  private static final float MIN_EMISSION = 0.02f;
  private static final float MIN_SHARE_OF_BEST = 2e-4f;
  private static final float MIN_COUNTED = 1e-3f;
  private static final int POSITIONS = HmmAligner.MAX_LENGTH + 2;

  private final Transitions transitions = new Transitions();

  // The states after each step, one list after another.
  private final int[] starts = new int[POSITIONS];
  private final int[] positions = new int[POSITIONS * (MAX_STATES + 1)];
  private final float[] masses = new float[positions.length];
  private final float[] linkedMasses = new float[positions.length];
  private final float[] betas = new float[positions.length];
  private final float[] scales = new float[POSITIONS];

  // By position; all zero between steps.
  private final float[] staying = new float[POSITIONS];
  private final float[] arriving = new float[POSITIONS];
  private final int[] candidates = new int[POSITIONS];
  private int n;

  /** The probability that emitted word j comes from given word i, at {@code j * n + i}. */
  float[] posteriors = new float[0];

  /** A state with less of the forward mass is dropped. Even a flat mass stays well above it. */
  static float beam(int given) {
    return Math.min(BEAM, 0.05f / given);
  }

  /** A given word with a lower emission is not tried, beside NULL's 1 and this best one. */
  static float emissionFloor(float best) {
    return Math.max(MIN_EMISSION, MIN_SHARE_OF_BEST * best);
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

  private void resize(int given, int emitted) {
    n = given;
    if (posteriors.length < given * emitted) {
      posteriors = new float[given * emitted];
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
    Arrays.fill(posteriors, 0, n * steps, 0);
    transitions.load(given, emitted, jumps);
    starts[1] = 1;
    masses[0] = 1;
    float beam = beam(n);
    for (int j = 0; j < steps; j++) {
      scales[j] = 1 / advance(j, emissions);
      keepLikely(j, beam);
    }
    finish(steps, counts);
    for (int j = steps - 1; j >= 0; j--) {
      stepBack(j, emissions, counts);
    }
  }

  /** Spreads the mass of the states before step j, and returns its new total. */
  private float advance(int j, float[] emissions) {
    int first = starts[j];
    int end = starts[j + 1];
    float total = 0;
    for (int c = 0, count = findCandidates(emissions, j * n); c < count; c++) {
      int to = candidates[c];
      float sum = 0;
      for (int state = first; state < end; state++) {
        sum += masses[state] * transitions.weight(positions[state], to, j);
      }
      arriving[to] = sum * emissions[j * n + to - 1];
      total += arriving[to];
    }
    for (int state = first; state < end; state++) {
      staying[positions[state]] = masses[state] * NULL_PROBABILITY;
      total += masses[state] * NULL_PROBABILITY;
    }
    return total;
  }

  private int findCandidates(float[] emissions, int row) {
    int best = 0;
    for (int i = 0; i < n; i++) {
      best = Math.max(best, Float.floatToRawIntBits(emissions[row + i]));
    }
    float floor = emissionFloor(Float.intBitsToFloat(best));
    int count = 0;
    for (int i = 0; i < n; i++) {
      candidates[count] = i + 1;
      count += exceeds(emissions[row + i], floor);
    }
    return count;
  }

  /** 1 or 0, for floats that are not negative; a branch here would often be mispredicted. */
  private static int exceeds(float value, float floor) {
    return (Float.floatToRawIntBits(floor) - Float.floatToRawIntBits(value)) >>> 31;
  }

  private void keepLikely(int j, float beam) {
    int first = starts[j + 1];
    int end = first;
    float scale = scales[j];
    for (int p = 0; p <= n; p++) {
      float linked = arriving[p] * scale;
      float mass = staying[p] * scale + linked;
      arriving[p] = 0;
      staying[p] = 0;
      positions[end] = p;
      masses[end] = mass;
      linkedMasses[end] = linked;
      end += exceeds(mass, beam);
    }
    starts[j + 2] = end - first <= MAX_STATES ? end : keepBest(first, end);
  }

  /** Of equal states the earlier ones stay. */
  private int keepBest(int first, int end) {
    float[] sorted = Arrays.copyOfRange(masses, first, end);
    Arrays.sort(sorted);
    float least = sorted[sorted.length - MAX_STATES];
    int ties = 0;
    while (ties < MAX_STATES && sorted[sorted.length - MAX_STATES + ties] == least) {
      ties++;
    }
    int kept = first;
    for (int state = first; state < end; state++) {
      if (masses[state] > least || (masses[state] == least && ties-- > 0)) {
        positions[kept] = positions[state];
        masses[kept] = masses[state];
        linkedMasses[kept++] = linkedMasses[state];
      }
    }
    return kept;
  }

  private void finish(int steps, @Nullable JumpCounts counts) {
    float total = 0;
    for (int state = starts[steps]; state < starts[steps + 1]; state++) {
      betas[state] = transitions.probability(positions[state], n + 1);
      total += masses[state] * betas[state];
    }
    for (int state = starts[steps]; state < starts[steps + 1]; state++) {
      betas[state] /= total;
      if (counts != null) {
        transitions.count(positions[state], n + 1, steps, masses[state] * betas[state], counts);
      }
    }
  }

  private void stepBack(int j, float[] emissions, @Nullable JumpCounts counts) {
    int first = starts[j];
    int end = starts[j + 1];
    int linked = 0;
    for (int next = end; next < starts[j + 2]; next++) {
      staying[positions[next]] = betas[next];
      candidates[linked] = next;
      linked += exceeds(linkedMasses[next], 0);
    }
    for (int state = first; state < end; state++) {
      betas[state] = NULL_PROBABILITY * scales[j] * staying[positions[state]];
    }
    for (int next = end; next < starts[j + 2]; next++) {
      staying[positions[next]] = 0;
    }
    for (int c = 0; c < linked; c++) {
      int next = candidates[c];
      int to = positions[next];
      float onwards = emissions[j * n + to - 1] * scales[j] * betas[next];
      posteriors[j * n + to - 1] = linkedMasses[next] * betas[next];
      for (int state = first; state < end; state++) {
        float share = transitions.weight(positions[state], to, j) * onwards;
        betas[state] += share;
        if (counts != null && masses[state] * share > MIN_COUNTED) {
          transitions.count(positions[state], to, j, masses[state] * share, counts);
        }
      }
    }
  }
}
