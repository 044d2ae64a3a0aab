package dev.weft.alignment.internals.hmm;

import dev.weft.alignment.internals.groundwork.counts.SparseRows;
import dev.weft.alignment.internals.groundwork.views.ViewIndex;
import dev.weft.alignment.parallel.Workers;

/**
 * One side of a lexical table, for asking what a word translates to without naming a candidate.
 *
 * @param occurrences of each key
 * @param counts a row for each key, with its links to the keys of the other side that matter
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Partners(ViewIndex index, float[] occurrences, SparseRows counts) {
  private static final float LEAST_SHARE = 0.01f;
  private static final float LEAST_COUNT = 0.03f;

  static Partners of(KeyCounts side, KeyCounts other, SparseRows links, boolean isSource) {
    return new Partners(
        side.index,
        side.occurrences,
        SparseRows.sum(
            side.index.size() + 1,
            other.index.size(),
            Workers.SERIAL,
            cells -> {
              for (int row = 0; row < links.rows(); row++) {
                for (int entry = links.start(row); entry < links.start(row + 1); entry++) {
                  int key = isSource ? row : links.column(entry);
                  float count = links.value(entry);
                  if (count >= Math.max(LEAST_COUNT, LEAST_SHARE * side.occurrences[key])) {
                    cells.add(key, isSource ? links.column(entry) : row, count);
                  }
                }
              }
            }));
  }
}
