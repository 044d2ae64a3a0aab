package dev.weft.formats.xml;

import java.util.regex.Pattern;

/** Text as it may stand in an element or an attribute of XML or HTML. */
public final class XmlText {
  private static final Pattern NOT_XML =
      Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF\\p{Cs}]");

  private XmlText() {}

  /** For an element. A character that XML has no way to write becomes a space. */
  public static String escaped(String text) {
    return NOT_XML
        .matcher(text)
        .replaceAll(" ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }

  static String quoted(String value) {
    return '"' + escaped(value).replace("\"", "&quot;") + '"';
  }
}
