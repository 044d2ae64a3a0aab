package dev.weft.alignment.documents;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.lang.UScript;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Collects the text of a document as its reader finds it, and remembers where each part stood. It
 * is for the readers of Weft's own formats.
 */
public final class DocumentBuilder {
  private final String original;

  /** All that has been added, with one space for each run of white space. */
  private final StringBuilder text = new StringBuilder();

  // Each run of the text starts at a place in it, and came from a stretch of the original.
  private final IntArrayList runStarts = new IntArrayList();
  private final IntArrayList originStarts = new IntArrayList();
  private final IntArrayList originEnds = new IntArrayList();

  private final List<Line> lines = new ArrayList<>();
  private int lineStart;
  private int block;
  private boolean hasSpace;
  private boolean hasLineEnd;

  // The last place that was turned into code points.
  private int chars;
  private int points;

  /** Offsets point into this text. Throws {@link Document.TooLargeException} for a long one. */
  public DocumentBuilder(String original) {
    if (original.length() > Document.MAX_CHARS) {
      throw new Document.TooLargeException(Document.MAX_CHARS, "characters");
    }
    this.original = original;
  }

  /** Adds a stretch of the original as it stands. */
  public void copy(int start, int end) {
    for (int at = start; at < end; at++) {
      add(original.charAt(at), at, at + 1);
    }
  }

  /** Adds what a stretch of the original stands for, as an entity does for a letter. */
  public void put(String meaning, int start, int end) {
    for (int at = 0; at < meaning.length(); at++) {
      add(meaning.charAt(at), start, end);
    }
  }

  private void add(char c, int start, int end) {
    if (c <= ' ' || (c >= 0x7F && (Character.isWhitespace(c) || Character.isISOControl(c)))) {
      hasSpace = true;
      hasLineEnd |= c == '\n' || c == '\r';
      return;
    }
    boolean isFirst = text.length() == lineStart;
    if (c == 0xFEFF || (isFirst && Character.isSpaceChar(c))) {
      return;
    }
    // A wrapped line of Chinese has no space at its end.
    if (hasSpace
        && !isFirst
        && !(hasLineEnd && isWide(c) && isWide(text.charAt(text.length() - 1)))) {
      text.append(' ');
    }
    hasSpace = false;
    hasLineEnd = false;
    int last = runStarts.size() - 1;
    if (last >= 0
        && end - start == 1
        && start >= originEnds.getInt(last)
        && start - originStarts.getInt(last) == text.length() - runStarts.getInt(last)) {
      originEnds.set(last, end);
    } else {
      runStarts.add(text.length());
      originStarts.add(start);
      originEnds.add(end);
    }
    text.append(c);
  }

  private static boolean isWide(char c) {
    int width = UCharacter.getIntPropertyValue(c, UProperty.EAST_ASIAN_WIDTH);
    return (width == UCharacter.EastAsianWidth.WIDE || width == UCharacter.EastAsianWidth.FULLWIDTH)
        && UScript.getScript(c) != UScript.HANGUL;
  }

  /** No sentence goes on past here. */
  public void endLine(Segment.Kind kind) {
    if (text.length() > lineStart) {
      Document.requireSentences(lines.size() + 1);
      lines.add(new Line(lineStart, text.length(), block, kind, 0));
      lineStart = text.length();
    }
  }

  /** Ends a paragraph, a heading, an item or a cell. */
  public void endBlock(Segment.Kind kind) {
    endLine(kind);
    block += !lines.isEmpty() && lines.get(lines.size() - 1).block == block ? 1 : 0;
  }

  /** Ends a line that is one sentence, even if it is blank. It started at this place. */
  void endSentence(int start) {
    if (text.length() > lineStart) {
      endLine(Segment.Kind.PARAGRAPH);
    } else {
      endBlock(Segment.Kind.PARAGRAPH);
      Document.requireSentences(lines.size() + 1);
      lines.add(new Line(lineStart, lineStart, block++, Segment.Kind.PARAGRAPH, start));
    }
  }

  /** Splits each line into sentences, with the abbreviations of a language. */
  public Document split(String language) {
    Splitter splitter = new Splitter(language, lines.stream().map(this::textOf).toList());
    return build(splitter::ends);
  }

  /** Takes each line as one sentence. */
  public Document unsplit() {
    return build(line -> new int[] {line.length()});
  }

  private String textOf(Line line) {
    return text.substring(line.start, line.end);
  }

  private Document build(Function<String, int[]> ends) {
    List<Segment> sentences = new ArrayList<>();
    for (Line line : lines) {
      int from = line.start;
      for (int end : ends.apply(textOf(line))) {
        int to = line.start + end;
        while (from < to && Character.isSpaceChar(text.charAt(from))) {
          from++;
        }
        while (from < to && Character.isSpaceChar(text.charAt(to - 1))) {
          to--;
        }
        if (from < to || line.start == line.end) {
          Document.requireSentences(sentences.size() + 1);
          sentences.add(
              new Segment(
                  text.substring(from, to),
                  inCodePoints(from < to ? startOf(from) : line.place),
                  inCodePoints(from < to ? endOf(to - 1) : line.place),
                  line.block,
                  line.kind));
        }
        from = line.start + end;
      }
    }
    return new Document(sentences);
  }

  private int runOf(int at) {
    int run = Arrays.binarySearch(runStarts.elements(), 0, runStarts.size(), at);
    return run < 0 ? -run - 2 : run;
  }

  private int startOf(int at) {
    int run = runOf(at);
    return originStarts.getInt(run) + at - runStarts.getInt(run);
  }

  /** The last character of a run stands for all that is left of its stretch. */
  private int endOf(int at) {
    int run = runOf(at);
    boolean isLast = at + 1 == text.length() || runOf(at + 1) > run;
    boolean endsWord =
        !isLast && text.charAt(at + 1) == ' ' && (at + 2 == text.length() || runOf(at + 2) > run);
    return isLast || endsWord ? originEnds.getInt(run) : startOf(at) + 1;
  }

  private int inCodePoints(int place) {
    int at =
        place > 0
                && place < original.length()
                && Character.isSurrogatePair(original.charAt(place - 1), original.charAt(place))
            ? place - 1
            : place;
    points +=
        at >= chars ? original.codePointCount(chars, at) : -original.codePointCount(at, chars);
    chars = at;
    return points;
  }

  /** A stretch of the text. A blank one has a place in the original instead. */
  private record Line(int start, int end, int block, Segment.Kind kind, int place) {}
}
