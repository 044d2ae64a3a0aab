package dev.weft.alignment.internals.phrases;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.binary.Lazy;
import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.Renumbering;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.counts.LongIndex;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The phrases of one language in a phrase table. A phrase is three word ids packed into a long. */
final class Phrases {
  static final int MAX_LENGTH = 3;
  static final long NONE = 0;
  private static final int BITS = 21;
  private static final int MAX_ID = (1 << BITS) - 2;

  static final Phrases EMPTY = new Phrases(new long[0], new int[0]);

  private final long[] keys;
  private final Lazy<LongIndex> numbers;

  /** How often each phrase was extracted, with any translation. */
  final int[] counts;

  Phrases(long[] keys, int[] counts) {
    this.keys = keys;
    this.counts = counts;
    numbers = new Lazy<>(() -> new LongIndex(keys));
  }

  /** The key of some words, or {@link #NONE} if one of them is too rare to be in a table. */
  static long key(Sentence sentence, int start, int end) {
    long key = 0;
    for (int at = end - 1; at >= start; at--) {
      Word word = sentence.word(at);
      if (word.frequency() < PhraseTable.MIN_COUNT || word.id() > MAX_ID) {
        return NONE;
      }
      key = key << BITS | (word.id() + 1);
    }
    return key;
  }

  /** With those of these keys that it lacks after its own, not yet counted. */
  Phrases plus(long[] more) {
    LongSet added = new LongOpenHashSet();
    long[] all =
        LongStream.concat(
                Arrays.stream(keys),
                Arrays.stream(more).filter(key -> number(key) < 0 && added.add(key)))
            .toArray();
    return new Phrases(all, Arrays.copyOf(counts, all.length));
  }

  /** Which phrases have only words that are kept. */
  Renumbering within(Renumbering words) {
    return new Renumbering(size(), number -> renumbered(keys[number], words) != NONE);
  }

  /** Only these phrases, whose words must be kept. Counts are scaled and rounded up. */
  Phrases keeping(Renumbering kept, Renumbering words, double scale) {
    return new Phrases(
        IntStream.range(0, kept.size())
            .mapToLong(number -> renumbered(keys[kept.before(number)], words))
            .toArray(),
        kept.select(counts).map(count -> (int) Math.ceil(count * scale)).toArray());
  }

  private static long renumbered(long key, Renumbering words) {
    long now = 0;
    for (int shift = 0; shift < Long.SIZE - 1 && key >>> shift != 0; shift += BITS) {
      int id = firstId(key >>> shift);
      if (!words.keeps(id)) {
        return NONE;
      }
      now |= (words.now(id) + 1L) << shift;
    }
    return now;
  }

  private static int firstId(long key) {
    return (int) (key & (1 << BITS) - 1) - 1;
  }

  /** The number of a phrase, or -1. */
  int number(long key) {
    return numbers.get().find(key);
  }

  long key(int number) {
    return keys[number];
  }

  int size() {
    return keys.length;
  }

  List<Word> words(int number, Lexicon lexicon) {
    List<Word> words = new ArrayList<>();
    for (long key = keys[number]; key != 0; key >>>= BITS) {
      words.add(lexicon.word(firstId(key)));
    }
    return words;
  }

  void write(BinaryOutput out) throws IOException {
    out.writeLongs(keys);
    out.writeInts(counts);
  }

  static Phrases read(BinaryInput in) throws IOException {
    return new Phrases(in.readLongs(), in.readInts());
  }
}
