package dev.weft.formats.markup;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An element, a range between two codes, or a tag that stands alone.
 *
 * @param close null for one that stands alone
 * @param start in chars of the text without markup, as is {@code end}
 * @param parent the index of the code around it, or -1
 */
record Code(Lexeme open, @Nullable Lexeme close, int start, int end, int parent) {
  Code map(UnaryOperator<Lexeme> change) {
    return new Code(
        change.apply(open), close == null ? null : change.apply(close), start, end, parent);
  }

  boolean isAHalf() {
    return close == null && Pairing.isAHalf(open);
  }

  Code endingAt(int offset) {
    return new Code(open, close, start, offset, parent);
  }
}
