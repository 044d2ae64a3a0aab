package dev.weft.records.documents;

import dev.weft.alignment.documents.DocumentBuilder;
import dev.weft.alignment.documents.Segment;
import java.util.List;
import org.commonmark.ext.front.matter.YamlFrontMatterExtension;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.SourceSpan;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** The prose of CommonMark with tables. Front matter, blocks of code and images are left out. */
final class MarkdownText {
  private static final Parser PARSER =
      Parser.builder()
          .extensions(List.of(TablesExtension.create(), YamlFrontMatterExtension.create()))
          .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
          .build();

  private final String source;
  private final DocumentBuilder builder;

  /** Where the last node that has a place ended. */
  private int place;

  private MarkdownText(String source, DocumentBuilder builder) {
    this.source = source;
    this.builder = builder;
  }

  static void read(String source, DocumentBuilder builder) {
    try {
      new MarkdownText(source, builder).visit(PARSER.parse(source), Segment.Kind.PARAGRAPH);
    } catch (StackOverflowError e) {
      throw new IllegalArgumentException("the Markdown is nested too deeply; give it as text", e);
    }
  }

  private void visit(Node node, Segment.Kind outer) {
    List<SourceSpan> spans = node.getSourceSpans();
    int start = spans.isEmpty() ? place : spans.get(0).getInputIndex();
    SourceSpan last = spans.isEmpty() ? null : spans.get(spans.size() - 1);
    int end = last == null ? place : last.getInputIndex() + last.getLength();
    Segment.Kind kind =
        node instanceof Heading
            ? Segment.Kind.HEADING
            : node instanceof ListItem
                ? Segment.Kind.ITEM
                : node instanceof TableCell ? Segment.Kind.CELL : outer;
    if (node instanceof Text text) {
      Written.add(builder, text.getLiteral(), source, start, end);
    } else if (node instanceof Code code) {
      Written.add(builder, code.getLiteral(), source, start, end);
    } else if (node instanceof SoftLineBreak) {
      builder.put("\n", place, place);
    } else if (node instanceof HardLineBreak
        || (node instanceof HtmlInline tag && tag.getLiteral().startsWith("<br"))) {
      builder.endLine(kind);
    } else if (node instanceof HtmlBlock) {
      HtmlText.read(source, start, end, builder);
    }
    for (Node child = node.getFirstChild();
        child != null && !(node instanceof Image);
        child = child.getNext()) {
      visit(child, kind);
    }
    if (node instanceof Paragraph || node instanceof Heading || node instanceof TableCell) {
      builder.endBlock(kind);
    }
    place = end;
  }
}
