package dev.weft.topologies.retraining;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;

/**
 * The hashes of a bounded set of pairs. Once it is full each new pair replaces a random one, so new
 * text always gets in and old text fades out.
 */
final class Reservoir {
  private final LongArrayList slots = new LongArrayList();
  private final LongOpenHashSet present = new LongOpenHashSet();

  int size() {
    return slots.size();
  }

  boolean contains(long hash) {
    return present.contains(hash);
  }

  void add(long hash) {
    slots.add(hash);
    present.add(hash);
  }

  /** Removes the hash that a seed picks, and returns it. */
  long evict(long seed) {
    int slot = Math.floorMod(HashCommon.murmurHash3(seed), slots.size());
    long evicted = slots.getLong(slot);
    slots.set(slot, slots.topLong());
    slots.popLong();
    present.remove(evicted);
    return evicted;
  }
}
