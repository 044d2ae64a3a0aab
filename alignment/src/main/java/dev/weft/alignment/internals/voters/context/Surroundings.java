package dev.weft.alignment.internals.voters.context;

import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.links.Links;

/**
 * What lies around each cell of one pair, for one direction. In it a word of one side, a column,
 * chooses a place on the other, a row. Nothing here shows what is believed of that column itself.
 */
final class Surroundings {
  // Where each group of features starts. The order is that of the stored weights.

  /** The links of the next word, and of the word before, in the seven rows around this one. */
  private static final int NEXT_WORD = 0;

  private static final int WORD_BEFORE = NEXT_WORD + 7;

  /** The links of the words two away, in four rows. */
  private static final int SECOND_NEXT = WORD_BEFORE + 7;

  private static final int SECOND_BEFORE = SECOND_NEXT + 4;

  /** How far other words have taken this row and the two beside it, which is fertility. */
  private static final int TAKEN = SECOND_BEFORE + 4;

  /** The belief that all other words have in this row. */
  private static final int RIVALS = TAKEN + 3;

  private static final int OFF_DIAGONAL = RIVALS + 1;
  private static final int QUADRANTS = OFF_DIAGONAL + 1;

  /** How far the two words beside the column's are linked at all. */
  private static final int NEIGHBOURS_LINKED = QUADRANTS + Quadrants.FEATURES;

  static final int FEATURES = NEIGHBOURS_LINKED + 2;

  private static final int MARGIN = 3;
  private static final float FAINT = 1e-4f;

  /** A cell with less belief is no candidate. */
  private static final float MIN_BELIEF = 0.01f;

  final int rows;
  final int columns;
  private final Beliefs beliefs;
  private final boolean turned;
  private final int rowStep;
  private final int columnStep;
  private final Line row;
  private final Line column;

  private Surroundings(Beliefs beliefs, boolean turned) {
    this.beliefs = beliefs;
    this.turned = turned;
    rowStep = turned ? 1 : beliefs.width;
    columnStep = turned ? beliefs.width : 1;
    row = turned ? beliefs.target : beliefs.source;
    column = turned ? beliefs.source : beliefs.target;
    rows = row.sums.length - 2;
    columns = column.sums.length - 2;
  }

  /** For the direction in which target words choose source words. A higher belief is settled. */
  static Surroundings of(Grid beliefs, float settled) {
    return new Surroundings(new Beliefs(beliefs, settled), false);
  }

  /** For the other direction. */
  Surroundings turned() {
    return new Surroundings(beliefs, !turned);
  }

  int candidates() {
    return beliefs.candidates;
  }

  int rowOf(int candidate) {
    return row.ofCandidate[candidate];
  }

  int columnOf(int candidate) {
    return column.ofCandidate[candidate];
  }

  /** The belief in the link of a column whose choice is settled, or 0. */
  float settled(int j) {
    return column.settled[j];
  }

  float beliefIn(int candidate) {
    return beliefs.ofCandidate[candidate];
  }

  /** Whether a cell is a candidate, or the word before its own or after it is linked nearby. */
  boolean matters(int i, int j) {
    float[] roots = beliefs.roots;
    int cell = cell(i, j);
    float sum = 0;
    for (int away = -2; away <= 2; away++) {
      sum += roots[cell + away * rowStep - columnStep] + roots[cell + away * rowStep + columnStep];
    }
    return sum > 0.3f || roots[cell] * roots[cell] > MIN_BELIEF;
  }

  private int cell(int i, int j) {
    return (i + MARGIN) * rowStep + (j + MARGIN) * columnStep;
  }

  void describeCandidate(int candidate, float[] out) {
    describe(
        rowOf(candidate),
        columnOf(candidate),
        beliefs.quadrantsOfCandidate,
        candidate * Quadrants.FEATURES,
        out);
  }

  void describeCell(int i, int j, float[] out) {
    float[] quadrants = new float[Quadrants.FEATURES];
    beliefs.quadrants.describe(turned ? j : i, turned ? i : j, quadrants, 0);
    describe(i, j, quadrants, 0, out);
  }

  private void describe(int i, int j, float[] quadrants, int from, float[] out) {
    float[] roots = beliefs.roots;
    int cell = cell(i, j);
    for (int k = 0; k < 7; k++) {
      out[NEXT_WORD + k] = roots[cell + columnStep + (k - 3) * rowStep];
      out[WORD_BEFORE + k] = roots[cell - columnStep + (k - 3) * rowStep];
    }
    for (int k = 0; k < 4; k++) {
      out[SECOND_NEXT + k] = roots[cell + 2 * columnStep + (k - 1) * rowStep];
      out[SECOND_BEFORE + k] = roots[cell - 2 * columnStep + (k - 2) * rowStep];
    }
    for (int k = 0; k < 3; k++) {
      out[TAKEN + k] = between(0, row.rootSums[i + k] - roots[cell + (k - 1) * rowStep], 1.5f);
    }
    out[RIVALS] = row.sums[i + 1] - roots[cell] * roots[cell];
    out[OFF_DIAGONAL] = 3 * Math.abs((i + 0.5f) / rows - (j + 0.5f) / columns);
    out[QUADRANTS] = quadrants[from];
    out[QUADRANTS + 1] = quadrants[from + (turned ? 2 : 1)];
    out[QUADRANTS + 2] = quadrants[from + (turned ? 1 : 2)];
    out[QUADRANTS + 3] = quadrants[from + 3];
    out[QUADRANTS + 4] = quadrants[from + 4];
    out[NEIGHBOURS_LINKED] = between(0, column.rootSums[j], 1);
    out[NEIGHBOURS_LINKED + 1] = between(0, column.rootSums[j + 2], 1);
  }

  /** Without Math.min and max, whose care for NaN makes them slow. */
  private static float between(float low, float value, float high) {
    return 0.5f * (low + high + Math.abs(value - low) - Math.abs(value - high));
  }

  /** What both directions share. */
  private static final class Beliefs {
    final int width;
    final float[] roots;
    final Line source;
    final Line target;
    final int candidates;
    final Quadrants quadrants;
    final float[] quadrantsOfCandidate;

    final float[] ofCandidate;

    Beliefs(Grid grid, float settled) {
      width = grid.targetLength() + 2 * MARGIN;
      roots = new float[(grid.sourceLength() + 2 * MARGIN) * width];
      // The starts of the two sentences are linked, and so are their ends.
      roots[(MARGIN - 1) * width + MARGIN - 1] = 1;
      roots[(MARGIN + grid.sourceLength()) * width + MARGIN + grid.targetLength()] = 1;
      Links cells = grid.above(FAINT);
      source = new Line(grid.sourceLength(), cells.size());
      target = new Line(grid.targetLength(), cells.size());
      ofCandidate = new float[cells.size()];
      int count = 0;
      for (int k = 0; k < cells.size(); k++) {
        float belief = grid.get(cells.source(k), cells.target(k));
        float root = (float) Math.sqrt(belief);
        roots[(cells.source(k) + MARGIN) * width + cells.target(k) + MARGIN] = root;
        source.add(cells.source(k), belief, root, count);
        target.add(cells.target(k), belief, root, count);
        ofCandidate[count] = belief;
        count += Float.floatToRawIntBits(MIN_BELIEF - belief) >>> 31;
      }
      candidates = count;
      quadrants = new Quadrants(cells, grid);
      quadrantsOfCandidate = new float[candidates * Quadrants.FEATURES];
      for (int k = 0; k < candidates; k++) {
        if (ofCandidate[k] > settled) {
          source.settled[source.ofCandidate[k]] = ofCandidate[k];
          target.settled[target.ofCandidate[k]] = ofCandidate[k];
        }
      }
      for (int k = 0; k < candidates; k++) {
        int i = source.ofCandidate[k];
        int j = target.ofCandidate[k];
        if (source.settled[i] * target.settled[j] == 0) {
          quadrants.describe(i, j, quadrantsOfCandidate, k * Quadrants.FEATURES);
        }
      }
    }
  }

  /**
   * The sums of one side's words, with an empty one at each end; and that side of the candidates.
   */
  private static final class Line {
    final float[] sums;
    final float[] rootSums;
    final int[] ofCandidate;

    final float[] settled;

    Line(int length, int cells) {
      settled = new float[length];
      sums = new float[length + 2];
      rootSums = new float[length + 2];
      ofCandidate = new int[cells];
    }

    void add(int at, float belief, float root, int nextCandidate) {
      sums[at + 1] += belief;
      rootSums[at + 1] += root;
      ofCandidate[nextCandidate] = at;
    }
  }
}
