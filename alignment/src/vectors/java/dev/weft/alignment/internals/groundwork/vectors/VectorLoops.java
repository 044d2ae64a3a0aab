package dev.weft.alignment.internals.groundwork.vectors;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops on the Vector API. Only {@link Vectors} may name this class, as its module can be
 * missing. No vector leaves a method, or the compiler would put it on the heap.
 */
final class VectorLoops implements Loops {
  private static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > LANES
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;

  private static final int WIDTH = FLOATS.length();
  private static final int[] LANE_BITS =
      IntStream.range(0, Integer.SIZE).map(lane -> 1 << lane).toArray();

  /** From {@code LANES - n} on, it is a mask for the first n lanes. */
  private static final int[] FIRST_LANES =
      IntStream.range(0, 2 * LANES).map(lane -> lane < LANES ? -1 : 0).toArray();

  private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
  private static final float[] LANE_NUMBERS = {
    0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
  };

  /** Without vectors of four floats or more, the API is emulated, and slow. */
  static boolean hasHardware() {
    return WIDTH >= 4;
  }

  @Override
  public void window(float[] out, int at, float[] some, int one, float[] others, int other) {
    float first = some[one] * others[other];
    float last = some[one + LANES] * others[other + LANES];
    for (int k = 0; k < LANES; k += WIDTH) {
      FloatVector.broadcast(FLOATS, first).intoArray(out, at + k);
      FloatVector.fromArray(FLOATS, some, one + 1 + k)
          .mul(FloatVector.fromArray(FLOATS, others, other + 1 + k))
          .intoArray(out, at + LANES + k);
      FloatVector.broadcast(FLOATS, last).intoArray(out, at + 2 * LANES + k);
    }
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
    for (int k = 0; k < length; k += WIDTH) {
      FloatVector.fromArray(FLOATS, seconds, k)
          .mul(second)
          .blend(
              FloatVector.fromArray(FLOATS, firsts, k).mul(first),
              FloatVector.fromArray(FLOATS, LANE_NUMBERS, 0)
                  .compare(VectorOperators.LT, (float) (split - k)))
          .intoArray(out, at + k);
    }
  }

  @Override
  public void band(float[] out, int at, float[] in, int from, float factor, float[] weights) {
    for (int k = 0; k < LANES; k += WIDTH) {
      FloatVector.fromArray(FLOATS, in, from + k)
          .mul(factor)
          .mul(FloatVector.fromArray(FLOATS, weights, k))
          .intoArray(out, at + k);
    }
  }

  @Override
  public void squares(float[] out, int at, int length, float[] in, int from, float factor) {
    for (int k = 0; k < length; k += WIDTH) {
      FloatVector values = FloatVector.fromArray(FLOATS, in, from + k);
      values.mul(values).mul(factor).intoArray(out, at + k);
    }
  }

  @Override
  public void subsequences(int[] out, int length, byte[] letters, int[] table, int stride) {
    for (int k = 0; k < length; k += WIDTH) {
      IntVector unmatched = IntVector.broadcast(INTS, -1);
      for (byte letter : letters) {
        IntVector hits =
            unmatched.and(IntVector.fromArray(INTS, table, (letter & 0xFF) * stride + k));
        unmatched = unmatched.add(hits).or(unmatched.sub(hits));
      }
      unmatched.intoArray(out, k);
    }
  }

  @Override
  public void roots(float[] out, int length, float smoothing) {
    for (int k = 0; k < length; k += WIDTH) {
      FloatVector values = FloatVector.fromArray(FLOATS, out, k);
      values.add(values.abs()).mul(0.5f).add(smoothing).sqrt().intoArray(out, k);
    }
  }

  @Override
  public void addWeighted(
      float[] out, int at, int length, float[] in, int from, float factor, float[] weights) {
    for (int k = 0; k < length; k += WIDTH) {
      FloatVector.fromArray(FLOATS, in, from + k)
          .mul(factor)
          .mul(FloatVector.fromArray(FLOATS, weights, k))
          .add(FloatVector.fromArray(FLOATS, out, at + k))
          .intoArray(out, at + k);
    }
  }

  @Override
  public void addProduct(
      float[] out, int at, float[] inputs, int first, int count, float[] matrix, int from) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      FloatVector sum = FloatVector.fromArray(FLOATS, out, at + lane);
      for (int k = first, row = from + lane; k < first + count; k += 2, row += 2 * LANES) {
        FloatVector one = FloatVector.fromArray(FLOATS, matrix, row).mul(inputs[k]);
        FloatVector other = FloatVector.fromArray(FLOATS, matrix, row + LANES).mul(inputs[k + 1]);
        sum = sum.add(one.add(other));
      }
      sum.intoArray(out, at + lane);
    }
  }

  @Override
  public void add(float[] out, int at, float[] some, int one, float[] others, int other) {
    for (int k = 0; k < LANES; k += WIDTH) {
      FloatVector.fromArray(FLOATS, some, one + k)
          .add(FloatVector.fromArray(FLOATS, others, other + k))
          .intoArray(out, at + k);
    }
  }

  @Override
  public int above(float[] values, int length, float floor, int[] places) {
    int size = 0;
    int at = 0;
    for (; at + 4 * WIDTH <= length; at += 4 * WIDTH) {
      long bits = 0;
      for (int k = 0; k < 4 * WIDTH; k += WIDTH) {
        // Java 17 has no quick way from a mask to its bits.
        bits |=
            (long)
                    FloatVector.broadcast(FLOATS, floor)
                        .sub(FloatVector.fromArray(FLOATS, values, at + k))
                        .reinterpretAsInts()
                        .lanewise(VectorOperators.ASHR, 31)
                        .and(IntVector.fromArray(INTS, LANE_BITS, 0))
                        .reduceLanes(VectorOperators.OR)
                << k;
      }
      for (; bits != 0; bits &= bits - 1) {
        places[size++] = at + Long.numberOfTrailingZeros(bits);
      }
    }
    return PlainLoops.above(values, at, length, floor, places, size);
  }

  @Override
  public int sumsAbove(
      float[] some, float[] others, int length, float scale, float floor, int[] places, int at) {
    int end = at;
    for (int first = 0; first < length; first += Integer.SIZE) {
      int count = Math.min(Integer.SIZE, length - first);
      IntVector lanes = IntVector.zero(INTS);
      for (int k = 0; k < count; k += WIDTH) {
        FloatVector sums =
            FloatVector.fromArray(FLOATS, some, first + k)
                .mul(scale)
                .add(FloatVector.fromArray(FLOATS, others, first + k).mul(scale));
        lanes =
            FloatVector.broadcast(FLOATS, floor)
                .sub(sums)
                .reinterpretAsInts()
                .lanewise(VectorOperators.ASHR, 31)
                .and(IntVector.fromArray(INTS, LANE_BITS, k))
                .or(lanes);
      }
      for (int bits = lanes.reduceLanes(VectorOperators.OR) & (-1 >>> -count);
          bits != 0;
          bits &= bits - 1) {
        places[end++] = first + Integer.numberOfTrailingZeros(bits);
      }
    }
    return end - at;
  }

  @Override
  public float highest(float[] values, int from, int length) {
    IntVector best = IntVector.zero(INTS);
    for (int k = 0; k < length; k += WIDTH) {
      best =
          FloatVector.fromArray(FLOATS, values, from + k)
              .reinterpretAsInts()
              .and(IntVector.fromArray(INTS, FIRST_LANES, Math.max(0, LANES - (length - k))))
              .max(best);
    }
    return Float.intBitsToFloat(best.reduceLanes(VectorOperators.MAX));
  }

  @Override
  public void spread(Step step) {
    int[] positions = step.positions;
    float[] masses = step.masses;
    float[] moves = step.moves;
    float[] byWidth = step.byWidth;
    for (int k = 0; k < step.places; k += WIDTH) {
      FloatVector sum = FloatVector.zero(FLOATS);
      for (int state = step.first; state < step.end; state++) {
        int from = positions[state];
        sum =
            FloatVector.fromArray(FLOATS, moves, LANES + from * step.stride + k)
                .mul(
                    FloatVector.fromArray(
                        FLOATS,
                        byWidth,
                        step.centre
                            + Math.max(-CENTRE, Math.min(CENTRE + 1 - LANES, k + 1 - from))))
                .mul(masses[state])
                .add(sum);
      }
      FloatVector emissions = FloatVector.fromArray(FLOATS, step.emissions, step.row + k);
      FloatVector.zero(FLOATS)
          .blend(sum.mul(emissions), emissions.compare(VectorOperators.GT, step.floor))
          .intoArray(step.arriving, k + 1);
    }
  }
}
