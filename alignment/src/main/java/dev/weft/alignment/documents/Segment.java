package dev.weft.alignment.documents;

/**
 * One sentence of a document, or what stands in the place of one: a heading, a cell, a menu item.
 *
 * @param text without markup, and with one space for each run of white space
 * @param start where it starts in the document as that was given, in code points
 * @param end just past its last code point
 * @param block the number of its paragraph, heading, item or cell
 */
public record Segment(String text, int start, int end, int block, Kind kind) {
  /** What its block is. */
  public enum Kind {
    PARAGRAPH,
    HEADING,
    ITEM,
    CELL
  }
}
