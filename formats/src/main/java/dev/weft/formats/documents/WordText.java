package dev.weft.formats.documents;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import dev.weft.alignment.documents.Document;
import dev.weft.alignment.documents.DocumentBuilder;
import dev.weft.alignment.documents.Segment;
import dev.weft.formats.text.InputFile;
import dev.weft.records.documents.TextFormat;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.BoundedInputStream;
import org.codehaus.stax2.XMLInputFactory2;

/**
 * The text of a {@code .docx} (ECMA-376): its body and then its notes, with a blank line after each
 * paragraph. Deleted and hidden text, readings, headers and comments are left out.
 */
final class WordText {
  private static final String BODY = "word/document\\d*\\.xml";
  private static final long MAX_XML_BYTES = 40L * Document.MAX_CHARS;
  private static final Set<String> UNSEEN =
      Set.of("del", "moveFrom", "rt", "Fallback", "pPrChange", "rPrChange", "tabs");

  private final Set<String> headingStyles = new HashSet<>();
  private final StringBuilder text = new StringBuilder();
  private final List<Block> blocks = new ArrayList<>();

  /** A text box has paragraphs within a paragraph. */
  private final Deque<Open> open = new ArrayDeque<>();

  private String style = "";
  private int cells;
  private int skipped;
  private int chars;
  private boolean isInText;
  private boolean isHidden;

  static boolean isIn(Map<String, InputFile> members) {
    return members.keySet().stream().anyMatch(name -> name.matches(BODY));
  }

  static Content read(String name, Map<String, InputFile> members) throws IOException {
    WordText word = new WordText();
    for (String part :
        List.of("word/styles\\.xml", BODY, "word/footnotes\\.xml", "word/endnotes\\.xml")) {
      for (Map.Entry<String, InputFile> member : members.entrySet()) {
        if (member.getKey().matches(part)) {
          try (InputStream in =
              BoundedInputStream.builder()
                  .setInputStream(member.getValue().open())
                  .setMaxCount(MAX_XML_BYTES)
                  .get()) {
            word.parse(in);
          } catch (XMLStreamException | IOException e) {
            throw new IOException(
                name
                    + ": is a Word document that is damaged or too large; save it anew, or in parts",
                e);
          } catch (Document.TooLargeException e) {
            throw new IOException(name + ": " + e.getMessage(), e);
          }
        }
      }
    }
    String text = word.text.toString();
    return new Content(text, TextFormat.TEXT, language -> word.split(text, language));
  }

  private Document split(String all, String language) {
    DocumentBuilder builder = new DocumentBuilder(all);
    for (Block block : blocks) {
      for (int from = block.start; from < block.end; ) {
        int to = all.indexOf('\n', from);
        builder.copy(from, to);
        builder.endLine(block.kind);
        from = to + 1;
      }
      builder.endBlock(block.kind);
    }
    return builder.split(language);
  }

  private void parse(InputStream in) throws XMLStreamException {
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    XMLStreamReader xml = factory.createXMLStreamReader(in);
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        if (skipped > 0 || UNSEEN.contains(xml.getLocalName())) {
          skipped++;
        } else if (isWord(xml)) {
          start(xml);
        }
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        if (skipped > 0) {
          skipped--;
        } else if (isWord(xml)) {
          end(xml.getLocalName());
        }
      } else if (isInText && xml.hasText() && event != XMLStreamConstants.COMMENT) {
        add(xml.getText());
      }
    }
  }

  private static boolean isWord(XMLStreamReader xml) {
    return String.valueOf(xml.getNamespaceURI()).contains("wordprocessingml");
  }

  private void start(XMLStreamReader xml) {
    String value = String.valueOf(xml.getAttributeValue(xml.getNamespaceURI(), "val"));
    switch (xml.getLocalName()) {
      case "style" ->
          style = String.valueOf(xml.getAttributeValue(xml.getNamespaceURI(), "styleId"));
      // The id of a style is in the language of the program, but its name is English.
      case "name" -> {
        if (value.matches("(?i)heading \\d|title|subtitle")) {
          headingStyles.add(style);
        }
      }
      case "pStyle" ->
          mark(
              headingStyles.contains(value) || value.matches("Heading\\d|Title"),
              Segment.Kind.HEADING);
      case "outlineLvl" -> mark(value.matches("[0-8]"), Segment.Kind.HEADING);
      case "numPr" -> mark(true, Segment.Kind.ITEM);
      case "tc" -> cells++;
      case "p" -> open.push(new Open(cells > 0 ? Segment.Kind.CELL : Segment.Kind.PARAGRAPH));
      case "r" -> isHidden = false;
      case "vanish" -> isHidden = !value.matches("0|false|off");
      case "t" -> isInText = true;
      case "tab", "ptab" -> add(" ");
      case "br", "cr" -> add("\n");
      case "noBreakHyphen" -> add("-");
      default -> {}
    }
  }

  private void mark(boolean holds, Segment.Kind kind) {
    if (holds && !open.isEmpty() && open.element().kind == Segment.Kind.PARAGRAPH) {
      open.element().kind = kind;
    }
  }

  private void add(String more) {
    if (!isHidden && !open.isEmpty()) {
      chars += more.length();
      if (chars > Document.MAX_CHARS) {
        throw new Document.TooLargeException(Document.MAX_CHARS, "characters");
      }
      open.element().text.append(isInText ? more.replace('\n', ' ') : more);
    }
  }

  private void end(String element) {
    isInText = false;
    cells -= element.equals("tc") ? 1 : 0;
    if (element.equals("p")) {
      Open paragraph = open.pop();
      String line = paragraph.text.toString().strip();
      if (!line.isEmpty()) {
        blocks.add(new Block(text.length(), text.length() + line.length(), paragraph.kind));
        text.append(line).append("\n\n");
      }
    }
  }

  private record Block(int start, int end, Segment.Kind kind) {}

  private static final class Open {
    final StringBuilder text = new StringBuilder();
    Segment.Kind kind;

    Open(Segment.Kind kind) {
      this.kind = kind;
    }
  }
}
