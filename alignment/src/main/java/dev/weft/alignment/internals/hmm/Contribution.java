package dev.weft.alignment.internals.hmm;

import it.unimi.dsi.fastutil.ints.IntList;

/**
 * The link counts that one pair adds to the tables. The next pass takes them out again while it
 * aligns that pair, so that a pair is never its own evidence.
 *
 * <p>An entry is one int: 11 bits for each position and 10 for the square root of the count.
 */
final class Contribution {
  private static final int LEVELS = 1023;

  /** A pair that training never saw. */
  static final Contribution UNSEEN = new Contribution(new int[0], 0, 0, 0, false);

  final int[] entries;
  final int start;
  final int end;

  /** A count that every cell has besides; only the first pass has one. */
  final float everyCell;

  final boolean seen;

  private Contribution(int[] entries, int start, int end, float everyCell, boolean seen) {
    this.entries = entries;
    this.start = start;
    this.end = end;
    this.everyCell = everyCell;
    this.seen = seen;
  }

  static Contribution of(int[] entries, int start, int end) {
    return new Contribution(entries, start, end, 0, true);
  }

  static Contribution uniform(int sourceLength, int targetLength) {
    return new Contribution(UNSEEN.entries, 0, 0, uniformCount(sourceLength, targetLength), true);
  }

  /** The product of the two directions' posteriors when no word is known to prefer any other. */
  static float uniformCount(int sourceLength, int targetLength) {
    float linked = 0.8f;
    return linked * linked / (sourceLength * targetLength);
  }

  static int entry(int source, int target, float count) {
    int level = Math.max(1, Math.min(LEVELS, (int) ((float) Math.sqrt(count) * LEVELS + 0.5f)));
    return (source << 21) | (target << 10) | level;
  }

  /** Adds its entries as they are after so many further source and target words. */
  void addShiftedTo(IntList more, int sources, int targets) {
    for (int at = start; at < end; at++) {
      more.add(entries[at] + (sources << 21) + (targets << 10));
    }
  }

  static int scaled(int entry, float scale) {
    return entry(source(entry), target(entry), scale * count(entry));
  }

  static int source(int entry) {
    return entry >>> 21;
  }

  static int target(int entry) {
    return entry >>> 10 & 0x7FF;
  }

  static float count(int entry) {
    int level = entry & LEVELS;
    return (float) (level * level) * (1f / (LEVELS * LEVELS));
  }
}
