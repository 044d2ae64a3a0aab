package dev.weft.alignment.groundwork.counts;

import dev.weft.alignment.groundwork.binary.BinaryInput;
import dev.weft.alignment.groundwork.binary.BinaryOutput;
import dev.weft.alignment.groundwork.parallel.Workers;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.Arrays;

/**
 * Counts by row and column, for look-ups. Immutable.
 *
 * <p>Each row is a hash table whose hash is the column itself. Frequent words have low numbers, so
 * most look-ups stay within a few cache lines. A column whose slot is taken is stored elsewhere and
 * marks that slot. Only such a mark leads to probing; otherwise a hit and a miss both cost one read
 * and no branch that could be mispredicted.
 */
public final class CountTable {
  private static final long[] EMPTY_ROW = new long[1];
  private static final long DISPLACED = 1L << 31;

  public static final CountTable EMPTY = new CountTable(new long[][] {EMPTY_ROW});

  /** A slot has column + 1 in its upper half; in its lower, the mark and the count's other bits. */
  private final long[][] rows;

  private CountTable(long[][] rows) {
    this.rows = rows;
  }

  /** A table of positive counts, with these rows and one more that is empty. */
  public static CountTable of(SparseRows counts, Workers workers) {
    return EMPTY.replacing(counts, workers);
  }

  /** The sum with at least as many rows. It shares those that get nothing. */
  public CountTable plus(SparseRows more, int width, Workers workers) {
    if (Arrays.stream(rows).allMatch(slots -> slots == EMPTY_ROW)) {
      return of(more, workers);
    }
    SparseRows.RowSource changed =
        (row, sum) -> {
          if (more.start(row) < more.start(row + 1)) {
            for (long slot : slotsOf(row)) {
              if (slot != 0) {
                sum.add(column(slot), count(slot));
              }
            }
            more.addTo(sum, row);
          }
        };
    return replacing(SparseRows.build(more.rows(), width, workers, changed), workers);
  }

  private long[] slotsOf(int row) {
    return rows[Math.min(row, rows.length - 1)];
  }

  /** These rows in place of its own, unless they are empty. */
  private CountTable replacing(SparseRows counts, Workers workers) {
    long[][] rows = new long[counts.rows() + 1][];
    rows[counts.rows()] = EMPTY_ROW;
    workers.map(
        (counts.rows() + Workers.BLOCK - 1) / Workers.BLOCK,
        block -> {
          for (int row = block * Workers.BLOCK;
              row < Math.min(counts.rows(), (block + 1) * Workers.BLOCK);
              row++) {
            int start = counts.start(row);
            int end = counts.start(row + 1);
            rows[row] = start == end ? slotsOf(row) : hashed(counts, start, end);
          }
          return block;
        });
    return new CountTable(rows);
  }

  private static long[] hashed(SparseRows counts, int start, int end) {

    long[] slots = new long[HashCommon.nextPowerOfTwo(2 * (end - start))];
    int mask = slots.length - 1;
    // The lowest column gets a contested slot.
    for (int entry = start; entry < end; entry++) {
      int home = counts.column(entry) & mask;
      long slot = slotOf(counts, entry);
      slots[home] = slots[home] == 0 ? slot : Math.min(slots[home], slot);
    }
    for (int entry = start; entry < end; entry++) {
      int column = counts.column(entry);
      if (!holds(slots[column & mask], column)) {
        slots[column & mask] |= DISPLACED;
        slots[probe(slots, column)] = slotOf(counts, entry);
      }
    }
    return slots;
  }

  private static long slotOf(SparseRows counts, int entry) {
    return ((counts.column(entry) + 1L) << 32)
        | (Float.floatToRawIntBits(counts.value(entry)) & Integer.MAX_VALUE);
  }

  /** Where a displaced column is, or the empty slot where it would go. */
  private static int probe(long[] slots, int column) {
    int hash = HashCommon.murmurHash3(column);
    // An odd stride reaches every slot, and jumps over the full stretch of low columns.
    int stride = (hash >>> 12) | 1;
    int at = hash & (slots.length - 1);
    while (slots[at] != 0 && !holds(slots[at], column)) {
      at = (at + stride) & (slots.length - 1);
    }
    return at;
  }

  private static boolean holds(long slot, int column) {
    return slot >>> 32 == column + 1L;
  }

  /** Writes the counts of the first {@code size} columns in one row to {@code out}. */
  public void gather(int row, int[] columns, int size, float[] out, int outStart) {
    long[] slots = rows[row];
    for (int k = 0; k < size; k++) {
      out[outStart + k] = find(slots, columns[k]);
    }
  }

  /** One count; 0 if there is none. */
  public float get(int row, int column) {
    return find(rows[row], column);
  }

  private static float find(long[] slots, int column) {
    long slot = slots[column & (slots.length - 1)];
    long allOnesIfHit = (((slot >>> 32) ^ (column + 1L)) - 1) >> 63;
    return count(
        (slot & ~allOnesIfHit & DISPLACED) == 0
            ? slot & allOnesIfHit
            : slots[probe(slots, column)]);
  }

  private static float count(long slot) {
    return Float.intBitsToFloat((int) slot & Integer.MAX_VALUE);
  }

  private static int column(long slot) {
    return (int) (slot >>> 32) - 1;
  }

  private int entries() {
    int entries = 0;
    for (long[] slots : rows) {
      for (long slot : slots) {
        entries += slot == 0 ? 0 : 1;
      }
    }
    return entries;
  }

  /** Each row sorted by column, so that equal tables give equal rows. */
  public SparseRows sorted() {
    int[] starts = new int[rows.length];
    int[] columns = new int[entries()];
    float[] values = new float[columns.length];
    LongArrayList used = new LongArrayList();
    for (int row = 0, at = 0; row < rows.length - 1; row++) {
      used.clear();
      for (long slot : rows[row]) {
        if (slot != 0) {
          used.add(slot);
        }
      }
      Arrays.sort(used.elements(), 0, used.size());
      for (int k = 0; k < used.size(); k++, at++) {
        columns[at] = column(used.getLong(k));
        values[at] = count(used.getLong(k));
      }
      starts[row + 1] = at;
    }
    return new SparseRows(starts, columns, values);
  }

  public void write(BinaryOutput out) throws IOException {
    if (!out.skips(() -> SparseRows.bytes(rows.length - 1, entries()))) {
      sorted().write(out);
    }
  }

  public static CountTable read(BinaryInput in) throws IOException {
    return of(SparseRows.read(in), Workers.SERIAL);
  }
}
