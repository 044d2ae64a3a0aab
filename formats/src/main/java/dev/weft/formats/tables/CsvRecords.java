package dev.weft.formats.tables;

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
  private static final int MAX_LINES = 100;

  private final Lines lines;
  private @Nullable CSVFormat format;

  CsvRecords(Lines lines) {
    this.lines = lines;
  }

  /** The first line of the next record. A spreadsheet's {@code sep=;} line is no record. */
  @Nullable String firstLine() throws IOException {
    String line = lines.nextEvenIfDamaged();
    if (line != null && lines.number() == 1 && line.matches("sep=[,;\t|]")) {
      format = format(line.charAt(line.length() - 1));
      return firstLine();
    }
    return line;
  }

  /** The cells of the record that starts with this line; null if it is malformed. */
  @Nullable List<String> cells(String first) throws IOException {
    if (format == null) {
      // A comma may be part of the text of a file that is separated by something rarer.
      String unquoted = first.replaceAll("\"[^\"]*\"", "");
      format = format(unquoted.contains("\t") ? '\t' : prefersSemicolon(unquoted) ? ';' : ',');
    }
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
