package dev.weft.alignment.internals.scoring;

import com.ibm.icu.lang.UCharacter;
import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.spelling.Spelling;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.text.Tokens;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Compares the names of two sides. A name has a capital, and does not start a sentence. German has
 * one on every noun, so it takes a name without a counterpart on each side.
 */
final class Names {
  /** From so many occurrences, a link shows that a word has been translated. */
  private static final int KNOWN = 3;

  private static final float LINKED = 0.5f;

  /** Where more words have one, capitals are those of a heading. */
  private static final float MOST_CAPITALS = 0.6f;

  /** An inflected name still starts with so many of the same letters. */
  private static final int STEM = 3;

  private Names() {}

  /** The names on one side only, over one more than all the names, as for {@link Numbers}. */
  static float mismatch(Evidence pair, Agreement agreement, PreparedPair text, Lexicons words) {
    int[] sources = of(text.source(), pair.source());
    int[] targets = sources.length == 0 ? sources : of(text.target(), pair.target());
    if (targets.length == 0) {
      return 0;
    }
    long lone = lone(sources, pair.source(), agreement.source, pair.target(), words.target());
    long both =
        lone == 0
            ? 0
            : Math.min(
                lone,
                lone(targets, pair.target(), agreement.target, pair.source(), words.source()));
    return 2f * both / (Math.min(sources.length, targets.length) + both + 1f);
  }

  private static int[] of(Tokens tokens, Sentence words) {
    IntArrayList names = new IntArrayList(0);
    int all = 0;
    for (int at = 1; at < words.length(); at++) {
      Word word = words.word(at);
      if (word.hasLetter() && !word.hasDigit() && !words.word(at - 1).isPunctuation()) {
        all++;
        if (word.length() > 2
            && isCapital(tokens.get(at).charAt(0))
            && !isCapital(tokens.get(at).charAt(tokens.get(at).length() - 1))) {
          names.add(at);
        }
      }
    }
    return names.size() > Math.max(1, MOST_CAPITALS * all) ? new int[0] : names.toIntArray();
  }

  private static boolean isCapital(char letter) {
    return letter < 0x250 ? Character.isUpperCase(letter) : UCharacter.isUpperCase(letter);
  }

  private static long lone(
      int[] names, Sentence own, float[] linked, Sentence other, Lexicon others) {
    return IntStream.of(names)
        // Several in a row are more often a title, which is translated.
        .filter(
            at -> Arrays.binarySearch(names, at - 1) < 0 && Arrays.binarySearch(names, at + 1) < 0)
        .filter(at -> own.word(at).frequency() < KNOWN || linked[at] < LINKED)
        .mapToObj(own::word)
        .filter(word -> isUsuallyCopied(word, others) && !hasItsLike(word, other))
        .count();
  }

  /** Of a word that was seen once, nothing says that it is not. */
  private static boolean isUsuallyCopied(Word word, Lexicon others) {
    return word.frequency() <= 1 || 2L * others.lookUp(word.form()).frequency() >= word.frequency();
  }

  private static boolean hasItsLike(Word word, Sentence other) {
    Spelling.Matcher matcher = new Spelling.Matcher();
    matcher.reset(word.spelling());
    return IntStream.range(0, other.length())
        .mapToObj(at -> other.word(at).spelling())
        .anyMatch(
            one -> one.start(STEM) == word.spelling().start(STEM) || matcher.similarity(one) > 0);
  }
}
