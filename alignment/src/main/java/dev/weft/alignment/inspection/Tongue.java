package dev.weft.alignment.inspection;

import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.StopWords;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.text.LanguageTags;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What function words and letters say about the language of one side, with no model. Lists of
 * related languages overlap, so it speaks only where one list is far ahead. Immutable.
 */
final class Tongue {
  private static final List<String> LISTED = List.copyOf(StopWords.all().keySet());

  /** For each function word, the places of the languages that have it. */
  private static final Map<String, int[]> LANGUAGES = index();

  private static final int FEWEST_OWN = 2;
  private static final int FEWEST_OTHER = 3;

  /** A script with fewer of the words is not the side's own. */
  private static final int SCRIPT_ONE_IN = 50;

  private final Set<Character.UnicodeScript> scripts;

  /** The place of its language. That of one with no list comes after all the others. */
  private final int language;

  /** Whether the tag has a list, and the text so far bears it out. */
  private final boolean isMeant;

  /** For a side with this tag, whose text so far has had these words. */
  Tongue(String tag, Lexicon words) {
    int place = LISTED.indexOf(LanguageTags.language(tag));
    language = place < 0 ? LISTED.size() : place;
    long[] uses = new long[LISTED.size() + 1];
    LANGUAGES.forEach(
        (form, all) -> {
          int frequency = words.lookUp(form).frequency();
          Arrays.stream(all).forEach(one -> uses[one] += frequency);
        });
    isMeant = 2 * uses[language] > Arrays.stream(uses).max().orElseThrow();
    Map<Character.UnicodeScript, Long> written =
        words
            .words()
            .filter(Word::hasLetter)
            .collect(
                Collectors.groupingBy(
                    word -> scriptOf(word.form()), Collectors.summingLong(Word::frequency)));
    written.values().removeIf(count -> count * SCRIPT_ONE_IN < words.occurrences());
    scripts = written.keySet();
  }

  private static Map<String, int[]> index() {
    Map<String, int[]> index = new HashMap<>();
    StopWords.all()
        .forEach(
            (language, forms) -> {
              int[] place = {LISTED.indexOf(language)};
              forms.forEach(form -> index.merge(form, place, Tongue::joined));
            });
    return index;
  }

  private static int[] joined(int[] some, int[] more) {
    return IntStream.concat(Arrays.stream(some), Arrays.stream(more)).toArray();
  }

  /** Whether a side with this reading, which a model may find strange, is in another language. */
  boolean isAnother(Reading reading, boolean isStrange, Sentence side, Sentence other) {
    return reading != Reading.OWN
        && ((reading == Reading.OTHER && (isStrange || isMeant)) || isInAnotherScript(side, other));
  }

  /** Words that the other side has too are names or quotations, and do not count. */
  Reading read(Sentence side, Sentence other) {
    int[] hits = new int[LISTED.size() + 1];
    int best = 0;
    for (int at = 0; at < side.length(); at++) {
      Word word = side.word(at);
      int[] languages = LANGUAGES.get(word.form());
      if (languages != null && !has(side, at, word) && !has(other, other.length(), word)) {
        for (int one : languages) {
          best = Math.max(best, ++hits[one]);
        }
      }
    }
    int own = hits[language];
    if (own >= FEWEST_OWN && own == best) {
      return Reading.OWN;
    }
    return best >= FEWEST_OTHER && best > 3 * own ? Reading.OTHER : Reading.UNCLEAR;
  }

  /**
   * Whether it has words of its own, and most are in a script that the text so far has not used.
   */
  private boolean isInAnotherScript(Sentence side, Sentence other) {
    return !scripts.isEmpty()
        && IntStream.range(0, side.length())
                .mapToObj(side::word)
                .filter(word -> word.hasLetter() && !has(other, other.length(), word))
                .mapToInt(word -> scripts.contains(scriptOf(word.form())) ? -1 : 1)
                .sum()
            > 0;
  }

  private static Character.UnicodeScript scriptOf(String form) {
    Character.UnicodeScript script =
        Character.UnicodeScript.of(
            form.codePoints().filter(Character::isLetter).findFirst().orElse(' '));
    // Japanese mixes the three, in shares that vary with the kind of text.
    return script == Character.UnicodeScript.HIRAGANA || script == Character.UnicodeScript.KATAKANA
        ? Character.UnicodeScript.HAN
        : script;
  }

  /** Whether a word is among so many first ones of a side. */
  private static boolean has(Sentence side, int first, Word word) {
    for (int at = 0; at < first; at++) {
      if (side.word(at).hash() == word.hash() && side.word(at).form().equals(word.form())) {
        return true;
      }
    }
    return false;
  }

  enum Reading {
    OWN,
    OTHER,
    UNCLEAR
  }
}
