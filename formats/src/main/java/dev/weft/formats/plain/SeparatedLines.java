package dev.weft.formats.plain;

import dev.weft.alignment.text.Languages;
import dev.weft.formats.rows.Delimited;
import dev.weft.formats.rows.HeaderRow;
import dev.weft.formats.rows.LineFormat;
import dev.weft.formats.rows.LineRows;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.rows.Row;
import dev.weft.formats.rows.TabQuoting;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The format of fast_align: {@code source ||| target}, or a tab between the sides. */
public final class SeparatedLines extends LineRows implements LineFormat.Reader {
  public static final PairFormat FORMAT =
      new LineFormat() {
        @Override
        public boolean fits(Clues file) {
          return true;
        }

        @Override
        public Reader open(InputFile file, Request request) throws IOException {
          return new SeparatedLines(new Lines(file, request.encoding()), request.languages());
        }
      };

  private static final String BARS = "|||";
  private static final String TOO_MANY_COLUMNS =
      "more than two tab-separated columns; name the two texts with --columns";

  private final Languages languages;
  private final TabQuoting quoting;

  private SeparatedLines(Lines lines, Languages languages) {
    super(lines);
    this.languages = languages;
    quoting = new TabQuoting(lines);
  }

  @Override
  public @Nullable Row next() throws IOException {
    String line = lines.nextEvenIfDamaged();
    if (line == null) {
      return null;
    }
    Row row = lines.problem() != null ? Row.unusable(lines, line, lines.problem()) : split(line);
    // Only a table has a header.
    return lines.number() == 1
            && fields(line).size() == 1
            && HeaderRow.is(row.pair().source(), row.pair().target(), languages)
        ? next()
        : row;
  }

  private Row split(String line) throws IOException {
    List<String> fields = fields(line);
    if (fields.size() > 1) {
      return fields.size() > 2
          ? Row.unusable(
              lines, line, "a second \"|||\" on the line; only one may stand between the two sides")
          : Row.of(lines, fields.get(0), fields.get(1));
    }
    long number = lines.number();
    List<String> cells = quoting.cells(line);
    if (cells != null && cells.size() > 1) {
      Row row = Row.of(lines.name(), number, cells.get(0), cells.get(1));
      return cells.stream().skip(2).allMatch(String::isBlank)
          ? row
          : row.unusable(TOO_MANY_COLUMNS);
    }
    int tab = line.indexOf('\t');
    if (tab >= 0) {
      return trimmed(line, tab + 1, line.length()).indexOf('\t') >= 0
          ? Row.unusable(lines, line, TOO_MANY_COLUMNS)
          : Row.of(lines, trimmed(line, 0, tab), trimmed(line, tab + 1, line.length()));
    }
    if (line.contains(BARS)) {
      return Row.unusable(
          lines,
          line,
          "no \" ||| \" between the two sides; found \"|||\" joined to a word. Put a space on each side of it");
    }
    return Row.unusable(
        lines,
        line,
        line.isBlank() ? "the line is blank" : "no \" ||| \" or tab between the two sides");
  }

  @Override
  public UnaryOperator<String> changing(Row row, String target) {
    return record ->
        fields(record).size() > 1
            ? row.pair().source() + " ||| " + target + "\n"
            : Delimited.replaced(record, '\t', 1, target, quoting.isQuoted());
  }

  @Override
  public Layout layout() {
    return new Layout(lines.charset(), "before and after \" ||| \" or a tab");
  }

  /** The parts of a line between its separators. */
  public static List<String> fields(String line) {
    List<String> fields = new ArrayList<>();
    int start = 0;
    for (int bars; (bars = separator(line, start)) >= 0; start = bars + BARS.length()) {
      fields.add(trimmed(line, start, bars));
    }
    fields.add(trimmed(line, start, line.length()));
    return fields;
  }

  /** The next {@code |||} that is a token of its own. */
  private static int separator(String line, int from) {
    int at = line.indexOf(BARS, from);
    while (at >= 0 && !(isGap(line, at - 1) && isGap(line, at + BARS.length()))) {
      at = line.indexOf(BARS, at + 1);
    }
    return at;
  }

  private static boolean isGap(String line, int at) {
    return at < 0 || at >= line.length() || line.charAt(at) == ' ' || line.charAt(at) == '\t';
  }

  private static String trimmed(String line, int from, int to) {
    int start = from;
    int end = to;
    while (start < end && isGap(line, start)) {
      start++;
    }
    while (end > start && isGap(line, end - 1)) {
      end--;
    }
    return line.substring(start, end);
  }
}
