package dev.weft.alignment.internals.labels;

import dev.weft.alignment.internals.groundwork.grids.Grid;

/** A number for each link between atoms, with its sums over any run of the source. */
final class Masses {
  private final Grid cells;

  /** Row i has the sums of the rows before it. */
  private final Grid before;

  Masses(Grid cells) {
    this.cells = cells;
    before = new Grid(cells.sourceLength() + 1, cells.targetLength());
    for (int i = 0; i < cells.sourceLength(); i++) {
      for (int j = 0; j < cells.targetLength(); j++) {
        before.add(i + 1, j, before.get(i, j) + cells.get(i, j));
      }
    }
  }

  /** 0 outside the pair. */
  float get(int i, int j) {
    return cells.getOrZero(i, j);
  }

  float inside(int from, int to, int j) {
    return before.get(to, j) - before.get(from, j);
  }

  float outside(int from, int to, int j) {
    return inside(0, from, j) + inside(to, cells.sourceLength(), j);
  }
}
