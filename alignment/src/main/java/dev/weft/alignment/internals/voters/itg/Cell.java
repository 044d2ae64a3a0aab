package dev.weft.alignment.internals.voters.itg;

import dev.weft.alignment.internals.groundwork.chart.Chart;

/**
 * The items that are kept for one source span. Bits for their target positions, modulo 64, rule
 * most joins out at once.
 */
final class Cell {
  static final Cell EMPTY = new Cell(new int[0], new Chart());

  final int[] items;
  private long starts;
  private long ends;

  // Of the items that may be the right child of a straight join, and of an inverted one.
  private long straightStarts;
  private long invertedEnds;

  Cell(int[] items, Chart chart) {
    this.items = items;
    for (int item : items) {
      long start = 1L << chart.targetStart(item);
      long end = 1L << chart.targetEnd(item);
      starts |= start;
      ends |= end;
      straightStarts |= chart.category(item) != LgfnParser.A ? start : 0;
      invertedEnds |= chart.category(item) != LgfnParser.B ? end : 0;
    }
  }

  boolean mayJoin(Cell right) {
    return ((ends & right.straightStarts) | (starts & right.invertedEnds)) != 0;
  }
}
