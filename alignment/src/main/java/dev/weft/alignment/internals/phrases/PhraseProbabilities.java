package dev.weft.alignment.internals.phrases;

import dev.weft.alignment.internals.groundwork.counts.SparseRows;
import it.unimi.dsi.fastutil.HashCommon;

/**
 * The product of a phrase pair's two probabilities, by a 64-bit hash of its words. One read tells
 * that a pair is missing, as most are. Immutable.
 */
final class PhraseProbabilities {
  private static final long EMPTY = 0;

  private final long[] fingerprints;
  private final float[] values;

  PhraseProbabilities(Phrases sources, Phrases targets, SparseRows counts) {
    fingerprints = new long[HashCommon.arraySize(counts.entries() + 1, 0.6f)];
    values = new float[fingerprints.length];
    long[] keys = new long[counts.entries()];
    float[] both = new float[keys.length];
    for (int row = 0; row < counts.rows(); row++) {
      for (int entry = counts.start(row); entry < counts.start(row + 1); entry++) {
        // One occurrence may be the very pair that is being decoded, so it is not counted.
        float others = counts.value(entry) - 1;
        int column = counts.column(entry);
        keys[entry] = fingerprint(sources.key(row), targets.key(column));
        both[entry] = others / sources.counts[row] * others / targets.counts[column];
      }
    }
    for (int entry = 0; entry < keys.length; entry++) {
      int slot = slotOf(keys[entry]);
      fingerprints[slot] = keys[entry];
      values[slot] = both[entry];
    }
  }

  /** Of the keys of two phrases. It is never {@link #EMPTY}. */
  static long fingerprint(long source, long target) {
    return HashCommon.murmurHash3(HashCommon.murmurHash3(source) + target) | Long.MIN_VALUE;
  }

  private int slotOf(long fingerprint) {
    int at = (int) fingerprint & (fingerprints.length - 1);
    while (fingerprints[at] != EMPTY && fingerprints[at] != fingerprint) {
      at = (at + 1) & (fingerprints.length - 1);
    }
    return at;
  }

  /** 0 for a pair that is missing. */
  float get(long fingerprint) {
    return values[slotOf(fingerprint)];
  }

  /** The same for many. Each loop lets the processor wait for dozens of reads at once. */
  void get(long[] wanted, int count, int[] scratch, float[] out) {
    for (int k = 0; k < count; k++) {
      scratch[k] = (int) (fingerprints[(int) wanted[k] & (fingerprints.length - 1)] >>> 63);
    }
    for (int k = 0; k < count; k++) {
      int slot = scratch[k] == 0 ? -1 : slotOf(wanted[k]);
      scratch[k] = slot >= 0 && fingerprints[slot] != EMPTY ? slot : -1;
    }
    for (int k = 0; k < count; k++) {
      int slot = scratch[k];
      out[k] = values[Math.max(0, slot)] * (float) (~slot >>> 31);
    }
  }
}
