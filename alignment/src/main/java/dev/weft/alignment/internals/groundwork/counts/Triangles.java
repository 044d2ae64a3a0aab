package dev.weft.alignment.internals.groundwork.counts;

import dev.weft.alignment.parallel.Workers;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Counts for quick look-ups, each kept with its row or its column, whichever has the higher {@link
 * #level} and so is the rarer word. So no word has many, and all that a sentence pair needs lies in
 * a page or two of memory for each of its words. By rows alone, nearly every cell would be in a
 * page of its own. Immutable.
 *
 * @param lower the cells whose column's level is at most their row's
 * @param upper the others, by column
 */
record Triangles(HashedRows lower, HashedRows upper) {
  static final Triangles EMPTY = new Triangles(HashedRows.EMPTY, HashedRows.EMPTY);

  /** The number of bits in a key. Sorting by it is quick, and it is as good a guide as the key. */
  static int level(int key) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(key);
  }

  /** 1 for a cell that is kept with its column, and else 0. */
  static int upper(int row, int column) {
    return (level(row) - level(column)) >>> 31;
  }

  /** The sum with at least as many rows and columns. */
  Triangles plus(SparseRows more, int width, Workers workers) {
    List<HashedRows> halves =
        workers.map(
            2,
            half ->
                half == 0
                    ? lower.plus(more.lowerTriangle(), width, workers.within(2))
                    : upper.plus(more.upperTriangleTurned(width), more.rows(), workers.within(2)));
    return new Triangles(halves.get(0), halves.get(1));
  }

  float get(int row, int column) {
    return upper(row, column) == 0
        ? lower.get(row, column)
        : upper.get(/* row= */ column, /* column= */ row);
  }

  int entries() {
    return lower.entries + upper.entries;
  }

  /** Each row sorted by column, so that equal tables give equal rows. */
  SparseRows sorted() {
    int[] starts = new int[lower.rows() + 2];
    forEach((row, column, count) -> starts[row + 2]++);
    for (int row = 0; row <= lower.rows(); row++) {
      starts[row + 1] += starts[row];
    }
    int[] columns = new int[entries()];
    float[] values = new float[columns.length];
    SparseRows.Cells append =
        (row, column, count) -> {
          columns[starts[row + 1]] = column;
          values[starts[row + 1]++] = count;
        };
    LongArrayList cells = new LongArrayList();
    for (int row = 0; row < lower.rows(); row++) {
      cells.clear();
      lower.forEachIn(
          row,
          (same, column, count) -> cells.add((long) column << 32 | Float.floatToRawIntBits(count)));
      Arrays.sort(cells.elements(), 0, cells.size());
      for (int k = 0; k < cells.size(); k++) {
        append.add(
            row, (int) (cells.getLong(k) >>> 32), Float.intBitsToFloat((int) cells.getLong(k)));
      }
    }
    forEachUpper(append);
    return new SparseRows(Arrays.copyOf(starts, lower.rows() + 1), columns, values);
  }

  private void forEach(SparseRows.Cells action) {
    for (int row = 0; row < lower.rows(); row++) {
      lower.forEachIn(row, action);
    }
    forEachUpper(action);
  }

  /** In the order of the columns. */
  private void forEachUpper(SparseRows.Cells action) {
    for (int column = 0; column < upper.rows(); column++) {
      upper.forEachIn(column, (own, row, count) -> action.add(row, own, count));
    }
  }
}
