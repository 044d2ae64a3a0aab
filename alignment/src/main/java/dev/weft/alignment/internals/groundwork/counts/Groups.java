package dev.weft.alignment.internals.groundwork.counts;

import java.util.function.IntUnaryOperator;

/** The numbers 0 to n - 1, grouped by a key with a counting sort. Each group is in rising order. */
public final class Groups {
  private final int[] starts;
  private final int[] members;

  public Groups(int items, int keys, IntUnaryOperator keyOfItem) {
    starts = new int[keys + 2];
    members = new int[items];
    for (int item = 0; item < items; item++) {
      starts[keyOfItem.applyAsInt(item) + 2]++;
    }
    for (int key = 0; key <= keys; key++) {
      starts[key + 1] += starts[key];
    }
    for (int item = 0; item < items; item++) {
      members[starts[keyOfItem.applyAsInt(item) + 1]++] = item;
    }
  }

  /** Where a key's group starts; that of the next key is just past its end. */
  public int start(int key) {
    return starts[key];
  }

  public int member(int at) {
    return members[at];
  }
}
