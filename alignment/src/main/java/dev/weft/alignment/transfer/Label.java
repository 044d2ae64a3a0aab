package dev.weft.alignment.transfer;

/**
 * A named stretch of a text. An empty one marks a place.
 *
 * @param start the offset of its first character, in code points
 * @param end the offset just past its last
 * @param confidence in 0..1: for a label that Weft has placed, the probability that this is its
 *     place
 */
public record Label(String name, int start, int end, float confidence) {
  /** A label that is known to be right. */
  public static Label of(String name, int start, int end) {
    return new Label(name, start, end, 1);
  }

  /** The part of a text that it covers. */
  public String in(String text) {
    return text.substring(text.offsetByCodePoints(0, start), text.offsetByCodePoints(0, end));
  }
}
