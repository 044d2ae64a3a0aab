package dev.weft.alignment.internals.groundwork.vectors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The vector loops give the bits of the plain ones, at every length. */
class LoopsTest {
  private static final int ROOM = 4000;
  private final Loops plain = new PlainLoops();
  private final Loops vector = Vectors.vectorLoops().orElseThrow();
  private final Random random = new Random(1);
  private final float[] some = floats();
  private final float[] others = floats();

  private float[] floats() {
    float[] values = new float[ROOM];
    for (int at = 0; at < ROOM; at++) {
      values[at] = (float) Math.exp(8 * random.nextGaussian());
    }
    return values;
  }

  /** What lies past the end of an output is undefined. */
  private void agree(int end, BiConsumer<Loops, float[]> loop) {
    float[] expected = floats();
    expected[0] *= -1;
    float[] found = expected.clone();
    loop.accept(plain, expected);
    loop.accept(vector, found);
    assertThat(Arrays.copyOf(found, end)).isEqualTo(Arrays.copyOf(expected, end));
  }

  @Test
  void rowsOfAnyLength() {
    IntStream.rangeClosed(1, 70)
        .forEach(
            n -> {
              agree(n, (loops, out) -> loops.roots(out, n, 4e-4f));
              agree(3 + n, (loops, out) -> loops.squares(out, 3, n, some, 5, 0.3f));
              agree(3 + n, (loops, out) -> loops.addWeighted(out, 3, n, some, 5, 0.3f, others));
              agree(
                  3 + n, (loops, out) -> loops.either(out, 3, n, n / 3, 0.3f, some, 0.7f, others));
            });
  }

  @Test
  void rowsOfAFixedLength() {
    agree(ROOM, (loops, out) -> loops.window(out, 3, some, 17, others, 34));
    agree(ROOM, (loops, out) -> loops.band(out, 3, some, 17, 0.3f, others));
    agree(ROOM, (loops, out) -> loops.add(out, 3, some, 17, others, 34));
    agree(ROOM, (loops, out) -> loops.addProduct(out, 3, some, 4, 34, others, 16));
  }

  @Test
  void aStepOfTheForwardAlgorithm() {
    IntStream.rangeClosed(1, 50)
        .forEach(
            n -> {
              Loops.Step step = new Loops.Step();
              step.places = n;
              step.stride = 70;
              step.moves = some;
              step.byWidth = new float[Loops.WINDOW];
              plain.window(step.byWidth, 0, some, n, others, n);
              step.centre = Loops.CENTRE;
              step.positions = random.ints(6, 0, n + 1).toArray();
              step.masses = others;
              step.first = 1;
              step.end = 6;
              step.emissions = floats();
              step.floor = 0.02f;
              agree(
                  n + 1,
                  (loops, out) -> {
                    step.arriving = out;
                    loops.spread(step);
                  });
            });
  }

  @Test
  void placesAboveAFloor() {
    for (int n = 0; n < 300; n++) {
      int[] found = new int[n];
      float floor = some[n];
      assertThat(Arrays.copyOf(found, vector.above(some, n, floor, found)))
          .isEqualTo(IntStream.range(0, n).filter(at -> some[at] > floor).toArray());
    }
  }

  @Test
  void sumsAboveAFloorAndTheHighestValue() {
    for (int n = 1; n < 100; n++) {
      int[] expected = new int[n + 3];
      int[] found = new int[n + 3];
      int end = 2 + plain.sumsAbove(some, others, n, 0.3f, some[n], expected, 2);
      assertThat(
              Arrays.copyOf(found, 2 + vector.sumsAbove(some, others, n, 0.3f, some[n], found, 2)))
          .isEqualTo(Arrays.copyOf(expected, end));
      assertThat(vector.highest(some, 7 * n, n)).isEqualTo(plain.highest(some, 7 * n, n));
    }
  }

  @Test
  void commonSubsequences() {
    int[] table = random.ints(256 * 48).toArray();
    for (int n = 1; n <= 48; n++) {
      byte[] letters = new byte[1 + n % 12];
      random.nextBytes(letters);
      int[] expected = new int[48];
      int[] found = new int[48];
      plain.subsequences(expected, n, letters, table, 48);
      vector.subsequences(found, n, letters, table, 48);
      assertThat(Arrays.copyOf(found, n)).isEqualTo(Arrays.copyOf(expected, n));
    }
  }
}
