package dev.weft.alignment.inspection;

import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.StopWords;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.text.LanguageTags;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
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
  /** For each function word, the languages that have it. */
  private static final Map<String, List<String>> LANGUAGES = index();

  private static final int FEWEST_OWN = 2;
  private static final int FEWEST_OTHER = 3;

  /** A script with fewer of the words is not the side's own. */
  private static final int SCRIPT_ONE_IN = 50;

  private final Set<Character.UnicodeScript> scripts;
  private final String language;

  /** Whether the tag has a list, and the text so far bears it out. */
  private final boolean isMeant;

  /** For a side with this tag, whose text so far has had these words. */
  Tongue(String tag, Lexicon words) {
    language = LanguageTags.language(tag);
    Map<String, Long> uses = new HashMap<>();
    LANGUAGES.forEach(
        (form, all) ->
            all.forEach(one -> uses.merge(one, (long) words.lookUp(form).frequency(), Long::sum)));
    isMeant = 2 * uses.getOrDefault(language, 0L) > Collections.max(uses.values());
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

  private static Map<String, List<String>> index() {
    Map<String, List<String>> index = new HashMap<>();
    StopWords.all()
        .forEach(
            (language, forms) ->
                forms.forEach(
                    form -> index.computeIfAbsent(form, key -> new ArrayList<>()).add(language)));
    return index;
  }

  /** Whether a side with this reading, which a model may find strange, is in another language. */
  boolean isAnother(Reading reading, boolean isStrange, Sentence side, Sentence other) {
    return reading != Reading.OWN
        && ((reading == Reading.OTHER && (isStrange || isMeant)) || isInAnotherScript(side, other));
  }

  /** Words that the other side has too are names or quotations, and do not count. */
  Reading read(Sentence side, Sentence other) {
    Set<String> forms = formsOf(side);
    forms.removeAll(formsOf(other));
    Map<String, Integer> hits = new HashMap<>();
    forms.forEach(
        form ->
            LANGUAGES
                .getOrDefault(form, List.of())
                .forEach(one -> hits.merge(one, 1, Integer::sum)));
    int own = hits.getOrDefault(language, 0);
    int best = hits.values().stream().max(Comparator.naturalOrder()).orElse(0);
    if (own >= FEWEST_OWN && own == best) {
      return Reading.OWN;
    }
    return best >= FEWEST_OTHER && best > 3 * own ? Reading.OTHER : Reading.UNCLEAR;
  }

  /**
   * Whether it has words of its own, and most are in a script that the text so far has not used.
   */
  private boolean isInAnotherScript(Sentence side, Sentence other) {
    Set<String> shared = formsOf(other);
    return !scripts.isEmpty()
        && IntStream.range(0, side.length())
                .mapToObj(side::word)
                .filter(word -> word.hasLetter() && !shared.contains(word.form()))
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

  private static Set<String> formsOf(Sentence side) {
    return IntStream.range(0, side.length())
        .mapToObj(at -> side.word(at).form())
        .collect(Collectors.toCollection(HashSet::new));
  }

  enum Reading {
    OWN,
    OTHER,
    UNCLEAR
  }
}
