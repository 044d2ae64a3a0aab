package dev.weft.alignment.internals.voters.attachment;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Side;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * The frequent words of one language, and how often each opens and closes a phrase. One that hardly
 * ever closes a phrase leans on the words after it, as articles and prepositions do. Immutable.
 */
final class FunctionWords {
  static final FunctionWords NONE = new FunctionWords(Map.of(), new Places(0, 0, 0), false);

  /** A function word is at least one in so many tokens, and has been seen often enough to tell. */
  private static final int ONE_IN = 1000;

  private static final int MIN_FREQUENCY = 20;

  /** Of the rate at which words in general close a phrase. */
  private static final float MAX_CLOSING = 0.3f;

  /** Enough tokens to tell where a frequent word stands. */
  private static final int SAMPLE_TOKENS = 1_000_000;

  private final Map<String, Places> words;
  private final Places all;

  /** False in a language whose unlinked words mostly follow their phrase, as postpositions do. */
  private final boolean precede;

  private FunctionWords(Map<String, Places> words, Places all, boolean precede) {
    this.words = words;
    this.all = all;
    this.precede = precede;
  }

  /** With the counts of more text, whose lexicon has the frequencies of all text so far. */
  FunctionWords plus(Side text, ToDoubleFunction<Word> unlinkedShare) {
    Lexicon lexicon = text.lexicon();
    int[][] counts = new int[3][lexicon.size()];
    for (int n = 0; n < text.sentences() && text.start(n) < SAMPLE_TOKENS; n++) {
      Sentence sentence = text.sentence(n);
      for (int at = 0; at < sentence.length(); at++) {
        counts[0][sentence.id(at)]++;
        counts[1][sentence.id(at)] += isBoundary(sentence, at - 1) ? 1 : 0;
        counts[2][sentence.id(at)] += isBoundary(sentence, at + 1) ? 1 : 0;
      }
    }
    long least = Math.max(MIN_FREQUENCY, lexicon.occurrences() / ONE_IN);
    Map<String, Places> frequent = new TreeMap<>();
    Places sum = all;
    double lead = 0;
    for (Word word : lexicon.words().filter(Word::hasLetter).toList()) {
      Places places = new Places(counts[0][word.id()], counts[1][word.id()], counts[2][word.id()]);
      sum = sum.plus(places);
      if (word.frequency() >= least && !word.hasDigit()) {
        places = places.plus(words.getOrDefault(word.form(), NONE.all));
        frequent.put(word.form(), places);
        lead += unlinkedShare.applyAsDouble(word) * (places.opening() - 2.0 * places.closing());
      }
    }
    return new FunctionWords(new LinkedHashMap<>(frequent), sum, lead > 0);
  }

  /** Whether a position is outside the sentence, or holds punctuation. */
  static boolean isBoundary(Sentence sentence, int at) {
    return at < 0 || at >= sentence.length() || sentence.word(at).isPunctuation();
  }

  boolean contains(Word word) {
    return words.containsKey(word.form());
  }

  boolean leansForward(Word word) {
    Places places = precede ? words.get(word.form()) : null;
    return places != null && places.closingRate() < MAX_CLOSING * all.closingRate();
  }

  /** Whether it opens phrases more often than words in general, as an article does. */
  boolean opensPhrases(Word word) {
    return words.getOrDefault(word.form(), all).openingRate() > all.openingRate();
  }

  void write(BinaryOutput out) throws IOException {
    out.writeMap(words, Places::write);
    all.write(out);
    out.writeBoolean(precede);
  }

  static FunctionWords read(BinaryInput in) throws IOException {
    return new FunctionWords(
        new LinkedHashMap<>(in.readMap(Places::read)), Places.read(in), in.readBoolean());
  }

  private record Places(long occurrences, long opening, long closing) {
    Places plus(Places more) {
      return new Places(
          occurrences + more.occurrences, opening + more.opening, closing + more.closing);
    }

    float openingRate() {
      return opening / (occurrences + 1f);
    }

    float closingRate() {
      return (closing + 0.3f) / (occurrences + 3f);
    }

    void write(BinaryOutput out) throws IOException {
      out.writeLongs(new long[] {occurrences, opening, closing});
    }

    static Places read(BinaryInput in) throws IOException {
      long[] counts = in.readLongs();
      return new Places(counts[0], counts[1], counts[2]);
    }
  }
}
