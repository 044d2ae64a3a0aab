package dev.weft.formats.markup;

/**
 * Two tags that stay where they are, so that an element must go within them or around them.
 *
 * @param start of the first in the marked text; it ends at {@code from}
 * @param end of the second, which starts at {@code to}
 * @param branch names a branch of a message, around which nothing may stand; else empty
 */
record Frame(int start, int from, int to, int end, String branch) {
  static Frame of(Lexeme open, Lexeme close) {
    return new Frame(open.start(), open.end(), close.start(), close.end(), "");
  }

  boolean holds(int at) {
    return from <= at && at <= to;
  }
}
