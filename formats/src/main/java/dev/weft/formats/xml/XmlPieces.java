package dev.weft.formats.xml;

import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import dev.weft.formats.text.TextDecoder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Cuts an XML file into its units and what lies between them, so that each unit is parsed by itself
 * and a bad one spoils no other. The pieces, joined, are the file.
 */
final class XmlPieces implements Closeable {
  private static final int MAX_CHARS = 2 * Lines.MAX_CHARS;
  private static final long MAX_SKIPPED_CHARS = 256L * Lines.MAX_CHARS;
  private static final int MAX_NAME = 100;
  private static final Pattern DECLARED =
      Pattern.compile("(?s)<\\?xml[^>]*encoding=[\"']([\\w.:-]+)[\"'].*");

  private final InputFile file;
  private final TextDecoder text;
  private final Set<String> units;
  private final StringBuilder piece = new StringBuilder();
  private long length;
  private long line = 1;
  private @Nullable String problem;

  /** The start of a tag that has been read, but belongs to the next piece. */
  private String pending = "";

  XmlPieces(InputFile file, @Nullable Charset given, Set<String> units) throws IOException {
    this.file = file;
    this.units = units;
    text = new TextDecoder(file, given != null ? given : declared(file));
  }

  /**
   * A unit, a tag outside any, or other text.
   *
   * @param name that of the element without its prefix, after a slash for an end tag; else empty
   * @param problem why the text is not all there
   */
  record Piece(long line, String name, String text, @Nullable String problem) {
    String whole(String file) throws IOException {
      if (problem != null) {
        throw new IOException(
            file + ":" + line + ": the file cannot be written back whole: " + problem);
      }
      return text;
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

  /** Null at the end. */
  @Nullable Piece next() throws IOException {
    long start = line;
    piece.setLength(0);
    length = 0;
    problem = null;
    String name = "";
    if (pending.isEmpty() && peek() != '<') {
      // A skeleton can be of any length, and is given in parts.
      while (peek() >= 0 && peek() != '<' && length < Lines.MAX_CHARS) {
        take();
      }
    } else {
      name = takeMarkup(pending.isEmpty() ? opening() : pending);
      if (units.contains(name) && !endsWith("/>")) {
        takeUnit(name);
      }
    }
    return length == 0 && problem == null
        ? null
        : new Piece(start, name, piece.toString(), problem);
  }

  private void takeUnit(String name) throws IOException {
    for (takeText(); peek() >= 0; takeText()) {
      String opening = opening();
      if (endsAUnit(nameOf(opening), name)) {
        pending = opening;
        return;
      }
      if (takeMarkup(opening).equals("/" + name)) {
        return;
      }
    }
  }

  private static boolean endsAUnit(String tag, String unit) {
    return tag.equals(unit) || tag.equals("/body") || tag.equals("/file");
  }

  private void takeText() throws IOException {
    while (peek() >= 0 && peek() != '<') {
      take();
    }
  }

  /** Reads a {@code <} and the name after it. */
  private String opening() throws IOException {
    StringBuilder opening = new StringBuilder().append(text.chars.get());
    for (int c;
        opening.length() < MAX_NAME
            && (c = peek()) > ' '
            && c != 0xA0
            && c != '<'
            && c != '>'
            && (c != '/' || opening.length() == 1); ) {
      opening.append(text.chars.get());
      if ("<!--".contentEquals(opening) || "<![CDATA[".contentEquals(opening)) {
        break;
      }
    }
    return opening.toString();
  }

  private static String nameOf(String opening) {
    boolean isEnd = opening.startsWith("</");
    return opening.startsWith("<!") || opening.startsWith("<?")
        ? ""
        : (isEnd ? "/" : "") + opening.substring(Math.max(opening.indexOf(':') + 1, isEnd ? 2 : 1));
  }

  private String takeMarkup(String opening) throws IOException {
    pending = "";
    for (int at = 0; at < opening.length(); at++) {
      keep(opening.charAt(at));
    }
    if (opening.equals("<!--") || opening.equals("<![CDATA[")) {
      char mark = opening.equals("<!--") ? '-' : ']';
      for (int marks = 0, c; (c = peek()) >= 0 && !(take() == '>' && marks >= 2); ) {
        marks = c == mark ? marks + 1 : 0;
      }
    } else {
      // A tag cannot hold a <, so one that is never closed ends there.
      for (int quote = 0, c; (c = peek()) >= 0 && c != '<' && !(take() == '>' && quote == 0); ) {
        quote = c == quote ? 0 : quote == 0 && (c == '"' || c == '\'') ? c : quote;
      }
    }
    return nameOf(opening);
  }

  private boolean endsWith(String end) {
    return piece.indexOf(end, piece.length() - end.length()) >= 0;
  }

  private char take() throws IOException {
    char c = text.chars.get();
    line += c == '\n' ? 1 : 0;
    keep(c);
    return c;
  }

  private void keep(char c) throws IOException {
    if (++length <= MAX_CHARS) {
      piece.append(c);
    } else if (length == MAX_CHARS + 1) {
      problem =
          String.format(
              Locale.ROOT,
              "the unit is longer than the limit of %,d characters a side",
              Lines.MAX_CHARS);
    } else if (length > MAX_SKIPPED_CHARS) {
      throw error("an element or a comment does not end");
    }
  }

  /** The next character, which stays unread, or -1. */
  private int peek() throws IOException {
    while (!text.chars.hasRemaining()) {
      try {
        if (!text.fill()) {
          return -1;
        }
      } catch (CharacterCodingException e) {
        problem =
            "the unit has bytes that are not "
                + text.charset()
                + "; if the file has another encoding, name it with --encoding";
      }
    }
    return text.chars.get(text.chars.position());
  }

  Charset charset() {
    return text.charset();
  }

  /** Whether a pipe has nothing more now than white space. */
  boolean wouldWait() throws IOException {
    return file.isPipe() && pending.isEmpty() && text.hasOnlySpace();
  }

  IOException error(String message) {
    return new IOException(file.name() + ":" + line + ": " + message);
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
