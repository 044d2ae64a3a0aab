package dev.weft.formats.xml;

import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import dev.weft.formats.text.TextDecoder;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.MissingResourceException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** The events of an XML file, in bounded memory. DTDs and external entities are never loaded. */
final class XmlEvents implements Closeable {
  private static final int MAX_DEPTH = 64;
  private static final Pattern DECLARED =
      Pattern.compile("(?s)<\\?xml[^>]*encoding=[\"']([\\w.:-]+)[\"'].*");

  private final String name;
  private final boolean isPipe;
  private final TextDecoder text;
  final XMLStreamReader xml;
  private long charsOfEvent;
  private long lineEnds;
  private int depth;

  XmlEvents(InputFile file, @Nullable Charset given) throws IOException {
    name = file.name();
    isPipe = file.isPipe();
    Charset encoding = given != null ? given : declared(file);
    text = new TextDecoder(file.open(), encoding);
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // With no DTD there are only the five built-in entities, which newer JDKs count against a
    // limit.
    factory.setProperty("http://www.oracle.com/xml/jaxp/properties/maxGeneralEntitySizeLimit", "0");
    factory.setProperty("http://www.oracle.com/xml/jaxp/properties/totalEntitySizeLimit", "0");
    try {
      xml = factory.createXMLStreamReader(new Characters());
    } catch (XMLStreamException e) {
      throw malformed(e);
    }
  }

  /** A file that can be read as ASCII is not UTF-16, whatever it says; the decoder finds those. */
  private static @Nullable Charset declared(InputFile file) throws IOException {
    Matcher declaration = DECLARED.matcher(file.start());
    if (!declaration.matches() || declaration.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")) {
      return null;
    }
    try {
      return Charset.forName(declaration.group(1));
    } catch (IllegalArgumentException e) {
      throw new IOException(
          file.name()
              + ":1: the encoding "
              + declaration.group(1)
              + " is not known; name another with --encoding",
          e);
    }
  }

  /** The next event, as in {@link XMLStreamConstants}; END_DOCUMENT again and again at the end. */
  int next() throws IOException {
    charsOfEvent = 0;
    try {
      int event = xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
      depth +=
          event == XMLStreamConstants.START_ELEMENT
              ? 1
              : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
      if (depth > MAX_DEPTH) {
        throw error("elements are nested deeper than the limit of " + MAX_DEPTH);
      }
      return event;
    } catch (XMLStreamException | MissingResourceException e) {
      throw malformed(e);
    }
  }

  /** Whether a pipe has nothing more now. The parser may still hold some events. */
  boolean wouldWait() throws IOException {
    return isPipe && text.isDrained();
  }

  /** The number of open elements. */
  int depth() {
    return depth;
  }

  long line() {
    return xml.getLocation().getLineNumber();
  }

  IOException error(String message) {
    return new IOException(name + ":" + line() + ": " + message);
  }

  private IOException malformed(Exception e) {
    XMLStreamException parsing =
        e instanceof XMLStreamException fault ? fault : new XMLStreamException("malformed XML");
    long line =
        parsing.getLocation() == null || parsing.getNestedException() != null
            ? lineEnds + 1
            : parsing.getLocation().getLineNumber();
    return new IOException(
        name
            + ":"
            + line
            + ": "
            + String.valueOf(parsing.getMessage())
                .replaceFirst("(?s)^.*Message: |^java.io.IOException: ", ""),
        e);
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  /** The parser buffers a whole tag or comment, so the characters of one event are limited here. */
  private final class Characters extends Reader {
    private boolean started;

    @Override
    public int read(char[] into, int start, int most) throws IOException {
      try {
        if (!text.chars.hasRemaining() && !text.fill()) {
          return -1;
        }
      } catch (CharacterCodingException e) {
        throw new IOException(
            "bytes that are not " + text.charset() + "; name the file's encoding with --encoding",
            e);
      }
      if (!started && text.chars.get(0) == Lines.BYTE_ORDER_MARK) {
        text.chars.get();
      }
      started = true;
      int count = Math.min(most, text.chars.remaining());
      text.chars.get(into, start, count);
      lineEnds += IntStream.range(start, start + count).filter(at -> into[at] == '\n').count();
      charsOfEvent += count;
      if (charsOfEvent > 2L * Lines.MAX_CHARS) {
        throw new IOException(
            "a tag or comment is longer than the limit of " + Lines.MAX_CHARS + " characters");
      }
      return count > 0 ? count : read(into, start, most);
    }

    @Override
    public void close() {}
  }
}
