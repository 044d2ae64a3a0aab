package dev.weft.alignment.internals.hmm;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.groundwork.vectors.Loops;
import dev.weft.alignment.internals.groundwork.vectors.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Scratch space for the forward-backward algorithm in one direction, with a beam.
 *
 * <p>NULL keeps the position, so a state is just a position. Each step keeps only the likely
 * states, and tries only the given words that could emit its word. Its cost is linear in their
 * number.
 */
final class Lattice {

  /** The most states that a step keeps. */
  static final int MAX_STATES = 32;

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

  /** By position; all zero between steps. */
  private final float[] staying = new float[POSITIONS + Loops.LANES];

  private final float[] arriving = new float[POSITIONS + Loops.LANES];

  // Of the states that a step back comes from, those that have a link.
  private final int[] reached = new int[MAX_STATES + 1];
  private final float[] onwards = new float[reached.length];

  private final Loops.Step step = new Loops.Step();
  private int n;
  private Settings settings = Settings.FOR_NEW_MODELS;
  private float toNull;

  /** A state with less of the forward mass is dropped. Even a flat mass stays well above it. */
  static float beam(int given, Settings settings) {
    return Math.min(settings.of(Setting.STATE_BEAM), 0.05f / given);
  }

  /** A given word with a lower emission is not tried, beside NULL's 1 and this best one. */
  static float emissionFloor(float best, Settings settings) {
    return Math.max(
        settings.of(Setting.MIN_EMISSION), settings.of(Setting.MIN_SHARE_OF_BEST) * best);
  }

  /** IBM model 1: every position is equally likely. */
  static float[] runWithoutJumps(float[] emissions, int n, int emitted, Settings settings) {
    float toNull = settings.of(Setting.NULL_PROBABILITY);
    float[] posteriors = new float[n * emitted];
    for (int row = 0; row < emitted * n; row += n) {
      float sum = n * toNull / (1 - toNull);
      for (int i = 0; i < n; i++) {
        sum += emissions[row + i];
      }
      float scale = 1 / sum;
      for (int i = 0; i < n; i++) {
        posteriors[row + i] = emissions[row + i] * scale;
      }
    }
    return posteriors;
  }

  /**
   * The probability that emitted word j comes from given word i, at {@code j * n + i}. The
   * emissions are laid out likewise, with slack for {@link Loops}.
   */
  float[] run(
      float[] emissions,
      Sentence given,
      Sentence emitted,
      Jumps jumps,
      @Nullable JumpCounts counts,
      Settings settings) {
    this.settings = settings;
    toNull = settings.of(Setting.NULL_PROBABILITY);
    Loops loops = Vectors.loops();
    int steps = emitted.length();
    n = given.length();
    transitions.load(given, emitted, jumps, 1 - toNull, loops);
    begin(emissions);
    float beam = beam(n, settings);
    for (int j = 0; j < steps; j++) {
      scales[j] = 1 / advance(j, loops);
      keepLikely(j, beam, loops);
    }
    finish(steps, counts);
    float[] posteriors = new float[n * steps];
    for (int j = steps - 1; j >= 0; j--) {
      int linked = stepBack(j, emissions, posteriors);
      if (counts != null) {
        count(j, linked, counts);
      }
    }
    return posteriors;
  }

  private void begin(float[] emissions) {
    starts[1] = 1;
    masses[0] = 1;
    step.places = n;
    step.stride = transitions.stride;
    step.moves = transitions.moves;
    step.byWidth = transitions.byWidth;
    step.positions = positions;
    step.masses = masses;
    step.emissions = emissions;
    step.arriving = arriving;
  }

  /** Spreads the mass of the states before step j, and returns its new total. */
  private float advance(int j, Loops loops) {
    step.first = starts[j];
    step.end = starts[j + 1];
    step.centre = transitions.centre(j);
    step.row = j * n;
    step.floor = emissionFloor(loops.highest(step.emissions, step.row, n), settings);
    loops.spread(step);
    float total = 0;
    for (int to = 1; to <= n; to++) {
      total += arriving[to];
    }
    for (int state = step.first; state < step.end; state++) {
      staying[positions[state]] = masses[state] * toNull;
      total += masses[state] * toNull;
    }
    return total;
  }

  /** 1 or 0, for floats that are not negative; a branch here would often be mispredicted. */
  private static int exceeds(float value, float floor) {
    return (Float.floatToRawIntBits(floor) - Float.floatToRawIntBits(value)) >>> 31;
  }

  private void keepLikely(int j, float beam, Loops loops) {
    int first = starts[j + 1];
    float scale = scales[j];
    int end = first + loops.sumsAbove(staying, arriving, n + 1, scale, beam, positions, first);
    for (int state = first; state < end; state++) {
      linkedMasses[state] = arriving[positions[state]] * scale;
      masses[state] = staying[positions[state]] * scale + linkedMasses[state];
    }
    Arrays.fill(staying, 0, n + 1, 0);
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

  /** Returns how many of the later states have a link. */
  private int stepBack(int j, float[] emissions, float[] posteriors) {
    int end = starts[j + 1];
    int linked = 0;
    for (int next = end; next < starts[j + 2]; next++) {
      int to = positions[next];
      int cell = j * n + Math.max(0, to - 1);
      staying[to] = betas[next];
      posteriors[cell] = linkedMasses[next] * betas[next];
      reached[linked] = to;
      onwards[linked] = emissions[cell] * scales[j] * betas[next];
      linked += exceeds(linkedMasses[next], 0);
    }
    int centre = transitions.centre(j);
    for (int state = starts[j]; state < end; state++) {
      int from = positions[state];
      float beta = toNull * scales[j] * staying[from];
      for (int k = 0; k < linked; k++) {
        beta += transitions.weight(from, reached[k], centre) * onwards[k];
      }
      betas[state] = beta;
    }
    for (int next = end; next < starts[j + 2]; next++) {
      staying[positions[next]] = 0;
    }
    return linked;
  }

  private void count(int j, int linked, JumpCounts counts) {
    int centre = transitions.centre(j);
    for (int state = starts[j]; state < starts[j + 1]; state++) {
      // No jump is likelier than the state that it leaves, and most states are unlikely.
      int jumps = linked * exceeds(masses[state] * betas[state], MIN_COUNTED);
      for (int k = 0; k < jumps; k++) {
        float count =
            masses[state] * (transitions.weight(positions[state], reached[k], centre) * onwards[k]);
        if (count > MIN_COUNTED) {
          transitions.count(positions[state], reached[k], j, count, counts);
        }
      }
    }
  }
}
