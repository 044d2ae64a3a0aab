package dev.weft.alignment.internals.grammars;

import it.unimi.dsi.fastutil.HashCommon;

/** The polynomial hash of any run of a sequence of word ids, in constant time. */
public final class SpanHashes {
  private static final long BASE = 0x9E3779B97F4A7C15L;

  private final long[] prefixes;
  private final long[] powers;

  public SpanHashes(int[] words) {
    prefixes = new long[words.length + 1];
    powers = new long[words.length + 1];
    powers[0] = 1;
    for (int at = 0; at < words.length; at++) {
      prefixes[at + 1] = extend(prefixes[at], words[at]);
      powers[at + 1] = powers[at] * BASE;
    }
  }

  /** The hash of a run with one more word; that of no words is 0. */
  public static long extend(long hash, int word) {
    return hash * BASE + HashCommon.murmurHash3(word + 2L);
  }

  public static long of(int[] words) {
    long hash = 0;
    for (int word : words) {
      hash = extend(hash, word);
    }
    return hash;
  }

  public long of(int start, int end) {
    return prefixes[end] - prefixes[start] * powers[end - start];
  }
}
