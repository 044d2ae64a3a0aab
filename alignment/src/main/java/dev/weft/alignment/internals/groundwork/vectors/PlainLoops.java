package dev.weft.alignment.internals.groundwork.vectors;

import java.util.Arrays;

/** The loops in plain Java: the fallback, and the reference for the vector code. */
final class PlainLoops implements Loops {
  @Override
  public void window(float[] out, int at, float[] some, int one, float[] others, int other) {
    Arrays.fill(out, at, at + LANES, some[one] * others[other]);
    for (int k = 1; k <= LANES; k++) {
      out[at + LANES - 1 + k] = some[one + k] * others[other + k];
    }
    Arrays.fill(out, at + 2 * LANES, at + WINDOW, out[at + 2 * LANES - 1]);
  }

  @Override
  public void either(
      float[] out,
      int at,
      int length,
      int split,
      float first,
      float[] firsts,
      float second,
      float[] seconds) {
    for (int k = 0; k < length; k++) {
      out[at + k] = k < split ? first * firsts[k] : second * seconds[k];
    }
  }

  @Override
  public void band(float[] out, int at, float[] in, int from, float factor, float[] weights) {
    for (int k = 0; k < LANES; k++) {
      out[at + k] = in[from + k] * factor * weights[k];
    }
  }

  @Override
  public void squares(float[] out, int at, int length, float[] in, int from, float factor) {
    for (int k = 0; k < length; k++) {
      out[at + k] = in[from + k] * in[from + k] * factor;
    }
  }

  @Override
  public void subsequences(int[] out, int length, byte[] letters, int[] table, int stride) {
    for (int k = 0; k < length; k++) {
      int unmatched = -1;
      for (byte letter : letters) {
        int hits = unmatched & table[(letter & 0xFF) * stride + k];
        unmatched = (unmatched + hits) | (unmatched - hits);
      }
      out[k] = unmatched;
    }
  }

  @Override
  public void roots(float[] out, int length, float smoothing) {
    for (int k = 0; k < length; k++) {
      out[k] = (float) Math.sqrt(0.5f * (out[k] + Math.abs(out[k])) + smoothing);
    }
  }

  @Override
  public void addWeighted(
      float[] out, int at, int length, float[] in, int from, float factor, float[] weights) {
    for (int k = 0; k < length; k++) {
      out[at + k] += in[from + k] * factor * weights[k];
    }
  }

  @Override
  public void addProduct(
      float[] out, int at, float[] inputs, int first, int count, float[] matrix, int from) {
    for (int k = first, row = from; k < first + count; k += 2, row += 2 * LANES) {
      float one = inputs[k];
      float other = inputs[k + 1];
      for (int lane = 0; lane < LANES; lane++) {
        out[at + lane] += one * matrix[row + lane] + other * matrix[row + LANES + lane];
      }
    }
  }

  @Override
  public void add(float[] out, int at, float[] some, int one, float[] others, int other) {
    for (int k = 0; k < LANES; k++) {
      out[at + k] = some[one + k] + others[other + k];
    }
  }

  @Override
  public int above(float[] values, int length, float floor, int[] places) {
    return above(values, 0, length, floor, places, 0);
  }

  static int above(float[] values, int first, int end, float floor, int[] places, int found) {
    int size = found;
    for (int at = first; at < end; at++) {
      places[size] = at;
      // The sign of the difference, as a branch here would often be mispredicted.
      size += Float.floatToRawIntBits(floor - values[at]) >>> 31;
    }
    return size;
  }

  @Override
  public int sumsAbove(
      float[] some, float[] others, int length, float scale, float floor, int[] places, int at) {
    int end = at;
    for (int k = 0; k < length; k++) {
      places[end] = k;
      end += Float.floatToRawIntBits(floor - (some[k] * scale + others[k] * scale)) >>> 31;
    }
    return end - at;
  }

  @Override
  public float highest(float[] values, int from, int length) {
    int best = 0;
    for (int k = 0; k < length; k++) {
      best = Math.max(best, Float.floatToRawIntBits(values[from + k]));
    }
    return Float.intBitsToFloat(best);
  }

  @Override
  public void spread(Step step) {
    for (int k = 0; k < step.places; k++) {
      float emission = step.emissions[step.row + k];
      step.arriving[k + 1] = emission > step.floor ? reaching(step, k) * emission : 0;
    }
  }

  private static float reaching(Step step, int k) {
    float sum = 0;
    for (int state = step.first; state < step.end; state++) {
      int from = step.positions[state];
      int width = Math.max(-CENTRE, Math.min(CENTRE, k + 1 - from));
      sum +=
          step.masses[state]
              * (step.moves[LANES + from * step.stride + k] * step.byWidth[step.centre + width]);
    }
    return sum;
  }
}
