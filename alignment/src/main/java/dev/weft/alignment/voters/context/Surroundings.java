package dev.weft.alignment.voters.context;

import dev.weft.alignment.groundwork.counts.Logistic;
import dev.weft.alignment.links.Grid;
import dev.weft.alignment.voters.hmm.HmmAligner;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * What lies around each cell of one pair, for one direction. In it a word of one side, a column,
 * chooses a place on the other, a row. Nothing here shows what is believed of that column itself.
 */
final class Surroundings {
  /** The links of the next two words each way, at these distances from the row. */
  private static final int[][] NEAR = {{1, -3, 3}, {-1, -3, 3}, {2, -1, 2}, {-2, -2, 1}};

  private static final int NEAR_FEATURES = 22;
  static final int CELL_FEATURES = NEAR_FEATURES + 10;
  static final int WORD_FEATURES = 4;

  /** Those of a word, and how far the words beside it are linked. */
  static final int COLUMN_FEATURES = WORD_FEATURES + 2;

  private static final int MARGIN = 3;
  private static final float MIN_BELIEF = 0.1f;
  private static final float FADING = 0.78f;
  private static final float[] FADED = new float[HmmAligner.MAX_LENGTH];

  static {
    FADED[0] = 1;
    for (int distance = 1; distance < 40; distance++) {
      FADED[distance] = FADED[distance - 1] * FADING;
    }
  }

  final int rows;
  final int columns;
  private final float[] roots;
  private final int rowStep;
  private final int columnStep;
  private final Line row;
  private final Line column;
  private final float[] strong;

  private Surroundings(
      float[] roots, int rowStep, int columnStep, Line row, Line column, float[] strong) {
    this.roots = roots;
    this.rowStep = rowStep;
    this.columnStep = columnStep;
    this.row = row;
    this.column = column;
    this.strong = strong;
    rows = row.sums.length - 2;
    columns = column.sums.length - 2;
  }

  /** For the direction in which target words choose source words. */
  static Surroundings of(Grid beliefs) {
    int rows = beliefs.sourceLength();
    int columns = beliefs.targetLength();
    int width = columns + 2 * MARGIN;
    float[] roots = new float[(rows + 2 * MARGIN) * width];
    // The starts of the two sentences are linked, and so are their ends.
    roots[(MARGIN - 1) * width + MARGIN - 1] = 1;
    roots[(MARGIN + rows) * width + MARGIN + columns] = 1;
    Line row = new Line(rows);
    Line column = new Line(columns);
    FloatArrayList strong = new FloatArrayList();
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        float belief = beliefs.get(i, j);
        if (belief > 1e-4f) {
          float root = (float) Math.sqrt(belief);
          roots[(i + MARGIN) * width + j + MARGIN] = root;
          row.add(i, belief, root);
          column.add(j, belief, root);
          if (belief > MIN_BELIEF) {
            strong.add(belief);
          }
        }
      }
    }
    return new Surroundings(roots, width, 1, row, column, strong.toFloatArray());
  }

  /** For the other direction. */
  Surroundings turned() {
    return new Surroundings(
        roots,
        /* rowStep= */ columnStep,
        /* columnStep= */ rowStep,
        /* row= */ column,
        /* column= */ row,
        strong);
  }

  /** Whether the word before this one or the one after it is linked near this place. */
  boolean isNear(int i, int j) {
    int cell = cell(i, j);
    float sum = 0;
    for (int away = -2; away <= 2; away++) {
      sum += roots[cell + away * rowStep - columnStep] + roots[cell + away * rowStep + columnStep];
    }
    return sum > 0.3f;
  }

  private int cell(int i, int j) {
    return (i + MARGIN) * rowStep + (j + MARGIN) * columnStep;
  }

  void describeCell(int i, int j, float[] out) {
    int cell = cell(i, j);
    int at = 0;
    for (int[] near : NEAR) {
      for (int away = near[1]; away <= near[2]; away++) {
        out[at++] = roots[cell + near[0] * columnStep + away * rowStep];
      }
    }
    // How far other words have taken this place and those beside it, which is fertility.
    for (int away = -1; away <= 1; away++) {
      boolean inside = i + away >= 0 && i + away < rows;
      out[at++] =
          inside ? Math.min(1.5f, row.rootSums[i + away + 1] - roots[cell + away * rowStep]) : 0;
    }
    out[at++] = row.sums[i + 1] - roots[cell] * roots[cell];
    out[at++] = 3 * Math.abs((i + 0.5f) / rows - (j + 0.5f) / columns);
    describeQuadrants(i, j, out, at);
  }

  /** The links in each quadrant, the nearer the weightier, and all that this cell would cross. */
  private void describeQuadrants(int i, int j, float[] out, int at) {
    Arrays.fill(out, at, at + 4, 0.02f);
    float crossed = 1;
    int[] linkRows = row.strong.elements();
    int[] linkColumns = column.strong.elements();
    for (int k = 0; k < strong.length; k++) {
      int down = linkRows[k] - i;
      int right = linkColumns[k] - j;
      if (down != 0 && right != 0) {
        out[at + 2 * (down >>> 31) + (right >>> 31)] +=
            strong[k] * FADED[Math.abs(down)] * FADED[Math.abs(right)];
        crossed += strong[k] * (float) ((down ^ right) >>> 31);
      }
    }
    for (int k = at; k < at + 4; k++) {
      out[k] = 1 + Logistic.roughLog(out[k]) / 2;
    }
    out[at + 4] = Logistic.roughLog(crossed) / 2;
  }

  /** Adds to the features of a column's word. */
  void describeColumn(int j, float[] out) {
    out[WORD_FEATURES] = Math.min(1, column.rootSums[j]);
    out[WORD_FEATURES + 1] = Math.min(1, column.rootSums[j + 2]);
  }

  /**
   * The sums of one side's words, with an empty one at each end; and that side of the strong links.
   */
  private static final class Line {
    final float[] sums;
    final float[] rootSums;
    final IntArrayList strong = new IntArrayList();

    Line(int length) {
      sums = new float[length + 2];
      rootSums = new float[length + 2];
    }

    void add(int at, float belief, float root) {
      sums[at + 1] += belief;
      rootSums[at + 1] += root;
      if (belief > MIN_BELIEF) {
        strong.add(at);
      }
    }
  }
}
