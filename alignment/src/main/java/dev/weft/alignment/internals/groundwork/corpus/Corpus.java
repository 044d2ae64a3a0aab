package dev.weft.alignment.internals.groundwork.corpus;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Distinct sentence pairs to train on; the two sides have the same number of sentences. */
public record Corpus(Side source, Side target) {
  public int size() {
    return source.sentences();
  }

  /** The tokens of both sides. */
  public long tokens() {
    return (long) source.tokens() + target.tokens();
  }

  /** The first pairs with no side above a length. In hash order those are a fair sample. */
  public int[] firstPairs(int most, int maxLength) {
    return IntStream.range(0, size())
        .filter(n -> Math.max(source.length(n), target.length(n)) <= maxLength)
        .limit(most)
        .toArray();
  }

  /** A stretch of its pairs, with the same lexicons. */
  public Corpus slice(int first, int end) {
    return new Corpus(source.slice(first, end), target.slice(first, end));
  }

  /** How many pairs have about so many tokens. */
  public int pairsWith(long tokens) {
    return (int) Math.min(size(), 1 + size() * tokens / Math.max(1, tokens()));
  }

  Corpus keeping(int[] pairs) {
    return new Corpus(source.keeping(pairs), target.keeping(pairs));
  }

  /** This text in the ids of lexicons that have all its words. */
  public Corpus in(Lexicons words) {
    return new Corpus(source.in(words.source()), target.in(words.target()));
  }

  /** A 64-bit hash of a number for each word of a pair. */
  public static long fingerprint(Sentence source, Sentence target, ToIntFunction<Word> number) {
    long hash = source.length();
    for (int i = 0; i < source.length(); i++) {
      hash = HashCommon.mix(hash * 31 + number.applyAsInt(source.word(i)));
    }
    for (int j = 0; j < target.length(); j++) {
      hash = HashCommon.mix(hash * 31 + number.applyAsInt(target.word(j)));
    }
    return hash;
  }
}
