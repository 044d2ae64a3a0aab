package dev.weft.records.documents;

import dev.weft.alignment.documents.Document;
import dev.weft.alignment.documents.DocumentBuilder;
import dev.weft.alignment.messages.Excerpt;
import java.util.Locale;
import java.util.regex.Pattern;

/** The ways in which a text can hold a document. */
public enum TextFormat {
  TEXT,
  LINES,
  MARKDOWN,
  HTML;

  private static final int START_CHARS = 2000;
  private static final Pattern HTML_START =
      Pattern.compile(
          "(?is)[\\s\\uFEFF]*(<\\?xml[^>]*>\\s*)?(<!--.*?-->\\s*)?<(!doctype html|html|head|meta|title|body|main|article|section|header|nav|div|table|[uo]l|h[1-6]|p)[\\s>]");

  /** The name in records and options. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * The one with a name; for an empty name, the one that the text shows.
   *
   * @throws IllegalArgumentException for another name
   */
  public static TextFormat of(String name, String text) {
    if (name.isEmpty()) {
      return HTML_START.matcher(text).region(0, Math.min(text.length(), START_CHARS)).lookingAt()
          ? HTML
          : TEXT;
    }
    for (TextFormat format : values()) {
      if (format.id().equalsIgnoreCase(name)) {
        return format;
      }
    }
    throw new IllegalArgumentException(
        "the format \""
            + Excerpt.of(name, 40)
            + "\" is not text, lines, markdown or html; convert the document to one of those");
  }

  /** Throws {@link IllegalArgumentException} if the document is too large or nested too deeply. */
  public Document read(String text, String language) {
    if (this == TEXT || this == LINES) {
      return this == TEXT ? Document.of(text, language) : Document.ofLines(text);
    }
    DocumentBuilder builder = new DocumentBuilder(text);
    if (this == HTML) {
      HtmlText.read(text, 0, text.length(), builder);
    } else {
      MarkdownText.read(text, builder);
    }
    return builder.split(language);
  }
}
