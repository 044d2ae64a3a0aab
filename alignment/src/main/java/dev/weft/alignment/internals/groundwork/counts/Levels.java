package dev.weft.alignment.internals.groundwork.counts;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Scratch space for some keys and their places, sorted by {@link Triangles#level}. */
final class Levels {
  int[] keys = new int[0];
  int[] places = new int[0];
  int size;

  /** For each level, how many of the keys have a lower one. */
  final int[] below = new int[Integer.SIZE + 3];

  /** The places are multiplied by the scale. */
  void sort(Gathering.Keys unsorted, int scale) {
    int count = unsorted.end() - unsorted.first();
    int[] from = unsorted.keys();
    size = count;
    keys = IntArrays.grow(keys, count, 0);
    places = IntArrays.grow(places, count, 0);
    Arrays.fill(below, 0);
    int all = 0;
    for (int k = unsorted.first(); k < unsorted.end(); k++) {
      below[Triangles.level(from[k]) + 2]++;
      all |= from[k];
    }
    int top = Triangles.level(all) + 2;
    for (int level = 2; level < top; level++) {
      below[level + 1] += below[level];
    }
    Arrays.fill(below, top, below.length, count);
    for (int k = unsorted.first(); k < unsorted.end(); k++) {
      int at = below[Triangles.level(from[k]) + 1]++;
      keys[at] = from[k];
      places[at] = unsorted.places()[k] * scale;
    }
  }
}
