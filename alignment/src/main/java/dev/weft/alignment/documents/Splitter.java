package dev.weft.alignment.documents;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UScript;
import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.util.ULocale;
import dev.weft.alignment.text.LanguageTags;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/**
 * Finds the ends of sentences. ICU proposes them, by the rules of Unicode Standard Annex 29, and
 * those after an abbreviation or inside a sentence with a quotation are taken back. Not
 * thread-safe.
 */
final class Splitter {
  /** Thai and Lao have only a space for a full stop, and use that for lesser breaks too. */
  private static final int LEAST_THAI = 40;

  private final BreakIterator proposals;
  private final FullStops stops;

  /** The lines are all those of the document, which show how it uses its words. */
  Splitter(String language, List<String> lines) {
    String code = LanguageTags.language(language);
    proposals = BreakIterator.getSentenceInstance(new ULocale(code));
    stops = new FullStops(code, lines);
  }

  /** The last is the length of the line. */
  int[] ends(String line) {
    IntArrayList ends = new IntArrayList();
    proposals.setText(line);
    int start = 0;
    int proposed = 0;
    boolean hasWords = false;
    for (int next; (next = proposals.next()) != BreakIterator.DONE; proposed = next) {
      hasWords =
          hasWords || line.substring(proposed, next).codePoints().anyMatch(UCharacter::isLetter);
      int end = pastClosingMark(line, next);
      if (end > start && (end == line.length() || (hasWords && isAnEnd(line, end)))) {
        addSpaces(line, start, end, ends);
        ends.add(end);
        start = end;
        hasWords = false;
      }
    }
    return ends.toIntArray();
  }

  /** French puts a space before its closing quotation mark, and tokenised text before any. */
  private static int pastClosingMark(String line, int at) {
    boolean closes =
        at < line.length()
            && "»›”)]".indexOf(line.charAt(at)) >= 0
            && (at + 1 == line.length() || !UCharacter.isLetterOrDigit(line.charAt(at + 1)));
    return closes ? Math.min(line.length(), line.startsWith(" ", at + 1) ? at + 2 : at + 1) : at;
  }

  private boolean isAnEnd(String line, int at) {
    int last = at - 1;
    while (last > 0 && Character.isSpaceChar(line.charAt(last))) {
      last--;
    }
    int next = line.codePointAt(at);
    boolean isSpaced = last < at - 1;
    // As in: "Why?" she asked. 「行こう。」と言った。 and in an address with a question mark.
    if ((UCharacter.isLowerCase(next) && stops.hasCapitals())
        || ",;:".indexOf(next) >= 0
        || ("」』".indexOf(line.charAt(last)) >= 0 && "とっ".indexOf(next) >= 0)
        || (!isSpaced && line.charAt(last) < 128 && next < 128)) {
      return false;
    }
    return line.charAt(last) != '.' || stops.endsASentence(line, last, at);
  }

  private static void addSpaces(String line, int start, int end, IntArrayList ends) {
    for (int at = start + LEAST_THAI; at < end - LEAST_THAI / 2; at++) {
      if (line.charAt(at) == ' ' && isThai(line.charAt(at - 1)) && isThai(line.charAt(at + 1))) {
        ends.add(at + 1);
        at += LEAST_THAI;
      }
    }
  }

  /** A word before the mark of repetition or of abbreviation has a space after it anyway. */
  private static boolean isThai(char c) {
    int script = UScript.getScript(c);
    return (script == UScript.THAI || script == UScript.LAO)
        && c != 'ๆ'
        && c != 'ฯ'
        && !UCharacter.isDigit(c);
  }
}
