package dev.weft.alignment.internals.grammars.induction;

import java.util.Arrays;
import java.util.List;

/** Expected counts in fixed point, so that their sum does not depend on the order of threads. */
final class FixedPointCounts {
  private static final double UNIT = 1 << 24;

  private final long[] units;

  FixedPointCounts(int size) {
    units = new long[size];
  }

  void add(int index, double count) {
    units[index] += (long) (count * UNIT);
  }

  double get(int index) {
    return units[index] / UNIT;
  }

  /** Adds up the counts of several threads, in the first. */
  static FixedPointCounts sum(List<FixedPointCounts> parts) {
    FixedPointCounts total = parts.get(0);
    for (FixedPointCounts part : parts.subList(1, parts.size())) {
      Arrays.setAll(total.units, index -> total.units[index] + part.units[index]);
    }
    return total;
  }
}
