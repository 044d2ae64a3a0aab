package dev.weft.formats.markup;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.commonmark.node.Delimited;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** Claims the emphasis, links, images and code spans of CommonMark. */
final class Markdown {
  /** The start of the names of its codes. */
  static final String NAME = "markdown ";

  private static final Pattern TRACE = Pattern.compile("\\*.*\\*|_.*_|`.*`|]\\(", Pattern.DOTALL);

  private Markdown() {}

  static void claim(Characters characters) {
    String text = characters.text();
    if (TRACE.matcher(text).find()) {
      Deque<Node> left = new ArrayDeque<>(List.of(Inline.PARSER.parse(text)));
      while (!left.isEmpty()) {
        Node node = left.pop();
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
          left.push(child);
        }
        if (!node.getSourceSpans().isEmpty()) {
          claim(node, text, characters);
        }
      }
    }
  }

  private static void claim(Node node, String text, Characters characters) {
    int start = startOf(node);
    int end = endOf(node);
    // In running text, "2*3*4" and "`quoted' and `so'" are no markup.
    if (node instanceof Delimited marks && !followsLatin(text, start)) {
      int length = marks.getOpeningDelimiter().length();
      characters.claim(start, start + length, end - length, end, NAME + length);
    } else if (node instanceof org.commonmark.node.Code code
        && code.getLiteral().equals(code.getLiteral().strip())
        && !code.getLiteral().contains("' ")) {
      int length = (int) text.substring(start).chars().takeWhile(c -> c == '`').count();
      characters.claim(start, start + length, end - length, end, NAME + "code");
    } else if ((node instanceof Link || node instanceof Image) && text.charAt(start) != '<') {
      Node last = node.getLastChild();
      if (last == null || last.getSourceSpans().isEmpty()) {
        characters.claim(start, end, Lexeme.Kind.EMPTY, NAME + "link");
      } else {
        characters.claim(
            start, start + (node instanceof Image ? 2 : 1), endOf(last), end, NAME + "link");
      }
    }
  }

  private static boolean followsLatin(String text, int at) {
    return at > 0 && text.charAt(at - 1) < 0x250 && Character.isLetterOrDigit(text.charAt(at - 1));
  }

  private static int startOf(Node node) {
    return node.getSourceSpans().get(0).getInputIndex();
  }

  private static int endOf(Node node) {
    SourceSpan last = node.getSourceSpans().get(node.getSourceSpans().size() - 1);
    return last.getInputIndex() + last.getLength();
  }

  /** Most runs never need it. */
  private static final class Inline {
    static final Parser PARSER =
        Parser.builder()
            .enabledBlockTypes(Set.of())
            .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
            .build();
  }
}
