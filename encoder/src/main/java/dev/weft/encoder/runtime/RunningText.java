package dev.weft.encoder.runtime;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.lang.UScript;
import dev.weft.alignment.text.WordForm;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/**
 * Words as an encoder has seen them in its training: with spaces between them, but for the scripts
 * that have none.
 */
final class RunningText {
  /** No more of one word is read. */
  private static final int MAX_WORD = 100;

  /** A space cuts a longer run, as BERT's tokenizer gives up on one of over 100 characters. */
  private static final int MAX_RUN = 60;

  final String text;

  /** For each code point its word, or -1 for a space between two. */
  final int[] words;

  RunningText(List<String> tokens) {
    StringBuilder joined = new StringBuilder();
    IntArrayList owners = new IntArrayList();
    for (int word = 0, run = 0, last = ' '; word < tokens.size(); word++) {
      int[] points =
          WordForm.unescaped(tokens.get(word))
              .codePoints()
              .limit(MAX_WORD)
              .map(RunningText::legal)
              .toArray();
      if (word > 0
          && (run + points.length > MAX_RUN || !(hasNoSpaces(last) || hasNoSpaces(points[0])))) {
        joined.append(' ');
        owners.add(-1);
        run = 0;
      }
      for (int point : points) {
        joined.appendCodePoint(point);
        owners.add(word);
        last = point;
      }
      run += points.length;
    }
    text = joined.toString();
    words = owners.toIntArray();
  }

  /** Native code takes no lone surrogate and no NUL. */
  private static int legal(int point) {
    return point == 0 || Character.getType(point) == Character.SURROGATE ? 0xFFFD : point;
  }

  private static boolean hasNoSpaces(int point) {
    if (point < 0xE00) {
      return false;
    }
    int script = UScript.getScript(point);
    return script == UScript.HAN
        || script == UScript.HIRAGANA
        || script == UScript.KATAKANA
        || UCharacter.getIntPropertyValue(point, UProperty.LINE_BREAK)
            == UCharacter.LineBreak.COMPLEX_CONTEXT
        || (point >= 0x3000 && point <= 0x30FF)
        || (point >= 0xFF00 && point <= 0xFF9F);
  }
}
