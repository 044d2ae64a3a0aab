package dev.weft.alignment.documents;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.text.FilteredBreakIteratorBuilder;
import com.ibm.icu.text.RuleBasedNumberFormat;
import com.ibm.icu.util.ULocale;
import dev.weft.alignment.internals.groundwork.corpus.StopWords;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.WordForm;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells the full stop of an abbreviation or an ordinal from that of a sentence. Abbreviations come
 * from the Unicode CLDR's lists, from their shape, and from how the document uses them, as in Kiss
 * and Strunk (2006). Not thread-safe.
 */
final class FullStops {
  private static final int MAX_WORD = 20;
  private static final Pattern ORDINAL = Pattern.compile("\\d{1,3}(\\.\\d{1,2})*|[IVX]{1,5}");
  private static final Pattern DOTTED = Pattern.compile("(\\p{L}{1,3}\\.-?)+\\p{L}{1,3}");

  /** In the Latin and the Cyrillic script: lower case with no vowel, as in Mgr or tzv. */
  private static final Pattern CONSONANTS =
      Pattern.compile(
          "[A-Za-z][b-df-hj-np-tv-xzčřšž]{1,3}(?<![AEIOUYaeiouy].{0,3})|[бвгджзклмнпрстфхцчшщ]{2,3}");

  private final List<FilteredBreakIteratorBuilder> lists;
  private final Set<String> functionWords = new HashSet<>();
  private final boolean hasDottedOrdinals;

  // What the document shows: the words that it has before a full stop and lower case or a comma,
  // before none, and in lower case.
  private final Set<String> cutShort = new HashSet<>();
  private final Set<String> whole = new HashSet<>();
  private final Set<String> lowerCase = new HashSet<>();
  private boolean hasCapitals;

  FullStops(String language, List<String> lines) {
    List<String> codes =
        language.equals(Languages.UNDETERMINED)
            ? List.of("en", "de", "fr", "es")
            : Stream.of(language, "en").distinct().toList();
    lists =
        codes.stream()
            .map(code -> FilteredBreakIteratorBuilder.getInstance(new ULocale(code)))
            .toList();
    (codes.size() == 2 ? List.of(language) : codes)
        .forEach(code -> functionWords.addAll(StopWords.listFor(code)));
    hasDottedOrdinals =
        !language.equals("en")
            && new RuleBasedNumberFormat(new ULocale(language), RuleBasedNumberFormat.ORDINAL)
                .format(3)
                .equals("3.");
    lines.forEach(this::study);
  }

  private void study(String line) {
    for (int at = 0; at < line.length(); at++) {
      int end = wordEnd(line, at);
      if (end > at) {
        String word = line.substring(at, end);
        hasCapitals |= UCharacter.isUpperCase(word.charAt(0));
        if (UCharacter.isLowerCase(word.charAt(0))) {
          lowerCase.add(word);
        }
        if (!line.startsWith(".", end)) {
          whole.add(word);
        } else if (line.startsWith(".,", end)
            || (line.startsWith(". ", end)
                && end + 2 < line.length()
                && UCharacter.isLowerCase(line.charAt(end + 2)))) {
          cutShort.add(word);
        }
        at = end;
      }
    }
  }

  private static int wordEnd(String line, int start) {
    int end = start;
    while (end < line.length()
        && (UCharacter.isLetter(line.charAt(end))
            || UCharacter.getCombiningClass(line.charAt(end)) > 0)) {
      end++;
    }
    return end;
  }

  boolean hasCapitals() {
    return hasCapitals;
  }

  /** Whether the full stop at one place does, where the next sentence would start at another. */
  boolean endsASentence(String line, int stop, int next) {
    int start = stop;
    while (start > 0 && stop - start < MAX_WORD && isInWord(line.charAt(start - 1))) {
      start--;
    }
    String word = line.substring(start, stop);
    String following = line.substring(next, Math.min(next + MAX_WORD, wordEnd(line, next)));
    if (word.isEmpty()) {
      return true;
    }
    if (UCharacter.isDigit(word.charAt(0))
        || (word.length() > 1 && ORDINAL.matcher(word).matches())) {
      return !hasDottedOrdinals
          || !ORDINAL.matcher(word).matches()
          || following.isEmpty()
          || opensASentence(following, line, next);
    }
    boolean isBeforeANumber = UCharacter.isDigit(line.charAt(next));
    boolean isShortened =
        (word.length() == 1
                && (UCharacter.isUpperCase(word.charAt(0))
                    || UCharacter.isLowerCase(word.charAt(0))))
            || DOTTED.matcher(word).matches()
            || CONSONANTS.matcher(word).matches()
            || isListed(word)
            || (!whole.contains(word)
                && (cutShort.contains(word)
                    ? word.length() <= 5
                    : isBeforeANumber && word.length() <= 4));
    return !isShortened || opensASentence(following, line, next);
  }

  private static boolean isInWord(char c) {
    return c == '.' || UCharacter.isLetterOrDigit(c) || UCharacter.getCombiningClass(c) > 0;
  }

  /** ICU's own filter also takes the end of a longer word for an abbreviation. */
  private boolean isListed(String word) {
    return lists.stream()
        .anyMatch(
            list -> list.unsuppressBreakAfter(word + ".") && list.suppressBreakAfter(word + "."));
  }

  /** A function word has a capital for no other reason, unless it is an initial. */
  private boolean opensASentence(String word, String line, int at) {
    if (word.isEmpty()
        || !UCharacter.isUpperCase(word.charAt(0))
        || line.startsWith(".", at + word.length())) {
      return false;
    }
    String form = WordForm.of(word);
    return functionWords.isEmpty()
        ? word.length() <= 4 && lowerCase.contains(form)
        : functionWords.contains(form) && !form.matches("may|will|can");
  }
}
