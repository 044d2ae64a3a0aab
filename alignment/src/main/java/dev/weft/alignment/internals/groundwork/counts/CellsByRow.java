package dev.weft.alignment.internals.groundwork.counts;

import java.util.function.Consumer;

/** Cells that came in any order, sorted by row. Within a row they keep that order. */
final class CellsByRow {
  private final int[] starts;
  private final long[] cells;

  /** The source is run twice. */
  CellsByRow(int rows, Consumer<SparseRows.Cells> source) {
    int[] next = new int[rows + 2];
    source.accept((row, column, value) -> next[row + 2]++);
    for (int row = 0; row <= rows; row++) {
      next[row + 1] += next[row];
    }
    long[] sorted = new long[next[rows + 1]];
    source.accept(
        (row, column, value) ->
            sorted[next[row + 1]++] = (long) column << 32 | Float.floatToRawIntBits(value));
    starts = next;
    cells = sorted;
  }

  void addTo(RowSum sum, int row) {
    for (int at = starts[row]; at < starts[row + 1]; at++) {
      sum.add((int) (cells[at] >>> 32), Float.intBitsToFloat((int) cells[at]));
    }
  }
}
