package dev.weft.alignment.groundwork.corpus;

import dev.weft.alignment.groundwork.parallel.Workers;
import dev.weft.alignment.text.Tokens;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Collects distinct pairs within a memory budget. Past the budget it keeps those whose hash is
 * below a falling limit, which is a uniform sample of the distinct pairs.
 *
 * @param <A> what is kept beside a pair
 */
public final class CorpusBuilder<A> {
  // Peak heap of training, with room for the collector, as measured on text.
  private static final int BYTES_PER_TOKEN = 56;
  private static final int BYTES_PER_DISTINCT_TOKEN = 700;
  private static final int BYTES_PER_CHARACTER = 12;
  private static final int MAX_TOKENS = 250_000_000;

  private final long budgetBytes;
  private final LongOpenHashSet seen = new LongOpenHashSet();
  private SideBuilder source = new SideBuilder();
  private SideBuilder target = new SideBuilder();
  private List<Note<A>> notes = new ArrayList<>();
  private LongArrayList hashes = new LongArrayList();
  private long noteBytes;
  private long hashLimit = Long.MAX_VALUE;

  public CorpusBuilder(long budgetBytes) {
    this.budgetBytes = budgetBytes;
  }

  /** Offers a pair. Of pairs with the same word forms only the first is kept. */
  public void add(Tokens sourceTokens, Tokens targetTokens, @Nullable A note, int bytesOfNote) {
    long hash =
        HashCommon.murmurHash3(
                source.add(sourceTokens.asList()) * 31 + target.add(targetTokens.asList()))
            >>> 1;
    if (hash <= hashLimit && seen.add(hash)) {
      if (note != null) {
        notes.add(new Note<>(hashes.size(), note, bytesOfNote));
        noteBytes += bytesOfNote;
      }
      hashes.add(hash);
    } else {
      source.removeLast();
      target.removeLast();
    }
    if (overBudget(1)) {
      // Tokens of pairs that were turned away count too, and dropping them may be enough.
      compact();
      while (overBudget(0.8) && hashes.size() > 1) {
        hashLimit -= hashLimit / 4;
        compact();
      }
    }
  }

  private boolean overBudget(double share) {
    long tokens = (long) source.tokenCount() + target.tokenCount();
    long bytes =
        noteBytes
            + BYTES_PER_TOKEN * tokens
            + BYTES_PER_DISTINCT_TOKEN * ((long) source.distinctTokens() + target.distinctTokens())
            + BYTES_PER_CHARACTER * (source.characters() + target.characters());
    return bytes > share * budgetBytes || tokens > share * MAX_TOKENS;
  }

  private void compact() {
    IntPredicate kept = n -> hashes.getLong(n) <= hashLimit;
    source = source.keeping(kept);
    target = target.keeping(kept);
    LongArrayList keptHashes = new LongArrayList();
    int[] newNumber = new int[hashes.size()];
    for (int n = 0; n < hashes.size(); n++) {
      newNumber[n] = keptHashes.size();
      if (kept.test(n)) {
        keptHashes.add(hashes.getLong(n));
      } else {
        seen.remove(hashes.getLong(n));
      }
    }
    notes =
        notes.stream()
            .filter(note -> kept.test(note.pair()))
            .map(note -> new Note<>(newNumber[note.pair()], note.value(), note.bytes()))
            .collect(Collectors.toCollection(ArrayList::new));
    noteBytes = notes.stream().mapToLong(Note::bytes).sum();
    hashes = keptHashes;
  }

  /** The number of pairs kept. */
  public int size() {
    return hashes.size();
  }

  /** The share of the distinct pairs that is kept: 1 unless the budget was reached. */
  public double sampledShare() {
    return (double) hashLimit / Long.MAX_VALUE;
  }

  /** The pairs sorted by hash, so that the order in which they came does not change a model. */
  public Built<A> build(Workers workers) {
    int[] order = IntStream.range(0, size()).toArray();
    LongArrays.radixSortIndirect(order, hashes.toLongArray(), false);
    int[] newNumber = new int[order.length];
    for (int n = 0; n < order.length; n++) {
      newNumber[order[n]] = n;
    }
    Int2ObjectMap<A> byPair = new Int2ObjectOpenHashMap<>();
    notes.forEach(note -> byPair.put(newNumber[note.pair()], note.value()));
    List<Side> sides = workers.map(2, side -> (side == 0 ? source : target).build(order));
    return new Built<>(new Corpus(sides.get(0), sides.get(1)), byPair);
  }

  /** A corpus, and what was kept beside its pairs, by their number. */
  public record Built<A>(Corpus corpus, Int2ObjectMap<A> notes) {}

  private record Note<A>(int pair, A value, int bytes) {}
}
