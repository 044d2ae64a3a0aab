package dev.weft.alignment.internals.sentences;

import java.util.ArrayList;
import java.util.List;

/**
 * The points that a {@link Search} may visit: those near the rectangles between some anchors. It
 * leads the search across a gap that is wider than its beam.
 */
final class Corridor {
  private static final int MARGIN = 12;

  // By diagonal.
  private final int[] lows;
  private final int[] highs;

  private final int[] middles;

  /** The anchors follow one another, and hold places in the two lists. */
  Corridor(int sources, int targets, List<Bead> anchors) {
    lows = new int[sources + targets + 1];
    highs = new int[lows.length];
    middles = new int[lows.length];
    List<Bead> corners = new ArrayList<>(anchors);
    corners.add(new Bead(sources, 0, targets, 0, 1));
    int i = 0;
    int j = 0;
    for (Bead to : corners) {
      int span = to.source() + to.target() - i - j;
      for (int d = i + j; d <= i + j + span; d++) {
        lows[d] = Math.max(Math.max(0, d - targets), Math.max(i, d - to.target()) - MARGIN);
        highs[d] = Math.min(Math.min(sources, d), Math.min(to.source(), d - j) + MARGIN);
        middles[d] = i + (int) ((long) (to.source() - i) * (d - i - j) / Math.max(1, span));
      }
      i = to.source();
      j = to.target();
    }
  }

  /** The least i on a diagonal. */
  int low(int diagonal) {
    return lows[diagonal];
  }

  int high(int diagonal) {
    return highs[diagonal];
  }

  /** Where the straight line between its anchors is. */
  int middle(int diagonal) {
    return middles[diagonal];
  }
}
