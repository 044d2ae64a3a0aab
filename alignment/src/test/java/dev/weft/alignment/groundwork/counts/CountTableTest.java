package dev.weft.alignment.groundwork.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weft.alignment.groundwork.parallel.Progress;
import dev.weft.alignment.groundwork.parallel.Workers;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CountTableTest {
  @Test
  void agreesWithADenseMatrixOnRandomCells() {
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
                sink ->
                    Stream.of(cells).forEach(cell -> sink.add(cell[0], cell[1], (float) cell[2]))),
            workers);

    for (int row = 0; row < dense.length; row++) {
      float[] found = new float[3000];
      int[] columns = IntStream.range(0, 3000).toArray();
      table.gather(row, columns, 3000, found, 0);

      assertThat(found).isEqualTo(dense[row]);
    }
    assertThat(table.get(70, 5)).isZero();
  }

  @Test
  void theRoughLogarithmIsWithinItsBound() {
    for (float x = 1e-20f; x < 1e20f; x *= 1.37f) {
      assertThat((double) Logistic.roughLog(x)).isCloseTo(Math.log(x), within(1e-3));
    }
  }
}
