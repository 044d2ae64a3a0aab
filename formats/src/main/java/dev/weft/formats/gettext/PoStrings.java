package dev.weft.formats.gettext;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The escapes of C, as a PO file has them. */
final class PoStrings {
  private static final String BYTE = "\\\\(?:x(\\p{XDigit}{1,2})|([0-7]{1,3}))";
  private static final Pattern ONE_BYTE = Pattern.compile(BYTE);
  private static final Pattern ESCAPE = Pattern.compile("(?:" + BYTE + ")++|\\\\(.)");
  private static final String LETTERS = "\\\"ntrfbav";
  private static final String CHARACTERS = "\\\"\n\t\r\f\b\007\013";

  private PoStrings() {}

  /** An escape with a number is a byte of the file's charset. */
  static String unescaped(CharSequence text, Charset charset) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            escape -> {
              String letter = escape.group(3);
              int at = letter == null ? -1 : LETTERS.indexOf(letter);
              return Matcher.quoteReplacement(
                  letter == null
                      ? bytes(escape.group(), charset)
                      : at < 0 ? letter : CHARACTERS.substring(at, at + 1));
            });
  }

  private static String bytes(String escapes, Charset charset) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ONE_BYTE
        .matcher(escapes)
        .results()
        .forEach(
            one ->
                bytes.write(
                    one.group(1) != null
                        ? Integer.parseInt(one.group(1), 16)
                        : Integer.parseInt(one.group(2), 8)));
    return bytes.toString(charset.name().startsWith("UTF") ? UTF_8 : charset);
  }

  static String quoted(String text) {
    StringBuilder out = new StringBuilder("\"");
    for (int k = 0; k < text.length(); k++) {
      char c = text.charAt(k);
      int at = CHARACTERS.indexOf(c);
      out.append(
          at >= 0
              ? "\\" + LETTERS.charAt(at)
              : c < ' ' ? "\\%03o".formatted((int) c) : String.valueOf(c));
    }
    return out.append('"').toString();
  }
}
