package dev.weft.formats.tables;

import dev.weft.formats.rows.Delimited;
import dev.weft.formats.rows.TabQuoting;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The records of CSV or of tab-separated text. */
final class TextRecords implements Records {
  private final Lines lines;
  private final @Nullable CsvRecords csv;
  private final TabQuoting quoting;

  TextRecords(Lines lines, boolean isCsv) throws IOException {
    this.lines = lines;
    csv = isCsv ? new CsvRecords(lines) : null;
    quoting = new TabQuoting(lines);
  }

  @Override
  public @Nullable Cells next() throws IOException {
    String line = lines.nextEvenIfDamaged();
    long number = lines.number();
    if (line == null) {
      return null;
    }
    if (lines.problem() != null || line.isBlank()) {
      return new Cells(
          number, List.of(line), Objects.requireNonNullElse(lines.problem(), "the line is blank"));
    }
    List<String> cells =
        csv != null
            ? csv.cells(line)
            : Objects.requireNonNullElseGet(
                quoting.cells(line), () -> List.of(line.split("\t", -1)));
    return cells != null
        ? new Cells(number, cells, null)
        : new Cells(
            number,
            List.of(line),
            "text follows a closing quote; double each quote inside a quoted field");
  }

  @Override
  public List<List<String>> preview(int most) throws IOException {
    return lines.peek(most).stream()
        .map(line -> csv != null ? csv.cellsOfOneLine(line) : namesBetweenTabs(line))
        .toList();
  }

  static List<String> namesBetweenTabs(String line) {
    return Stream.of(line.split("\t", -1))
        .map(cell -> cell.replaceFirst("^\"([^\"]*)\"$", "$1"))
        .toList();
  }

  @Override
  public void headerIs(int record) throws IOException {
    String line = lines.peek(record + 1).get(record);
    quoting.header(line.contains("\""));
    if (csv != null) {
      csv.separateAs(line);
    }
  }

  String replaced(String record, int column, String text) {
    return csv != null
        ? Delimited.replaced(record, csv.delimiterOf(record), column, text, true)
        : Delimited.replaced(record, '\t', column, text, quoting.isQuoted());
  }

  @Override
  public boolean wouldWait() throws IOException {
    return lines.wouldWait();
  }

  @Override
  public Charset encoding() {
    return lines.charset();
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
