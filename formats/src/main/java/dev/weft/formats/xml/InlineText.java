package dev.weft.formats.xml;

import dev.weft.formats.markup.Breaks;
import dev.weft.formats.markup.Tracked;
import java.util.Map;
import java.util.Set;

/**
 * The text of a segment of TMX or XLIFF. Inline codes are left out, and one that breaks the line
 * parts its words.
 */
final class InlineText {
  /** These stand for markup of the original, and what is in them is not text. */
  private static final Set<String> CODES =
      Set.of("bpt", "ept", "it", "ph", "ut", "x", "bx", "ex", "sc", "ec");

  /** They stand beside the text in a variant that has no seg. */
  private static final Set<String> NOTES = Set.of("note", "prop");

  private final Map<String, String> data;
  private final StringBuilder text = new StringBuilder();
  private boolean isBroken;

  private InlineText(Map<String, String> data) {
    this.data = data;
  }

  /**
   * @param data the original markup by its id, which XLIFF 2 keeps beside the segments
   */
  static String of(Node.Element segment, Map<String, String> data) {
    InlineText inline = new InlineText(data);
    segment.children().forEach(inline::add);
    return inline.text.toString();
  }

  private void add(Node node) {
    if (!(node instanceof Node.Element element)) {
      append(node.text());
    } else if (NOTES.contains(element.name()) || Tracked.isDeleted(element::get)) {
      return;
    } else if (element.name().equals("cp")) {
      append(
          element.get("hex").matches("0*\\p{XDigit}{1,4}")
              ? Character.toString(Integer.parseInt(element.get("hex"), 16))
              : "");
    } else if (CODES.contains(element.name())) {
      isBroken |= breaks(element, element.text() + original(element, "dataRef"));
    } else {
      isBroken |= breaks(element, original(element, "dataRefStart"));
      element.children().forEach(this::add);
      isBroken |= breaks(element, original(element, "dataRefEnd"));
    }
  }

  private String original(Node.Element code, String attribute) {
    return data.getOrDefault(code.get(attribute), "");
  }

  private static boolean breaks(Node.Element code, String original) {
    return Breaks.is(code::get, original);
  }

  private void append(String more) {
    if (!more.isEmpty()) {
      boolean wouldJoin =
          !text.isEmpty()
              && !Character.isWhitespace(text.charAt(text.length() - 1))
              && !Character.isWhitespace(more.charAt(0));
      text.append(isBroken && wouldJoin ? " " : "").append(more);
      isBroken = false;
    }
  }
}
