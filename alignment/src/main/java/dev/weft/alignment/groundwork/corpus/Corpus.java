package dev.weft.alignment.groundwork.corpus;

import it.unimi.dsi.fastutil.HashCommon;

/** Distinct sentence pairs to train on; the two sides have the same number of sentences. */
public record Corpus(Side source, Side target) {
  public int size() {
    return source.sentences();
  }

  /** The tokens of both sides. */
  public long tokens() {
    return (long) source.tokens() + target.tokens();
  }

  /** A 64-bit hash of a pair's word ids. */
  public static long fingerprint(Sentence source, Sentence target) {
    long hash = source.length();
    for (int i = 0; i < source.length(); i++) {
      hash = HashCommon.mix(hash * 31 + source.id(i));
    }
    for (int j = 0; j < target.length(); j++) {
      hash = HashCommon.mix(hash * 31 + target.id(j));
    }
    return hash;
  }
}
