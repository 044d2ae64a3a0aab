package dev.weft.alignment.internals.groundwork.corpus;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The numbers that things get when some of them go, and the rest close up in the same order. */
public final class Renumbering {
  private final int[] now;
  private final int[] before;

  public Renumbering(int size, IntPredicate kept) {
    before = IntStream.range(0, size).filter(kept).toArray();
    now = new int[size];
    Arrays.fill(now, -1);
    for (int number = 0; number < before.length; number++) {
      now[before[number]] = number;
    }
  }

  /** How many are kept. */
  public int size() {
    return before.length;
  }

  public boolean keeps(int old) {
    return now[old] >= 0;
  }

  /** The new number of one that is kept. */
  public int now(int old) {
    return now[old];
  }

  public int before(int number) {
    return before[number];
  }

  /** The values of those that are kept. */
  public IntStream select(int[] values) {
    return Arrays.stream(before).map(old -> values[old]);
  }
}
