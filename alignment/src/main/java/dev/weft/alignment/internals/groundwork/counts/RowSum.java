package dev.weft.alignment.internals.groundwork.counts;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.floats.FloatArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Scratch space in which one sparse row is added up. */
public final class RowSum {
  private final double[] sums;
  private final int[] touched;
  private int size;

  RowSum(int width) {
    sums = new double[width];
    touched = new int[width + 1];
  }

  /** Adds a positive value. */
  public void add(int column, float value) {
    double before = sums[column];
    touched[size] = column;
    // Grows by 1 for a new column without a branch, which would be mispredicted half the time.
    size += (int) ((Double.doubleToRawLongBits(before) - 1) >>> 63);
    sums[column] = before + value;
  }

  /** Keeps at most {@code limit} columns: those whose rank is positive and highest. */
  public void prune(int limit, Rank rank) {
    float[] ranks = new float[size];
    int positive = 0;
    for (int k = 0; k < size; k++) {
      ranks[k] = rank.of(touched[k], (float) sums[touched[k]]);
      positive += ranks[k] > 0 ? 1 : 0;
    }
    float floor = 0;
    if (positive > limit) {
      float[] sorted = ranks.clone();
      FloatArrays.unstableSort(sorted);
      floor = sorted[size - limit - 1];
    }
    int kept = 0;
    for (int k = 0; k < ranks.length; k++) {
      if (ranks[k] > floor) {
        touched[kept++] = touched[k];
      } else {
        sums[touched[k]] = 0;
      }
    }
    size = kept;
  }

  int drainTo(IntArrayList columns, FloatArrayList values) {
    int drained = size;
    for (int k = 0; k < drained; k++) {
      columns.add(touched[k]);
      values.add((float) sums[touched[k]]);
      sums[touched[k]] = 0;
    }
    size = 0;
    return drained;
  }

  /** How much a column is worth keeping. */
  public interface Rank {
    float of(int column, float sum);
  }
}
