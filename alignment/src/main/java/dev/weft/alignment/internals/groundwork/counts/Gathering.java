package dev.weft.alignment.internals.groundwork.counts;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.ObjectArrays;

/**
 * Scratch space for looking up a block of a {@link CountTable}. The tables are far larger than the
 * cache, so no branch here depends on a slot: the processor can then wait for dozens at once.
 */
public final class Gathering {
  private final Levels rows = new Levels();
  private final Levels columns = new Levels();
  private long[][] slots = new long[0][];

  /**
   * Of the cells that need probing: the owner's number in the upper half, the other's in the lower.
   */
  private int[] pending = new int[0];

  /**
   * Writes the count of each row's and each column's key to {@code out[place * stride + place]}.
   */
  public void run(CountTable table, Keys rowKeys, Keys columnKeys, float[] out, int stride) {
    int height = rowKeys.end - rowKeys.first;
    int width = columnKeys.end - columnKeys.first;
    if (height * width == 0) {
      return;
    }
    SparseRows stored = table.toSearch(height * width);
    if (stored != null) {
      for (int row = rowKeys.first; row < rowKeys.end; row++) {
        for (int column = columnKeys.first; column < columnKeys.end; column++) {
          out[rowKeys.places[row] * stride + columnKeys.places[column]] =
              stored.search(rowKeys.keys[row], columnKeys.keys[column]);
        }
      }
      return;
    }
    rows.sort(rowKeys, stride);
    columns.sort(columnKeys, 1);
    slots = ObjectArrays.grow(slots, Math.max(height, width), 0);
    pending = IntArrays.grow(pending, height * width + height + width, 0);
    read(table.triangles().lower(), rows, columns, 1, out);
    read(table.triangles().upper(), columns, rows, 0, out);
  }

  /** The cells that the owners keep: those of a lower level, and with 1 for ties, of their own. */
  private void read(HashedRows half, Levels owners, Levels others, int ties, float[] out) {
    // An owner up to this level keeps none of the cells.
    int first = owners.below[Triangles.level(others.keys[0]) + 1 - ties];
    for (int k = first; k < owners.size; k++) {
      slots[k] = half.slotsOf(owners.keys[k]);
      // Only to bring the start of each into the cache.
      pending[k] = slots[k].length;
    }
    int left = 0;
    for (int k = first; k < owners.size; k++) {
      left =
          readHomes(
              k,
              owners.places[k],
              others,
              others.below[Triangles.level(owners.keys[k]) + ties],
              out,
              left);
    }
    for (int attempt = 0; left > 0; attempt++) {
      left = probeOnce(owners, others, out, left, attempt);
    }
  }

  private int readHomes(int owner, int start, Levels others, int count, float[] out, int found) {
    long[] own = slots[owner];
    int[] keys = others.keys;
    int[] places = others.places;
    int[] cells = pending;
    int size = found;
    for (int k = 0; k < count; k++) {
      int bits = HashedRows.atHome(own, keys[k]);
      out[start + places[k]] = Float.intBitsToFloat(bits);
      cells[size] = (owner << 16) + k;
      size += bits >>> 31;
    }
    return size;
  }

  private int probeOnce(Levels owners, Levels others, float[] out, int size, int attempt) {
    int left = 0;
    for (int k = 0; k < size; k++) {
      int owner = pending[k] >>> 16;
      int other = pending[k] & 0xFFFF;
      long[] own = slots[owner];
      int key = others.keys[other];
      long slot = own[HashedRows.place(own, key, attempt)];
      int held = HashedRows.allOnesIfHeld(slot, key);
      out[owners.places[owner] + others.places[other]] = HashedRows.count(slot & held);
      pending[left] = pending[k];
      left += (~held & -(int) (slot >>> 32)) >>> 31;
    }
    return left;
  }

  /** The keys from first up to end, each with its place in the output. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Keys(int[] keys, int[] places, int first, int end) {}
}
