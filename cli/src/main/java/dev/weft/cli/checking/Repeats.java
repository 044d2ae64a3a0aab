package dev.weft.cli.checking;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;

/**
 * Counts the pairs that repeat an earlier one. Past a million it keeps a share of the hashes, and
 * estimates.
 */
final class Repeats {
  private static final int MAX_HASHES = 1 << 20;

  private final Long2IntOpenHashMap seen = new Long2IntOpenHashMap();

  /** A hash is kept if it has none of these bits. */
  private long mask;

  void add(List<String> source, List<String> target) {
    long hash = hash(target, hash(source, 1) + 1);
    if ((hash & mask) == 0) {
      seen.addTo(hash, 1);
    }
    if (seen.size() > MAX_HASHES) {
      mask = 2 * mask + 1;
      seen.keySet().removeIf((long kept) -> (kept & mask) != 0);
    }
  }

  private static long hash(List<String> tokens, long start) {
    long hash = start;
    for (String token : tokens) {
      hash = HashCommon.murmurHash3(31 * hash + token.hashCode());
    }
    return hash;
  }

  boolean isExact() {
    return mask == 0;
  }

  long count() {
    return (mask + 1) * seen.values().intStream().mapToLong(count -> count - 1).sum();
  }
}
