package dev.weft.alignment.counts;

import dev.weft.alignment.binary.BinaryInput;
import dev.weft.alignment.binary.BinaryOutput;
import dev.weft.alignment.parallel.Workers;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.util.Arrays;

/**
 * Counts by row and column, for look-ups. Immutable.
 *
 * <p>Each row is a cuckoo hash table (Pagh and Rodler 2004): a column is in one of two slots. Most
 * look-ups miss, and reading both slots without a branch is several times quicker than probing.
 */
public final class CountTable {
  private static final int MAX_EVICTIONS = 64;
  private static final long[] EMPTY_ROW = new long[2];

  /** A slot holds column + 1 in its upper half and the count's bits in its lower half. */
  private final long[][] rows;

  private CountTable(long[][] rows) {
    this.rows = rows;
  }

  /** A table with these rows, and one more that is empty. */
  public static CountTable of(SparseRows counts, Workers workers) {
    long[][] rows = new long[counts.rows() + 1][];
    rows[counts.rows()] = EMPTY_ROW;
    workers.map(
        (counts.rows() + Workers.BLOCK - 1) / Workers.BLOCK,
        block -> {
          for (int row = block * Workers.BLOCK;
              row < Math.min(counts.rows(), (block + 1) * Workers.BLOCK);
              row++) {
            rows[row] = hashed(counts, counts.start(row), counts.start(row + 1));
          }
          return block;
        });
    return new CountTable(rows);
  }

  private static long[] hashed(SparseRows counts, int start, int end) {
    if (start == end) {
      return EMPTY_ROW;
    }
    for (int capacity = HashCommon.nextPowerOfTwo(2 * (end - start) + 1); ; capacity *= 2) {
      if (capacity > 1024L * (end - start)) {
        throw new IllegalArgumentException("a row of counts repeats a column");
      }
      long[] slots = new long[capacity];
      int entry = start;
      while (entry < end
          && insert(
              slots,
              (counts.column(entry) + 1L) << 32 | Float.floatToRawIntBits(counts.value(entry)))) {
        entry++;
      }
      if (entry == end) {
        return slots;
      }
    }
  }

  private static boolean insert(long[] slots, long entry) {
    long homeless = entry;
    int at = -1;
    for (int eviction = 0; eviction < MAX_EVICTIONS; eviction++) {
      long hash = hash((int) (homeless >>> 32) - 1);
      int first = (int) hash & (slots.length - 1);
      int second = (int) (hash >>> 32) & (slots.length - 1);
      at = first == at || (slots[first] != 0 && slots[second] == 0) ? second : first;
      long evicted = slots[at];
      slots[at] = homeless;
      if (evicted == 0) {
        return true;
      }
      homeless = evicted;
    }
    return false;
  }

  /** A column's two hashes, for {@link #gather}. */
  public static long hash(int column) {
    return HashCommon.murmurHash3(column + 1L);
  }

  /** Writes the counts of the first {@code size} columns in one row to {@code out}. */
  public void gather(int row, int[] columns, long[] hashes, int size, float[] out, int outStart) {
    long[] slots = rows[row];
    for (int k = 0; k < size; k++) {
      out[outStart + k] = find(slots, columns[k], hashes[k]);
    }
  }

  /** One count; 0 if there is none. */
  public float get(int row, int column) {
    return find(rows[row], column, hash(column));
  }

  private static float find(long[] slots, int column, long hash) {
    long key = column + 1L;
    long first = slots[(int) hash & (slots.length - 1)];
    long second = slots[(int) (hash >>> 32) & (slots.length - 1)];
    long found =
        (first & (((first >>> 32) ^ key) - 1) >> 63)
            | (second & (((second >>> 32) ^ key) - 1) >> 63);
    return Float.intBitsToFloat((int) found);
  }

  /** The counts as rows sorted by column, so that equal tables give equal rows. */
  public SparseRows toRows() {
    int width =
        Arrays.stream(rows)
            .flatMapToLong(Arrays::stream)
            .mapToInt(slot -> (int) (slot >>> 32))
            .max()
            .orElse(0);
    return SparseRows.build(
        rows.length - 1,
        width,
        Workers.SERIAL,
        (row, sum) -> {
          long[] sorted = rows[row].clone();
          Arrays.sort(sorted);
          for (long slot : sorted) {
            if (slot != 0) {
              sum.add((int) (slot >>> 32) - 1, Float.intBitsToFloat((int) slot));
            }
          }
        });
  }

  public void write(BinaryOutput out) throws IOException {
    toRows().write(out);
  }

  public static CountTable read(BinaryInput in) throws IOException {
    return of(SparseRows.read(in), Workers.SERIAL);
  }
}
