package dev.weft.alignment.inspection;

import dev.weft.alignment.text.Needle;
import dev.weft.alignment.text.Tokens;
import java.net.URL;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The signs that one side shows by itself. */
final class TextSigns {
  private static final Pattern URL = Pattern.compile("(?i)([a-z]{3,5}://|www\\.)\\S+");
  private static final Pattern FIELD = Pattern.compile("(?=.*\\d)[\\w.:/#,+-]+");
  private static final Pattern KEY = Pattern.compile("[A-Za-z]{2,}+(?:[._][A-Za-z]{2,}+)++");
  private static final Pattern DECIMAL = Pattern.compile("-?\\d+\\.\\d+([eE]-?\\d+)?");
  private static final String CLAUSE_ENDS = ",;?!\u060C\u061F\u0964";
  private static final String WIDE_PUNCTUATION = "\u3002\u3001\uFF0C\uFF1F\uFF01";
  private static final int FIRST_WITHOUT_SPACES = 0x0E00;

  /**
   * Hardly any word is longer, in ideographs and hiragana. Thai and its neighbours have three
   * letters for one.
   */
  private static final int LONGEST_WORD = 7;

  private TextSigns() {}

  /** The most basic of those that it shows, or null. */
  static @Nullable Sign of(String text, String other, Tokens tokens, Tokens otherTokens) {
    String side = text.strip();
    int firstGap = gap(side, 0, 1);
    if (firstGap < 0
        && isField(side)
        && (!side.equals(other.strip()) || URL.matcher(side).matches())) {
      return Sign.NOT_TEXT;
    }
    if (firstGap < 0 && KEY.matcher(side).matches() && !KEY.matcher(other.strip()).matches()) {
      return Sign.NOT_TEXT;
    }
    if (firstGap > 0 && hasExtraField(side, firstGap, other)) {
      return Sign.EXTRA_FIELD;
    }
    boolean isRaw = false;
    for (int at = 0; at < tokens.size(); at++) {
      if (isUnsegmented(tokens.get(at), tokens.size() == 1 && otherTokens.size() > 2)) {
        return Sign.UNSEGMENTED;
      }
      isRaw |= endsInPunctuation(tokens.get(at), at == tokens.size() - 1);
    }
    return isRaw ? Sign.RAW : null;
  }

  private static int gap(String text, int from, int step) {
    for (int at = from; at >= 0 && at < text.length(); at += step) {
      if (text.charAt(at) == ' ' || text.charAt(at) == '\t') {
        return at;
      }
    }
    return -1;
  }

  private static boolean isField(String word) {
    return word.chars().anyMatch(c -> c == '.' || (c >= '0' && c <= '9'))
        && (FIELD.matcher(word).matches() || URL.matcher(word).matches());
  }

  private static boolean hasExtraField(String side, int firstGap, String other) {
    int lastGap = gap(side, side.length() - 1, -1);
    String last = side.substring(lastGap + 1);
    return side.charAt(firstGap) == '\t'
        || isField(side.substring(0, firstGap))
        || (isField(last)
            && (side.charAt(lastGap) == '\t'
                || (Needle.find(last, other, 0) < 0
                    && (DECIMAL.matcher(last).matches() || URL.matcher(last).matches()))));
  }

  private static boolean isUnsegmented(String token, boolean standsForASentence) {
    int thirds = 0;
    boolean hasPunctuation = false;
    for (int at = 0; at < token.length(); at++) {
      char c = token.charAt(at);
      if (c >= FIRST_WITHOUT_SPACES) {
        hasPunctuation |= WIDE_PUNCTUATION.indexOf(c) >= 0;
        thirds +=
            switch (Character.UnicodeScript.of(c)) {
              case HAN, HIRAGANA -> 3;
              case THAI, LAO, KHMER, MYANMAR, TIBETAN -> 1;
              default -> 0;
            };
      }
    }
    return thirds > 3 * (hasPunctuation ? 0 : standsForASentence ? 3 : LONGEST_WORD);
  }

  /** A tokenizer leaves the full stop on an abbreviation, which seldom ends a sentence. */
  private static boolean endsInPunctuation(String token, boolean isLast) {
    int end = token.length() - 1;
    return end >= 2
        && (CLAUSE_ENDS.indexOf(token.charAt(end)) >= 0 || (isLast && token.charAt(end) == '.'))
        && isOfAWord(token.charAt(end - 1))
        && isOfAWord(token.charAt(end - 2))
        && token.indexOf('&') < 0;
  }

  private static boolean isOfAWord(char c) {
    return Character.isLetter(c)
        || Character.getType(c) == Character.NON_SPACING_MARK
        || Character.getType(c) == Character.COMBINING_SPACING_MARK;
  }
}
