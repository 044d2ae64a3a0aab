package dev.weft.formats.tables;

import dev.weft.formats.rows.TabQuoting;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Splits CSV records, whose quoted fields may run over several lines. */
final class CsvRecords {
  private static final int MAX_LINES = TabQuoting.MAX_LINES;

  private final Lines lines;
  private @Nullable CSVFormat format;

  /** Takes a spreadsheet's {@code sep=;} line, which is no record. */
  CsvRecords(Lines lines) throws IOException {
    this.lines = lines;
    for (String first : lines.peek(1)) {
      if (first.matches("sep=[,;\t|]")) {
        format = format(first.charAt(first.length() - 1));
        lines.next();
      }
    }
  }

  /** Takes the delimiter from this line, unless it is known. */
  void separateAs(String line) {
    format = formatOf(line);
  }

  char delimiterOf(String line) {
    return formatOf(line).getDelimiterString().charAt(0);
  }

  private CSVFormat formatOf(String line) {
    // A comma may be part of the text of a file that is separated by something rarer.
    String unquoted = line.replaceAll("\"[^\"]*\"", "");
    return format != null
        ? format
        : format(unquoted.contains("\t") ? '\t' : prefersSemicolon(unquoted) ? ';' : ',');
  }

  /** The cells of a line that is not being read yet; the line itself if it is no whole record. */
  List<String> cellsOfOneLine(String line) {
    try (CSVParser parser = CSVParser.parse(line, formatOf(line))) {
      return parser.stream().findFirst().map(CSVRecord::toList).orElse(List.of());
    } catch (IOException | UncheckedIOException e) {
      return List.of(line);
    }
  }

  /** The cells of the record that starts with this line; null if it is malformed. */
  @Nullable List<String> cells(String first) throws IOException {
    separateAs(first);
    long start = lines.number();
    StringBuilder record = new StringBuilder(first);
    while (true) {
      try (CSVParser parser = CSVParser.parse(record.toString(), format)) {
        List<CSVRecord> records = parser.getRecords();
        return records.size() == 1 ? records.get(0).toList() : null;
      } catch (UncheckedIOException e) {
        if (!String.valueOf(e.getMessage()).contains("EOF reached")) {
          return null;
        }
      }
      String more = lines.next();
      if (more == null
          || lines.number() - start >= MAX_LINES
          || record.length() + more.length() > Lines.MAX_CHARS) {
        throw new IOException(
            "%s:%d: a quote opens here and is not closed within %d lines"
                .formatted(lines.name(), start, MAX_LINES));
      }
      record.append('\n').append(more);
    }
  }

  /** In running text a space follows a comma or a semicolon; after a delimiter it rarely does. */
  private static boolean prefersSemicolon(String line) {
    return line.contains(";")
        && (!line.contains(",")
            || (line.matches("(?s).*;(\\S.*|$)") && !line.matches("(?s).*,([^\\s\\d].*|$)")));
  }

  private static CSVFormat format(char delimiter) {
    return CSVFormat.RFC4180.builder().setDelimiter(delimiter).get();
  }
}
