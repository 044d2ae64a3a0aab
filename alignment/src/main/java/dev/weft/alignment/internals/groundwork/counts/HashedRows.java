package dev.weft.alignment.internals.groundwork.counts;

import dev.weft.alignment.parallel.Workers;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;

/**
 * Counts by row and column. Each row is a hash table whose hash is the column itself. Frequent
 * words have low numbers, so most look-ups stay within a few cache lines. A column whose slot is
 * taken is stored elsewhere and marks that slot. Only such a mark leads to probing. Immutable.
 */
final class HashedRows {
  static final int DISPLACED = 1 << 31;

  private static final long[] EMPTY_ROW = new long[1];

  static final HashedRows EMPTY = new HashedRows(new long[0][], 0);

  /** A slot has column + 1 in its upper half; in its lower, the mark and the count's other bits. */
  private final long[][] rows;

  final int entries;

  private HashedRows(long[][] rows, int entries) {
    this.rows = rows;
    this.entries = entries;
  }

  /** The sum with at least as many rows of positive counts. It shares those that get nothing. */
  HashedRows plus(SparseRows more, int width, Workers workers) {
    SparseRows changed =
        entries == 0
            ? more
            : SparseRows.build(
                more.rows(),
                width,
                workers,
                (row, sum) -> {
                  if (more.start(row) < more.start(row + 1)) {
                    forEachIn(row, (same, column, count) -> sum.add(column, count));
                    more.addTo(sum, row);
                  }
                });
    long[][] all = new long[changed.rows()][];
    List<Integer> gained =
        workers.map(
            (all.length + Workers.BLOCK - 1) / Workers.BLOCK,
            block ->
                replace(
                    changed,
                    block * Workers.BLOCK,
                    Math.min(all.length, (block + 1) * Workers.BLOCK),
                    all));
    return new HashedRows(all, entries + gained.stream().mapToInt(count -> count).sum());
  }

  /** Returns how many entries these rows gain. */
  private int replace(SparseRows changed, int first, int end, long[][] all) {
    int gained = changed.start(end) - changed.start(first);
    for (int row = first; row < end; row++) {
      all[row] = slotsOf(row);
      if (changed.start(row) < changed.start(row + 1)) {
        for (long slot : all[row]) {
          gained -= slot == 0 ? 0 : 1;
        }
        all[row] = hashed(changed, changed.start(row), changed.start(row + 1));
      }
    }
    return gained;
  }

  private static long[] hashed(SparseRows counts, int start, int end) {
    long[] slots = new long[HashCommon.nextPowerOfTwo((end - start) * 3 / 2 + 1)];
    int mask = slots.length - 1;
    // The lowest column gets a contested slot. Less 1 and unsigned, an empty slot is the highest.
    for (int entry = start; entry < end; entry++) {
      int home = counts.column(entry) & mask;
      slots[home] =
          Math.min(slots[home] + Long.MAX_VALUE, slotOf(counts, entry) + Long.MAX_VALUE)
              - Long.MAX_VALUE;
    }
    for (int entry = start; entry < end; entry++) {
      int column = counts.column(entry);
      if (allOnesIfHeld(slots[column & mask], column) == 0) {
        slots[column & mask] |= Integer.toUnsignedLong(DISPLACED);
        slots[probe(slots, column)] = slotOf(counts, entry);
      }
    }
    return slots;
  }

  private static long slotOf(SparseRows counts, int entry) {
    return ((counts.column(entry) + 1L) << 32)
        | (Float.floatToRawIntBits(counts.value(entry)) & ~DISPLACED);
  }

  /** Where a displaced column is, or the empty slot where it would go. */
  private static int probe(long[] slots, int column) {
    int at = place(slots, column, 0);
    for (int attempt = 1; slots[at] != 0 && allOnesIfHeld(slots[at], column) == 0; attempt++) {
      at = place(slots, column, attempt);
    }
    return at;
  }

  /** An odd stride reaches every slot, and jumps over the full stretch of low columns. */
  static int place(long[] slots, int column, int attempt) {
    int hash = HashCommon.mix(column);
    return (hash + attempt * ((hash >>> 12) | 1)) & (slots.length - 1);
  }

  static int allOnesIfHeld(long slot, int column) {
    return (((int) (slot >>> 32) ^ (column + 1)) - 1) >> 31;
  }

  /** The bits of a column's count if it is in its own slot; else 0, with the slot's mark. */
  static int atHome(long[] slots, int column) {
    long slot = slots[column & (slots.length - 1)];
    return (int) slot & (allOnesIfHeld(slot, column) ^ DISPLACED);
  }

  static float count(long slot) {
    return Float.intBitsToFloat((int) slot & ~DISPLACED);
  }

  long[] slotsOf(int row) {
    return row < rows.length ? rows[row] : EMPTY_ROW;
  }

  float get(int row, int column) {
    long[] slots = slotsOf(row);
    int bits = atHome(slots, column);
    return bits >= 0 ? Float.intBitsToFloat(bits) : count(slots[probe(slots, column)]);
  }

  int rows() {
    return rows.length;
  }

  /** In no order. */
  void forEachIn(int row, SparseRows.Cells action) {
    for (long slot : slotsOf(row)) {
      if (slot != 0) {
        action.add(row, (int) (slot >>> 32) - 1, count(slot));
      }
    }
  }
}
