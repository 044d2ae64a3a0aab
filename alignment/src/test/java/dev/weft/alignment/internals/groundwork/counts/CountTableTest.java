package dev.weft.alignment.internals.groundwork.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.parallel.Workers;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CountTableTest {
  @Test
  void agreesWithADenseMatrixOnRandomCells() throws IOException {
    Random random = new Random(2);
    float[][] dense = new float[70][3000];
    int[][] cells = new int[40_000][];
    Arrays.setAll(
        cells,
        n ->
            new int[] {
              random.nextInt(1 + random.nextInt(70)), random.nextInt(3000), 1 + random.nextInt(9)
            });
    Stream.of(cells).forEach(cell -> dense[cell[0]][cell[1]] += (float) cell[2]);
    Workers workers = new Workers(3, Progress.SILENT);

    CountTable table =
        CountTable.of(
            SparseRows.sum(
                70,
                3000,
                workers,
                cells.length,
                (n, sink) -> sink.add(cells[n][0], cells[n][1], (float) cells[n][2])),
            workers);

    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BinaryOutput out = new BinaryOutput(bytes);
    table.write(out);
    out.flush();
    CountTable stored =
        CountTable.read(
            new BinaryInput(new ByteArrayInputStream(bytes.toByteArray()), bytes.size()),
            Integer.MAX_VALUE);
    assertThat(stored.toSearch(0)).isNotNull();
    Gathering gathering = new Gathering();
    int[] places = IntStream.range(0, 20).map(c -> 19 - c).toArray();
    float[] found = new float[10 * 32];
    for (int round = 0; round < 2000; round++) {
      int[] rows = random.ints(10, 0, 70).toArray();
      int[] columns = random.ints(20, 0, round % 2 == 0 ? 3000 : 100).toArray();
      int split = random.nextInt(11);
      for (int[] stretch : new int[][] {{0, split}, {split, 10}}) {
        gathering.run(
            round % 3 == 0 ? table : stored,
            new Gathering.Keys(rows, IntStream.range(0, 10).toArray(), stretch[0], stretch[1]),
            new Gathering.Keys(columns, places, 0, 20),
            found,
            32);
      }
      for (int cell = 0; cell < 200; cell++) {
        float expected = dense[rows[cell / 20]][columns[cell % 20]];
        assertThat(found[cell / 20 * 32 + places[cell % 20]]).isEqualTo(expected);
        assertThat(table.get(rows[cell / 20], columns[cell % 20])).isEqualTo(expected);
      }
    }
    assertThat(stored.toSearch(0)).as("the stored rows, once much used").isNull();
    assertThat(table.get(70, 5)).isZero();
  }

  @Test
  void theRoughLogarithmIsWithinItsBound() {
    for (float x = 1e-20f; x < 1e20f; x *= 1.37f) {
      assertThat((double) Logistic.roughLog(x)).isCloseTo(Math.log(x), within(1e-3));
    }
  }
}
