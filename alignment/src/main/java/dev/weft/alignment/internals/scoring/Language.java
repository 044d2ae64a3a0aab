package dev.weft.alignment.internals.scoring;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Side;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.counts.Logistic;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Tells whether a side is in the language that the model has for it. Each word is of one of four
 * kinds, which are far from equally common in that language and in any other. Immutable.
 */
final class Language {
  private static final int FREQUENT = 0;
  private static final int RARE = 1;
  private static final int PLAUSIBLE = 2;

  /** Unknown, and with three characters in a row that the language does not have. */
  private static final int IMPLAUSIBLE = 3;

  /** The share of each kind in another language. */
  private static final float[] FOREIGN = {0.08f, 0.12f, 0.35f, 0.45f};

  /**
   * Text of a new kind has more strange words than the corpus had, so its shares are mixed with
   * those.
   */
  private static final float NEW_TEXT = 0.15f;

  private static final float PRIOR_LOG_ODDS = -2;
  private static final int MIN_FREQUENT = 4;
  private static final int FREQUENT_ONE_IN = 20_000;
  private static final int BITS = 1 << 18;

  /** The hashes of the trigrams that two words or more have; so no word vouches for itself. */
  private final BitSet trigrams;

  private final long frequent;

  /** For each kind of word, what it adds to the log odds of another language. */
  private final float[] evidence;

  private Language(BitSet trigrams, long frequent, float[] evidence) {
    this.trigrams = trigrams;
    this.frequent = frequent;
    this.evidence = evidence;
  }

  /** That of one side, by these pairs. */
  static Language of(Side own, Side other, int[] pairs) {
    BitSet once = new BitSet(BITS);
    BitSet twice = new BitSet(BITS);
    own.lexicon()
        .words()
        .flatMapToInt(word -> trigramsOf(word).distinct())
        .forEach(hash -> (once.get(hash) ? twice : once).set(hash));
    Language language =
        new Language(
            twice,
            Math.max(MIN_FREQUENT, own.lexicon().occurrences() / FREQUENT_ONE_IN),
            new float[FOREIGN.length]);
    int[] counts = new int[FOREIGN.length];
    for (int n : pairs) {
      for (int kind : language.kinds(own.sentence(n), other.sentence(n))) {
        counts[kind]++;
      }
    }
    float words = Math.max(1, Arrays.stream(counts).sum());
    for (int kind = 0; kind < counts.length; kind++) {
      language.evidence[kind] =
          Logistic.roughLog(
              FOREIGN[kind] / (NEW_TEXT * FOREIGN[kind] + (1 - NEW_TEXT) * counts[kind] / words));
    }
    return language;
  }

  /** The probability that a side is in this language. */
  float probability(Sentence side, Sentence other) {
    double sum = 0;
    for (int kind : kinds(side, other)) {
      sum += evidence[kind];
    }
    return Logistic.sigmoid(-PRIOR_LOG_ODDS - (float) sum);
  }

  /** Names and numbers are of no language, so words that the other side has too are left out. */
  private int[] kinds(Sentence side, Sentence other) {
    IntSet shared = new IntOpenHashSet(2 * other.length());
    for (int at = 0; at < other.length(); at++) {
      shared.add(other.word(at).hash());
    }
    IntArrayList kinds = new IntArrayList(side.length());
    for (int at = 0; at < side.length(); at++) {
      Word word = side.word(at);
      if (word.hasLetter() && !word.hasDigit() && !shared.contains(word.hash())) {
        kinds.add(kindOf(word));
      }
    }
    return kinds.toIntArray();
  }

  private int kindOf(Word word) {
    if (word.frequency() > 1) {
      return word.frequency() >= frequent ? FREQUENT : RARE;
    }
    return trigramsOf(word).allMatch(trigrams::get) ? PLAUSIBLE : IMPLAUSIBLE;
  }

  private static IntStream trigramsOf(Word word) {
    String text = " " + word.form() + " ";
    return IntStream.range(2, text.length())
        .map(
            at ->
                (int)
                        HashCommon.murmurHash3(
                            (long) text.charAt(at - 2) << 32
                                | (long) text.charAt(at - 1) << 16
                                | text.charAt(at))
                    & (BITS - 1));
  }

  void write(BinaryOutput out) throws IOException {
    out.writeLongs(trigrams.toLongArray());
    out.writeLong(frequent);
    out.writeFloats(evidence);
  }

  static Language read(BinaryInput in) throws IOException {
    return new Language(BitSet.valueOf(in.readLongs()), in.readLong(), in.readFloats());
  }
}
