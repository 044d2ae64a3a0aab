package dev.weft.formats.rows;

import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the quoted cells of tab-separated text from a spreadsheet. A crawl's quotes are part of its
 * text, so the lines ahead decide: a spreadsheet doubles the quotes in a cell, and never leaves one
 * outside a quoted cell.
 */
public final class TabQuoting {
  /** The most lines of one record, here and in CSV. */
  public static final int MAX_LINES = 100;

  private static final int SAMPLE_LINES = 2000;
  private static final int FEW = 3;
  private static final Pattern CELL =
      Pattern.compile("\"((?:[^\"]++|\"\")*+)\"(?=[\t\n]|\\z)|[^\t\n]*+");

  private final Lines lines;
  private boolean hasHeader;
  private @Nullable Boolean isQuoted;
  private long judgedUpTo;

  public TabQuoting(Lines lines) {
    this.lines = lines;
  }

  public boolean isQuoted() {
    return Boolean.TRUE.equals(isQuoted);
  }

  /** Says that the file has a header, and whether that is quoted. */
  public void header(boolean quoted) {
    hasHeader = true;
    isQuoted = quoted ? Boolean.TRUE : isQuoted;
  }

  /**
   * The cells of the record that starts with the line just read, if it has quoted ones; it may take
   * more lines.
   */
  public @Nullable List<String> cells(String line) throws IOException {
    if (line.indexOf('"') < 0 || Boolean.FALSE.equals(isQuoted)) {
      return null;
    }
    if (isQuoted == null && lines.number() > judgedUpTo) {
      List<String> ahead = lines.peek(SAMPLE_LINES);
      judgedUpTo = lines.number() + ahead.size();
      isQuoted = judge(joined(line, ahead));
    }
    if (!Boolean.TRUE.equals(isQuoted)) {
      return null;
    }
    boolean isOpen = line.chars().filter(c -> c == '"').count() % 2 == 1;
    List<String> cells = new ArrayList<>();
    for (MatchResult cell :
        records(isOpen ? joined(line, lines.peek(MAX_LINES - 1)) : line).get(0)) {
      cells.add(cell.group(1) != null ? cell.group(1).replace("\"\"", "\"") : cell.group());
      for (long more = cell.group().chars().filter(c -> c == '\n').count(); more > 0; more--) {
        lines.nextEvenIfDamaged();
      }
    }
    return cells;
  }

  private static String joined(String line, List<String> ahead) {
    return ahead.isEmpty() ? line : line + "\n" + String.join("\n", ahead);
  }

  private static List<List<MatchResult>> records(String text) {
    List<List<MatchResult>> records = new ArrayList<>();
    List<MatchResult> record = new ArrayList<>();
    Matcher cell = CELL.matcher(text);
    for (int at = 0;
        at <= text.length() && cell.region(at, text.length()).lookingAt();
        at = cell.end() + 1) {
      record.add(cell.toMatchResult());
      if (cell.end() == text.length() || text.charAt(cell.end()) == '\n') {
        records.add(record);
        record = new ArrayList<>();
      }
    }
    return records;
  }

  /** Null if the sample reads well either way. */
  private @Nullable Boolean judge(String sample) {
    Map<Kind, Integer> counts = new EnumMap<>(Kind.class);
    records(sample)
        .forEach(record -> record.forEach(cell -> counts.merge(kindOf(cell), 1, Integer::sum)));
    int stray = counts.getOrDefault(Kind.STRAY, 0);
    if (stray > 0 || counts.containsKey(Kind.ESCAPED)) {
      return counts.getOrDefault(Kind.ESCAPED, 0) > 2 * stray;
    }
    int withComma = counts.getOrDefault(Kind.QUOTED_WITH_COMMA, 0);
    int without = counts.getOrDefault(Kind.QUOTED, 0);
    boolean isFromASheet = hasHeader || lines.charset().name().startsWith("UTF-16");
    // Excel quotes just the cells with a comma, and other tools all that are no number.
    boolean quotesCommas =
        without == 0
            && !counts.containsKey(Kind.PLAIN_WITH_COMMA)
            && withComma >= (isFromASheet ? 1 : FEW);
    boolean quotesAll =
        !counts.containsKey(Kind.PLAIN)
            && !counts.containsKey(Kind.PLAIN_WITH_COMMA)
            && withComma + without >= (isFromASheet ? 1 : 2 * FEW);
    return (quotesCommas || quotesAll) ? Boolean.TRUE : null;
  }

  private static Kind kindOf(MatchResult cell) {
    String inner = cell.group(1);
    if (inner == null) {
      String text = cell.group();
      return text.contains("\"")
          ? Kind.STRAY
          : text.matches("[\\d.-]*")
              ? Kind.NUMBER
              : text.contains(",") ? Kind.PLAIN_WITH_COMMA : Kind.PLAIN;
    }
    if (inner.contains("\t")) {
      // More likely a quotation that runs over two cells.
      return Kind.STRAY;
    }
    return inner.contains("\"") || inner.contains("\n")
        ? Kind.ESCAPED
        : inner.contains(",") ? Kind.QUOTED_WITH_COMMA : Kind.QUOTED;
  }

  private enum Kind {
    NUMBER,
    PLAIN,
    PLAIN_WITH_COMMA,
    QUOTED,
    QUOTED_WITH_COMMA,
    ESCAPED,
    STRAY
  }
}
