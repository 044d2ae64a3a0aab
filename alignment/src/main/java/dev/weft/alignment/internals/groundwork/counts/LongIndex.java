package dev.weft.alignment.internals.groundwork.counts;

import it.unimi.dsi.fastutil.HashCommon;

/**
 * Finds the place of a key in an array. Its slots hold only places, so it takes a third of the room
 * of a map, and is quick to build. Immutable.
 */
public final class LongIndex {
  private final long[] keys;

  /** A place plus 1, or 0 in an empty slot. */
  private final int[] slots;

  /** Of equal keys the last is found. The array must not change afterwards. */
  public LongIndex(long[] keys) {
    this.keys = keys;
    slots = new int[HashCommon.arraySize(keys.length + 1, 0.5f)];
    for (int place = 0; place < keys.length; place++) {
      slots[slotOf(keys[place])] = place + 1;
    }
  }

  private int slotOf(long key) {
    int at = (int) HashCommon.mix(key) & (slots.length - 1);
    while (slots[at] != 0 && keys[slots[at] - 1] != key) {
      at = (at + 1) & (slots.length - 1);
    }
    return at;
  }

  /** The place of a key, or -1. */
  public int find(long key) {
    return slots[slotOf(key)] - 1;
  }
}
