package dev.weft.alignment.internals.groundwork.counts;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Renumbering;
import dev.weft.alignment.parallel.Workers;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/** A sparse matrix of counts, row by row, for building and scanning. Immutable. */
public final class SparseRows {
  private static final int ROWS_PER_TASK = 64;
  private static final int ITEMS_PER_STRETCH = 8192;
  private static final int MAX_STRETCHES = 16;

  public static final SparseRows EMPTY = new SparseRows(new int[1], new int[0], new float[0]);

  private final int[] starts;
  private final int[] columns;
  private final float[] values;

  SparseRows(int[] starts, int[] columns, float[] values) {
    this.starts = starts;
    this.columns = columns;
    this.values = values;
  }

  /** Builds rows in parallel. One thread sums each row, so sums do not depend on the threads. */
  public static SparseRows build(int rows, int width, Workers workers, RowSource source) {
    int[] starts = new int[rows + 1];
    List<Piece> pieces =
        workers.map(
            (rows + ROWS_PER_TASK - 1) / ROWS_PER_TASK,
            () -> new RowSum(width),
            (sum, task) -> {
              Piece piece = new Piece(new IntArrayList(), new FloatArrayList());
              for (int row = task * ROWS_PER_TASK;
                  row < Math.min(rows, (task + 1) * ROWS_PER_TASK);
                  row++) {
                source.fill(row, sum);
                starts[row + 1] = sum.drainTo(piece.columns(), piece.values());
              }
              piece.columns().trim();
              piece.values().trim();
              return piece;
            });
    for (int row = 0; row < rows; row++) {
      starts[row + 1] += starts[row];
    }
    int[] columns = new int[starts[rows]];
    float[] values = new float[starts[rows]];
    int at = 0;
    for (Piece piece : pieces) {
      piece.columns().getElements(0, columns, at, piece.columns().size());
      piece.values().getElements(0, values, at, piece.values().size());
      at += piece.columns().size();
    }
    return new SparseRows(starts, columns, values);
  }

  /** Sums the cells that a source gives in any order. The source is run twice. */
  public static SparseRows sum(int rows, int width, Workers workers, Consumer<Cells> source) {
    return sum(rows, width, workers, 1, (item, cells) -> source.accept(cells));
  }

  /** The same for the cells of many items, which the workers go through in stretches. */
  public static SparseRows sum(int rows, int width, Workers workers, int items, ItemSource source) {
    int stretches = Math.min(MAX_STRETCHES, 1 + items / ITEMS_PER_STRETCH);
    List<CellsByRow> parts =
        workers.map(
            stretches,
            k ->
                new CellsByRow(
                    rows,
                    cells -> {
                      for (int item = (int) ((long) items * k / stretches);
                          item < (long) items * (k + 1) / stretches;
                          item++) {
                        source.give(item, cells);
                      }
                    }));
    return build(rows, width, workers, (row, sum) -> parts.forEach(part -> part.addTo(sum, row)));
  }

  /** The sum with a matrix of at least as many rows. A row has this one's entries first. */
  public SparseRows plus(SparseRows more, int width, Workers workers) {
    if (entries() == 0) {
      return more;
    }
    return build(
        more.rows(),
        width,
        workers,
        (row, sum) -> {
          addTo(sum, row);
          more.addTo(sum, row);
        });
  }

  /** Adds a row, if there is such a row. */
  void addTo(RowSum sum, int row) {
    if (row < rows()) {
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        sum.add(columns[entry], values[entry]);
      }
    }
  }

  /** Which entries are in a row and a column that are kept, and have this much once scaled. */
  public Renumbering entriesIn(
      Renumbering rows, Renumbering keptColumns, float scale, float least) {
    BitSet kept = new BitSet(entries());
    for (int row = 0; row < rows.size(); row++) {
      for (int entry = starts[rows.before(row)]; entry < starts[rows.before(row) + 1]; entry++) {
        float value = values[entry] * scale;
        kept.set(entry, keptColumns.keeps(columns[entry]) && value >= least && value > 0);
      }
    }
    return new Renumbering(entries(), kept::get);
  }

  /** Only these entries, scaled, which must be in rows and columns that are kept. */
  public SparseRows keeping(
      Renumbering entries, Renumbering rows, Renumbering keptColumns, float scale) {
    int[] newStarts = new int[rows.size() + 1];
    for (int row = 0, at = 0; row < rows.size(); row++) {
      while (at < entries.size() && entries.before(at) < starts[rows.before(row) + 1]) {
        at++;
      }
      newStarts[row + 1] = at;
    }
    float[] newValues = new float[entries.size()];
    for (int at = 0; at < newValues.length; at++) {
      newValues[at] = values[entries.before(at)] * scale;
    }
    return new SparseRows(
        newStarts, entries.select(columns).map(keptColumns::now).toArray(), newValues);
  }

  /** The same for the entries of {@link #entriesIn}. */
  public SparseRows keeping(Renumbering rows, Renumbering keptColumns, float scale, float least) {
    return keeping(entriesIn(rows, keptColumns, scale, least), rows, keptColumns, scale);
  }

  /** The entries that {@link Triangles} keeps with their rows. */
  SparseRows lowerTriangle() {
    int[] newStarts = new int[starts.length];
    int[] newColumns = new int[entries() + 1];
    float[] newValues = new float[newColumns.length];
    for (int row = 0, size = 0; row < rows(); row++) {
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        newColumns[size] = columns[entry];
        newValues[size] = values[entry];
        size += 1 - Triangles.upper(row, columns[entry]);
      }
      newStarts[row + 1] = size;
    }
    return new SparseRows(newStarts, newColumns, newValues);
  }

  /** The other entries, with a row for each column. */
  SparseRows upperTriangleTurned(int width) {
    int[] newStarts = new int[width + 2];
    for (int row = 0; row < rows(); row++) {
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        newStarts[columns[entry] + 2] += Triangles.upper(row, columns[entry]);
      }
    }
    for (int column = 0; column <= width; column++) {
      newStarts[column + 1] += newStarts[column];
    }
    int[] newColumns = new int[newStarts[width + 1]];
    float[] newValues = new float[newColumns.length];
    for (int row = 0; row < rows(); row++) {
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        if (Triangles.upper(row, columns[entry]) > 0) {
          int at = newStarts[columns[entry] + 1]++;
          newColumns[at] = row;
          newValues[at] = values[entry];
        }
      }
    }
    return new SparseRows(Arrays.copyOf(newStarts, width + 1), newColumns, newValues);
  }

  /** A count, or 0, if the rows are sorted by column. */
  float search(int row, int column) {
    int entry =
        row < rows() ? Arrays.binarySearch(columns, starts[row], starts[row + 1], column) : -1;
    return entry < 0 ? 0 : values[entry];
  }

  /** Throws unless the rows follow one another and every column is below the width. */
  void check(int width) {
    int outside =
        starts[0] | -starts[0] | -(entries() ^ columns.length) | -(entries() ^ values.length);
    for (int row = 0; row < rows(); row++) {
      outside |= starts[row + 1] | (starts[row + 1] - starts[row]);
    }
    for (int column : columns) {
      outside |= column | (width - 1 - column);
    }
    if (outside < 0) {
      throw new IllegalArgumentException("a table has entries outside it");
    }
  }

  /** One more than the highest column. */
  int width() {
    int highest = -1;
    for (int entry = 0; entry < entries(); entry++) {
      highest = Math.max(highest, columns[entry]);
    }
    return highest + 1;
  }

  public int entries() {
    return starts[rows()];
  }

  public int rows() {
    return starts.length - 1;
  }

  /** The first entry of a row; that of the next row is just past its last. */
  public int start(int row) {
    return starts[row];
  }

  public int column(int entry) {
    return columns[entry];
  }

  public float value(int entry) {
    return values[entry];
  }

  /** The sum of each row, and a final 0 for the unknown row. */
  public float[] rowSums() {
    float[] sums = new float[rows() + 1];
    for (int row = 0; row < rows(); row++) {
      double sum = 0;
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        sum += values[entry];
      }
      sums[row] = (float) sum;
    }
    return sums;
  }

  /** The sum of each column, and a final 0 for the unknown column. */
  public float[] columnSums(int width) {
    double[] sums = new double[width + 1];
    for (int entry = 0; entry < columns.length; entry++) {
      sums[columns[entry]] += values[entry];
    }
    float[] rounded = new float[sums.length];
    for (int column = 0; column < width; column++) {
      rounded[column] = (float) sums[column];
    }
    return rounded;
  }

  /** What {@link #write} writes of a matrix of this size. */
  static long bytes(int rows, int entries) {
    return Integer.BYTES * (3 + (rows + 1L) + 2L * entries);
  }

  public void write(BinaryOutput out) throws IOException {
    out.writeInts(starts);
    out.writeInts(columns);
    out.writeFloats(values);
  }

  public static SparseRows read(BinaryInput in) throws IOException {
    return new SparseRows(in.readInts(), in.readInts(), in.readFloats());
  }

  /** Adds up one row. */
  public interface RowSource {
    void fill(int row, RowSum sum);
  }

  /** Gives the cells of one item. */
  public interface ItemSource {
    void give(int item, Cells cells);
  }

  /** Takes positive counts for cells. */
  public interface Cells {
    void add(int row, int column, float value);
  }

  private record Piece(IntArrayList columns, FloatArrayList values) {}
}
