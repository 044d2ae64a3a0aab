package dev.weft.formats.markup;

import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An element, a range between two codes, or a tag that stands alone.
 *
 * @param close null for one that stands alone
 * @param start in chars of the text without markup, as is {@code end}
 * @param parent the index of the code around it, or -1
 * @param isAHalf whether it stands alone, but begins or ends something
 */
record Code(Lexeme open, @Nullable Lexeme close, int start, int end, int parent, boolean isAHalf) {
  Code map(UnaryOperator<Lexeme> change) {
    return new Code(
        change.apply(open),
        close == null ? null : change.apply(close),
        start,
        end,
        parent,
        isAHalf);
  }

  /** The same place, with the tags of another. */
  Code speltAs(Code other) {
    return new Code(other.open, other.close, start, end, parent, isAHalf);
  }

  Code endingAt(int offset) {
    return new Code(open, close, start, offset, parent, isAHalf);
  }

  Code within(int other) {
    return new Code(open, close, start, end, other, isAHalf);
  }

  Stream<Lexeme> tags() {
    return close == null ? Stream.of(open) : Stream.of(open, close);
  }

  /** A comment or a term, which says nothing of the original's markup. */
  boolean isAnAnnotation() {
    return !open.isInTheText() && open.name().matches("mrk|sm|em");
  }
}
