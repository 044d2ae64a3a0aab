package dev.weft.formats.text;

import java.util.List;
import java.util.regex.Pattern;

/** The characters at which Python's {@code str.split} splits, and so eflomal and OpusTrainer. */
public final class AllSpaces {
  private static final Pattern GAP = Pattern.compile("[\\t-\\r\\x1c-\\x20\\x85\\p{Z}]+");

  private AllSpaces() {}

  /** The text with one ASCII space for each run of them. */
  public static String plain(String text) {
    return GAP.matcher(text).replaceAll(" ");
  }

  public static List<String> split(String text) {
    return GAP.splitAsStream(text).filter(token -> !token.isEmpty()).toList();
  }

  /** The first one at which fast_align and Weft do not split, or -1. */
  public static int firstOther(String text) {
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c < ' '
          ? c >= 0x1c || c == 0x0b || c == '\f' || (c == '\r' && !text.startsWith("\r\n", at))
          : c >= 0x85 && (c == 0x85 || Character.isSpaceChar(c))) {
        return c;
      }
    }
    return -1;
  }
}
