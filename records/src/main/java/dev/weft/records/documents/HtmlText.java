package dev.weft.records.documents;

import dev.weft.alignment.documents.DocumentBuilder;
import dev.weft.alignment.documents.Segment;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.Range;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.jsoup.select.NodeFilter;

/** The text that a reader of a page sees, and its title. */
final class HtmlText implements NodeFilter {
  private static final Set<String> UNSEEN =
      Set.of(
          "script",
          "style",
          "noscript",
          "template",
          "svg",
          "math",
          "iframe",
          "object",
          "textarea",
          "rt",
          "rp",
          "del");

  /** They stand in a line, but their text is no part of its sentence. */
  private static final Set<String> APART =
      Set.of("button", "option", "label", "legend", "summary", "title");

  private final String source;
  private final int offset;
  private final DocumentBuilder builder;
  private final Deque<Segment.Kind> kinds = new ArrayDeque<>(Set.of(Segment.Kind.PARAGRAPH));

  /** Within so many {@code pre} and {@code nav} elements. */
  private int preformatted;

  private int menus;

  private HtmlText(String source, int offset, DocumentBuilder builder) {
    this.source = source;
    this.offset = offset;
    this.builder = builder;
  }

  /** Adds a stretch of the builder's original. */
  static void read(String source, int start, int end, DocumentBuilder builder) {
    Jsoup.parse(source.substring(start, end), "", Parser.htmlParser().setTrackPosition(true))
        .filter(new HtmlText(source, start, builder));
    builder.endBlock(Segment.Kind.PARAGRAPH);
  }

  @Override
  public FilterResult head(Node node, int depth) {
    if (node instanceof TextNode text && text.sourceRange().isTracked()) {
      Range range = text.sourceRange();
      add(text.getWholeText(), offset + range.startPos(), offset + range.endPos());
    } else if (node instanceof Element element) {
      if (UNSEEN.contains(element.normalName()) || element.hasAttr("hidden")) {
        return FilterResult.SKIP_ENTIRELY;
      }
      preformatted += element.nameIs("pre") ? 1 : 0;
      menus += element.nameIs("nav") ? 1 : 0;
      if (element.nameIs("br")) {
        builder.endLine(kinds.element());
      } else if (isBlock(element)) {
        builder.endBlock(kinds.element());
        kinds.push(kindOf(element));
      }
    }
    return FilterResult.CONTINUE;
  }

  @Override
  public FilterResult tail(Node node, int depth) {
    if (node instanceof Element element && !element.nameIs("br")) {
      if (isBlock(element)) {
        builder.endBlock(kinds.pop());
      }
      preformatted -= element.nameIs("pre") ? 1 : 0;
      menus -= element.nameIs("nav") ? 1 : 0;
    }
    return FilterResult.CONTINUE;
  }

  private boolean isBlock(Element element) {
    return APART.contains(element.normalName())
        || (element.nameIs("a") ? menus > 0 : element.isBlock() && !element.nameIs("ins"));
  }

  private Segment.Kind kindOf(Element element) {
    return switch (element.normalName()) {
      case "h1", "h2", "h3", "h4", "h5", "h6", "title", "caption" -> Segment.Kind.HEADING;
      case "li", "dt", "dd", "option", "a" -> Segment.Kind.ITEM;
      case "td", "th" -> Segment.Kind.CELL;
      default -> kinds.element();
    };
  }

  private void add(String text, int start, int end) {
    if (preformatted == 0) {
      Written.add(builder, text, source, start, end);
      return;
    }
    int from = start;
    for (String line : text.split("\n", -1)) {
      int to = from;
      while (to < end && source.charAt(to++) != '\n') {}
      if (from > start) {
        builder.endLine(kinds.element());
      }
      Written.add(builder, line, source, from, to);
      from = to;
    }
  }
}
