package dev.weft.alignment.documents;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the paragraphs of a text with no markup. */
final class PlainText {
  private static final Pattern LINE_END = Pattern.compile("\r\n|[\r\n]");
  private static final Pattern BULLET = Pattern.compile("\\s*([-*•]|\\d{1,2}[)])\\s");

  // The widths, in columns, to which people wrap text.
  private static final int MIN_WIDTH = 30;
  private static final int MAX_WIDTH = 132;

  private final String text;
  private final DocumentBuilder builder;
  private final IntArrayList starts = IntArrayList.of(0);
  private final IntArrayList ends = new IntArrayList();

  private PlainText(String text) {
    this.text = text;
    builder = new DocumentBuilder(text);
    for (Matcher end = LINE_END.matcher(text); end.find(); ) {
      ends.add(end.start());
      starts.add(end.end());
    }
    if (starts.topInt() < text.length()) {
      ends.add(text.length());
    }
  }

  static Document lines(String text) {
    PlainText lines = new PlainText(text);
    for (int n = 0; n < lines.ends.size(); n++) {
      lines.builder.copy(lines.starts.getInt(n), lines.ends.getInt(n));
      lines.builder.endSentence(lines.starts.getInt(n));
    }
    return lines.builder.unsplit();
  }

  static Document split(String text, String language) {
    return new PlainText(text).paragraphs().split(language);
  }

  private DocumentBuilder paragraphs() {
    int count = ends.size();
    int width = wrappingWidth();
    boolean hasBlankLines =
        IntStream.range(1, count - 1)
            .anyMatch(n -> line(n).isEmpty() && !line(n - 1).isEmpty() && !line(n + 1).isEmpty());
    for (int n = 0; n < count; n++) {
      builder.copy(starts.getInt(n), ends.getInt(n));
      if (n + 1 == count || line(n + 1).isEmpty()) {
        builder.endBlock(Segment.Kind.PARAGRAPH);
      } else if (runsOn(n, width)) {
        builder.copy(ends.getInt(n), starts.getInt(n + 1));
      } else if (hasBlankLines) {
        builder.endLine(Segment.Kind.PARAGRAPH);
      } else {
        builder.endBlock(Segment.Kind.PARAGRAPH);
      }
    }
    return builder;
  }

  private String line(int n) {
    return text.substring(starts.getInt(n), ends.getInt(n)).strip();
  }

  /** Whether a line ends only for lack of room, or in the middle of a sentence. */
  private boolean runsOn(int n, int width) {
    String next = line(n + 1);
    return !BULLET.matcher(next).lookingAt()
        && ((width > 0 && isFull(n, width))
            || (columns(line(n)) >= MIN_WIDTH
                && !endsASentence(line(n))
                && UCharacter.isLowerCase(next.codePointAt(0))));
  }

  private boolean isFull(int n, int width) {
    int word = line(n + 1).indexOf(' ');
    return columns(line(n)) + Math.min(width / 4, word < 0 ? line(n + 1).length() : word) + 1
        >= 0.9 * width;
  }

  /** That of its long lines if most of those break off inside a sentence, or else 0. */
  private int wrappingWidth() {
    int[] followed =
        IntStream.range(0, ends.size() - 1)
            .filter(n -> !line(n).isEmpty() && !line(n + 1).isEmpty())
            .toArray();
    int width =
        IntStream.of(followed)
            .map(n -> columns(line(n)))
            .sorted()
            .skip(followed.length * 9L / 10)
            .findFirst()
            .orElse(0);
    int[] full = IntStream.of(followed).filter(n -> isFull(n, width)).toArray();
    boolean isWrapped =
        width >= MIN_WIDTH
            && width <= MAX_WIDTH
            && full.length >= 2
            && 2 * full.length >= followed.length
            && 2 * IntStream.of(full).filter(n -> !endsASentence(line(n))).count() > full.length;
    return isWrapped ? width : 0;
  }

  private static int columns(String line) {
    return line.length() + (int) line.chars().filter(c -> c >= 0x2E80).count();
  }

  private static boolean endsASentence(String line) {
    for (int at = line.length() - 1; at >= 0; at--) {
      char c = line.charAt(at);
      if (c == ':' || c == ';' || c == '…' || UCharacter.hasBinaryProperty(c, UProperty.S_TERM)) {
        return true;
      }
      if (UCharacter.isLetterOrDigit(c) || c == ',') {
        return false;
      }
    }
    return false;
  }
}
