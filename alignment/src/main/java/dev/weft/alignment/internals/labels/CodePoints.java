package dev.weft.alignment.internals.labels;

import java.util.Arrays;

/** Converts the offsets of one text between code points and chars, without reading it again. */
final class CodePoints {
  /** Where each code point starts, and then the end of the text. */
  private final int[] starts;

  CodePoints(String text) {
    starts = new int[text.codePointCount(0, text.length()) + 1];
    for (int point = 1; point < starts.length; point++) {
      starts[point] = starts[point - 1] + Character.charCount(text.codePointAt(starts[point - 1]));
    }
  }

  int toChars(int points) {
    return starts[points];
  }

  /** Half of a surrogate pair counts as one. */
  int ofChars(int chars) {
    int found = Arrays.binarySearch(starts, chars);
    return found >= 0 ? found : -found - 1;
  }
}
