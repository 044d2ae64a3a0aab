package dev.weft.formats.text;

import java.io.Closeable;
import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file, in bounded memory. They end at LF or CRLF, or at CR if there is no LF.
 */
public final class Lines implements Closeable {
  /** The longest line that is kept. */
  public static final int MAX_CHARS = 1_000_000;

  /** With no line end for this long, the file is not text. */
  private static final long MAX_SKIPPED_CHARS = 256L * MAX_CHARS;

  public static final char BYTE_ORDER_MARK = 0xFEFF;

  private final InputFile file;
  private final int maxChars;
  private final TextDecoder text;
  private final boolean encodingIsGiven;
  private final boolean isPipe;
  private final StringBuilder pending = new StringBuilder();
  private char lineEnd;
  private final Deque<Line> ahead = new ArrayDeque<>();
  private @Nullable IOException failure;
  private @Nullable String damage;
  private long number;
  private @Nullable String problem;
  private String ending = "";

  /**
   * Without an encoding, bytes that are not UTF-8 are an error; with one, they spoil only their
   * line.
   */
  public Lines(InputFile file, @Nullable Charset encoding) throws IOException {
    this(file, encoding, MAX_CHARS);
  }

  /** The same with another limit on a line. */
  public Lines(InputFile file, @Nullable Charset encoding, int maxChars) throws IOException {
    this.file = file;
    this.maxChars = maxChars;
    encodingIsGiven = encoding != null;
    isPipe = file.isPipe();
    text = new TextDecoder(file, encoding);
  }

  /** All the lines of a file. */
  public static List<String> all(InputFile file, @Nullable Charset encoding) throws IOException {
    List<String> all = new ArrayList<>();
    try (Lines lines = new Lines(file, encoding)) {
      for (String line; (line = lines.next()) != null; ) {
        all.add(line);
      }
    }
    return all;
  }

  /** The next line, or null at the end. A damaged line is an error. */
  public @Nullable String next() throws IOException {
    String line = nextEvenIfDamaged();
    if (problem != null) {
      throw error(problem);
    }
    return line;
  }

  /** The next line, or as much of it as can be had; {@link #problem} says if that is not all. */
  public @Nullable String nextEvenIfDamaged() throws IOException {
    Line line = ahead.isEmpty() ? read() : ahead.poll();
    problem = line == null ? null : line.problem();
    number += line == null ? 0 : 1;
    ending = line == null ? "" : line.ending();
    return line == null ? null : line.text();
  }

  /**
   * Up to so many of the lines to come, which stay unread. It waits for a pipe's first line only.
   */
  public List<String> peek(int most) throws IOException {
    long chars = ahead.stream().mapToLong(line -> line.text().length()).sum();
    try {
      for (Line line;
          failure == null
              && ahead.size() < most
              && chars < MAX_CHARS
              && !(isPipe && number + ahead.size() > 0 && text.isDrained())
              && (line = read()) != null;
          chars += line.text().length()) {
        ahead.add(line);
      }
    } catch (IOException e) {
      failure = e;
    }
    return ahead.stream().limit(most).map(Line::text).toList();
  }

  /** The next line, which stays unread. */
  public Optional<String> awaitNext() throws IOException {
    if (ahead.isEmpty()) {
      Optional.ofNullable(read()).ifPresent(ahead::add);
    }
    return Optional.ofNullable(ahead.peek()).map(Line::text);
  }

  private @Nullable Line read() throws IOException {
    if (failure != null) {
      throw failure;
    }
    damage = null;
    pending.setLength(0);
    CharBuffer chars = text.chars;
    for (long length = 0; chars.hasRemaining() || fill(); ) {
      int start = chars.position();
      int end = start;
      for (char[] array = chars.array(); end < chars.limit() && array[end] != lineEnd; ) {
        end++;
      }
      length += end - start;
      if (length <= maxChars) {
        pending.append(chars.array(), start, end - start);
      } else if (length <= MAX_SKIPPED_CHARS) {
        damage =
            String.format(
                Locale.ROOT, "the line is longer than the limit of %,d characters", maxChars);
      } else {
        throw errorAhead("the line does not end; is this a text file?");
      }
      chars.position(Math.min(end + 1, chars.limit()));
      if (end < chars.limit()) {
        boolean hasReturn = !pending.isEmpty() && pending.charAt(pending.length() - 1) == '\r';
        return new Line(finished(), lineEnd == '\r' ? "\r" : hasReturn ? "\r\n" : "\n", damage);
      }
    }
    return pending.isEmpty() && damage == null ? null : new Line(finished(), "", damage);
  }

  private IOException errorAhead(String message) {
    return new IOException(file.name() + ":" + (number + ahead.size() + 1) + ": " + message);
  }

  private String finished() {
    int end = pending.length();
    while (end > 0 && pending.charAt(end - 1) == '\r') {
      end--;
    }
    // Files that were joined with cat have a mark at the start of each part.
    return pending.substring(end > 0 && pending.charAt(0) == BYTE_ORDER_MARK ? 1 : 0, end);
  }

  private boolean fill() throws IOException {
    while (true) {
      try {
        boolean more = text.fill();
        if (lineEnd == 0) {
          String start = text.chars.toString();
          lineEnd =
              start.indexOf('\n') < 0 && start.chars().filter(c -> c == '\r').count() > 1
                  ? '\r'
                  : '\n';
        }
        return more;
      } catch (CharacterCodingException e) {
        damage = "the line has bytes that are not " + text.charset();
        if (!encodingIsGiven) {
          throw errorAhead(
              damage
                  + "; name the file's encoding with --encoding (such as windows-1252), or pass --encoding "
                  + text.charset()
                  + " to skip such lines");
        }
      }
    }
  }

  /** What is wrong with the last line, if anything. */
  public @Nullable String problem() {
    return problem;
  }

  /** What the last line ended with. */
  public String ending() {
    return ending;
  }

  /** The number of the last line, from 1. */
  public long number() {
    return number;
  }

  /** Reads to the end and returns the number of lines. */
  public long count() throws IOException {
    while (nextEvenIfDamaged() != null) {}
    return number;
  }

  public String name() {
    return file.name();
  }

  /** Whether the next line of a pipe has yet to be written. */
  public boolean wouldWait() throws IOException {
    return isPipe && ahead.isEmpty() && text.isDrained();
  }

  public Charset charset() {
    return text.charset();
  }

  /** An error at the last line. */
  public IOException error(@Nullable String message) {
    return new IOException(file.name() + ":" + number + ": " + message);
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private record Line(String text, String ending, @Nullable String problem) {}
}
