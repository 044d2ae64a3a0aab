package dev.weft.alignment.text;

import com.ibm.icu.text.Normalizer2;
import java.util.Locale;

/** The form under which a model knows a token: without Moses escapes, case or Unicode variants. */
public final class WordForm {
  private static final String[][] MOSES_ESCAPES = {
    {"&apos;", "'"}, {"&quot;", "\""}, {"&lt;", "<"}, {"&gt;", ">"},
    {"&#124;", "|"}, {"&#91;", "["}, {"&#93;", "]"}, {"&amp;", "&"}
  };

  /** A longer token is no word, and stays as it is: folding can take the square of its length. */
  private static final int MAX_CHARS = 1000;

  private WordForm() {}

  /** The form of a token. The form of a form is itself, which look-ups rely on. */
  public static String of(String token) {
    String form = once(token);
    for (String before = token; !form.equals(before); form = once(form)) {
      before = form;
    }
    return form;
  }

  private static String once(String token) {
    if (token.length() > MAX_CHARS) {
      return token;
    }
    return unescaped(isAscii(token) ? token.toLowerCase(Locale.ROOT) : fold(token));
  }

  /** Without the escapes of the Moses tokenizer. */
  public static String unescaped(String token) {
    String form = token;
    if (form.indexOf('&') >= 0) {
      for (String[] escape : MOSES_ESCAPES) {
        form = form.replace(escape[0], escape[1]);
      }
    }
    return form;
  }

  private static String fold(String token) {
    // ICU's tables, and not the JDK's, so that a form is the same on every JDK.
    String folded = Normalizer2.getNFKCCasefoldInstance().normalize(token);
    // Turkish dotless and dotted i fold to i, or an upper-case word would not match its lower case.
    folded = folded.replace('ı', 'i').replace("i\u0307", "i");
    return folded.isBlank() ? token : folded;
  }

  private static boolean isAscii(String token) {
    for (int at = 0; at < token.length(); at++) {
      if (token.charAt(at) > 127) {
        return false;
      }
    }
    return true;
  }
}
