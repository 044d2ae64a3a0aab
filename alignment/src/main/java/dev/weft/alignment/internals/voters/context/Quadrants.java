package dev.weft.alignment.internals.voters.context;

import dev.weft.alignment.internals.groundwork.counts.Logistic;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.links.Links;

/** The strong links of one pair, as they lie around a cell. */
final class Quadrants {
  /**
   * Below right, below left, above right and above left, with a source word as a row; and
   * crossings.
   */
  static final int FEATURES = 5;

  private static final float MIN_BELIEF = 0.1f;
  private static final float FADING = 0.78f;
  private static final int CENTRE = HmmAligner.MAX_LENGTH;

  // By the distance to the right, plus CENTRE.
  private static final float[] RIGHT = new float[2 * CENTRE + 1];
  private static final float[] LEFT = new float[RIGHT.length];

  static {
    float faded = 1;
    for (int distance = 1; distance < 40; distance++) {
      faded *= FADING;
      RIGHT[CENTRE + distance] = faded;
      LEFT[CENTRE - distance] = faded;
    }
  }

  // In the order of their rows.
  private final int[] rows;
  private final int[] columns;
  private final float[] beliefs;

  /** The first link of each row, and of one past the last. */
  private final int[] starts;

  /** From links that include all the strong ones. */
  Quadrants(Links links, Grid grid) {
    rows = new int[links.size()];
    columns = new int[links.size()];
    beliefs = new float[links.size()];
    starts = new int[grid.sourceLength() + 1];
    for (int k = 0, size = 0; k < links.size(); k++) {
      rows[size] = links.source(k);
      columns[size] = links.target(k);
      beliefs[size] = grid.get(rows[size], columns[size]);
      size += Float.floatToRawIntBits(MIN_BELIEF - beliefs[size]) >>> 31;
      starts[links.source(k) + 1] = size;
    }
    for (int i = 1; i < starts.length; i++) {
      starts[i] = Math.max(starts[i], starts[i - 1]);
    }
  }

  /** The links in each quadrant, the nearer the weightier, and all that this cell would cross. */
  void describe(int i, int j, float[] out, int at) {
    float crossed =
        1
            + half(starts[i + 1], starts[starts.length - 1], i, j, 1, out, at)
            + half(0, starts[i], i, j, -1, out, at + 2);
    out[at + 4] = Logistic.roughLog(crossed) / 2;
  }

  /** The two quadrants below a cell, or for a sign of -1 above it. Returns what they cross. */
  private float half(int first, int end, int i, int j, int sign, float[] out, int at) {
    float right = 0.02f;
    float left = 0.02f;
    float crossed = 0;
    for (int k = first; k < end; k++) {
      float weight = beliefs[k] * RIGHT[CENTRE + sign * (rows[k] - i)];
      int across = columns[k] - j;
      right += weight * RIGHT[CENTRE + across];
      left += weight * LEFT[CENTRE + across];
      crossed +=
          Float.intBitsToFloat(Float.floatToRawIntBits(beliefs[k]) & ((sign * across) >> 31));
    }
    out[at] = 1 + Logistic.roughLog(right) / 2;
    out[at + 1] = 1 + Logistic.roughLog(left) / 2;
    return crossed;
  }
}
