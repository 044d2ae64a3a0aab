package dev.weft.alignment.internals.groundwork.corpus;

import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.text.Tokens;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Collects distinct pairs, and reckons the heap that training on them will take.
 *
 * @param <A> what is kept beside a pair
 */
public final class CorpusBuilder<A> {
  // Peak heap of training, with room for the collector, as measured on text. Past its first tokens
  // a corpus is learnt in steps, which take less.
  private static final int BYTES_PER_TOKEN = 56;
  private static final int BYTES_PER_FURTHER_TOKEN = 32;
  private static final int FIRST_TOKENS = 3_000_000;
  private static final int BYTES_PER_DISTINCT_TOKEN = 700;
  private static final int BYTES_PER_CHARACTER = 12;

  // In a small corpus the peak is the table of all words that occur together, up to its bound.
  private static final int BYTES_PER_EARLY_TOKEN = 500;
  private static final long MAX_EARLY_BYTES = 230L << 20;

  private final LongPredicate isKnown;
  private final LongOpenHashSet seen = new LongOpenHashSet();
  private final SideBuilder source = new SideBuilder();
  private final SideBuilder target = new SideBuilder();
  private final Int2ObjectMap<A> notes = new Int2ObjectOpenHashMap<>();
  private final LongArrayList hashes = new LongArrayList();
  private long noteBytes;

  /** Pairs whose hash is known are turned away. */
  public CorpusBuilder(LongPredicate isKnown) {
    this.isKnown = isKnown;
  }

  /** The part of adding a pair that any thread may do, while no pair is being added. */
  public Offer lookUp(Tokens sourceTokens, Tokens targetTokens) {
    return new Offer(source.lookUp(sourceTokens.asList()), target.lookUp(targetTokens.asList()));
  }

  /**
   * Offers a pair that this builder has looked up. Of pairs with the same word forms only the first
   * is kept.
   */
  public boolean add(Offer pair, @Nullable A note, int bytesOfNote) {
    // Models store these hashes, so they must never be made in another way.
    long hash =
        HashCommon.murmurHash3(source.add(pair.source) * 31 + target.add(pair.target)) >>> 1;
    if (isKnown.test(hash) || !seen.add(hash)) {
      source.removeLast();
      target.removeLast();
      return false;
    }
    if (note != null) {
      notes.put(hashes.size(), note);
      noteBytes += bytesOfNote;
    }
    hashes.add(hash);
    return true;
  }

  /** The number of pairs kept. */
  public int size() {
    return hashes.size();
  }

  /** The tokens of both sides. */
  public long tokens() {
    return (long) source.tokenCount() + target.tokenCount();
  }

  public long trainingBytes() {
    return noteBytes
        + Math.max(
            Math.min(BYTES_PER_EARLY_TOKEN * tokens(), MAX_EARLY_BYTES),
            BYTES_PER_TOKEN * Math.min(FIRST_TOKENS, tokens())
                + BYTES_PER_FURTHER_TOKEN * Math.max(0, tokens() - FIRST_TOKENS))
        + BYTES_PER_DISTINCT_TOKEN * ((long) source.distinctTokens() + target.distinctTokens())
        + BYTES_PER_CHARACTER * (source.characters() + target.characters());
  }

  /** The pairs sorted by hash, so that the order in which they came does not change a model. */
  public Built<A> build(Workers workers) {
    int[] order = IntStream.range(0, size()).toArray();
    LongArrays.radixSortIndirect(order, hashes.toLongArray(), false);
    Int2ObjectMap<A> byPair = new Int2ObjectOpenHashMap<>();
    LongList sorted = new LongArrayList(order.length);
    for (int n = 0; n < order.length; n++) {
      sorted.add(hashes.getLong(order[n]));
      if (notes.containsKey(order[n])) {
        byPair.put(n, notes.get(order[n]));
      }
    }
    List<Side> sides = workers.map(2, side -> (side == 0 ? source : target).build(order));
    return new Built<>(new Corpus(sides.get(0), sides.get(1)), byPair, sorted);
  }

  /** A pair that has been looked up. */
  public static final class Offer {
    private final SideBuilder.Known source;
    private final SideBuilder.Known target;

    private Offer(SideBuilder.Known source, SideBuilder.Known target) {
      this.source = source;
      this.target = target;
    }
  }

  /** A corpus; and by the number of the pair, what was kept beside it and its hash. */
  public record Built<A>(Corpus corpus, Int2ObjectMap<A> notes, LongList hashes) {
    /** Only these pairs, in order, and only their words. The hashes stay those of all. */
    public Built<A> keeping(int[] pairs) {
      if (pairs.length == corpus.size()) {
        return this;
      }
      Int2ObjectMap<A> kept = new Int2ObjectOpenHashMap<>();
      for (int k = 0; k < pairs.length; k++) {
        if (notes.containsKey(pairs[k])) {
          kept.put(k, notes.get(pairs[k]));
        }
      }
      return new Built<>(corpus.keeping(pairs), kept, hashes);
    }
  }
}
