package dev.weft.alignment.internals.grammars;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some source words and some target words, as ids; one side may be empty. Immutable. */
public final class Biphrase {
  private final int[] source;
  private final int[] target;
  private final long key;

  /** The arrays must not be changed afterwards. */
  public Biphrase(int[] source, int[] target) {
    this.source = source;
    this.target = target;
    key = key(SpanHashes.of(source), SpanHashes.of(target));
  }

  /** A 64-bit hash from the hashes of the two sides, which stands for the biphrase. */
  public static long key(long sourceHash, long targetHash) {
    return HashCommon.murmurHash3(HashCommon.murmurHash3(sourceHash) + targetHash);
  }

  public long key() {
    return key;
  }

  /** The source ids, which must not be changed. */
  public int[] source() {
    return source;
  }

  /** The target ids, which must not be changed. */
  public int[] target() {
    return target;
  }

  /** The words of both sides. */
  public int length() {
    return source.length + target.length;
  }

  public Biphrase slice(int sourceStart, int sourceEnd, int targetStart, int targetEnd) {
    return new Biphrase(
        Arrays.copyOfRange(source, sourceStart, sourceEnd),
        Arrays.copyOfRange(target, targetStart, targetEnd));
  }

  public static Biphrase of(Sentence source, Sentence target) {
    return new Biphrase(
        IntStream.range(0, source.length()).map(source::id).toArray(),
        IntStream.range(0, target.length()).map(target::id).toArray());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Biphrase phrase && key == phrase.key;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(key);
  }
}
