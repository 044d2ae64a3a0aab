package dev.weft.formats.tables;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.formats.rows.HeaderRow;
import dev.weft.formats.rows.LineRows;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tab- or comma-separated columns, two of which are the texts. The others become metadata. */
public final class TableRows extends LineRows {
  public static final PairFormat TSV =
      new PairFormat() {
        @Override
        public boolean fits(Clues file) {
          return file.name().endsWith(".tsv") || file.hasColumns();
        }

        @Override
        public PairReader open(InputFile file, Request request) throws IOException {
          return new TableRows(
              new Lines(file, request.encoding()), false, request.columns(), request.languages());
        }
      };

  public static final PairFormat CSV =
      new PairFormat() {
        @Override
        public boolean fits(Clues file) {
          return file.name().endsWith(".csv")
              || (file.hasColumns()
                  && !file.name().endsWith(".tsv")
                  && !file.start().contains("\t")
                  && file.start().contains("\n"));
        }

        @Override
        public PairReader open(InputFile file, Request request) throws IOException {
          return new TableRows(
              new Lines(file, request.encoding()), true, request.columns(), request.languages());
        }
      };

  private @Nullable CsvRecords csv;
  private final List<String> wanted;
  private final Languages languages;
  private List<String> names = List.of();
  private int sourceColumn = 0;
  private int targetColumn = 1;
  private boolean columnsAreChosen;
  private boolean started;

  /** The wanted columns are two numbers from 1, two names of the header row, or none. */
  private TableRows(Lines lines, boolean isCsv, List<String> wanted, Languages languages) {
    super(lines);
    this.csv = isCsv ? new CsvRecords(lines) : null;
    this.wanted = wanted;
    this.languages = languages;
  }

  @Override
  public @Nullable Row next() throws IOException {
    String line = csv != null ? csv.firstLine() : lines.nextEvenIfDamaged();
    if (line == null) {
      return null;
    }
    Optional<Row> unusable = unusable(line);
    if (unusable.isPresent()) {
      return unusable.get();
    }
    long number = lines.number();
    if (!started && csv == null && isQuotedHeader(line)) {
      csv = new CsvRecords(lines);
    }
    List<String> cells = csv != null ? csv.cells(line) : List.of(line.split("\t", -1));
    if (cells == null) {
      return unusable(
          number, line, "text follows a closing quote; double each quote inside a quoted field");
    }
    if (!started && chooseColumns(cells)) {
      names = cells.stream().map(String::strip).toList();
      return next();
    }
    if (cells.size() <= Math.max(sourceColumn, targetColumn)) {
      return unusable(
          number,
          line,
          "the line has %d columns, and the texts are in %d and %d"
              .formatted(cells.size(), sourceColumn + 1, targetColumn + 1));
    }
    if (!columnsAreChosen && cells.stream().skip(2).anyMatch(cell -> !cell.isBlank())) {
      return unusable(
          number,
          line,
          "the line has " + cells.size() + " columns; name the two texts with --columns");
    }
    if (!names.isEmpty()
        && Stream.of(sourceColumn, targetColumn)
            .allMatch(at -> cells.get(at).strip().equals(names.get(at)))) {
      return unusable(
          number,
          line,
          "the line repeats the first row where the texts should be; if that is no header, name them with --columns");
    }
    return new Row(
        lines.name(),
        number,
        Long.toString(number),
        null,
        Pair.of(cells.get(sourceColumn), cells.get(targetColumn)),
        metadata(cells),
        null);
  }

  /** A record of several lines is named by its first. */
  private Row unusable(long number, String text, String problem) {
    return new Row(
        lines.name(), number, Long.toString(number), null, Pair.of(text, ""), Map.of(), problem);
  }

  /** A tool that quotes the column names of a tab-separated file quotes its texts too. */
  private boolean isQuotedHeader(String line) {
    List<String> names =
        Stream.of(line.split("\t", 50))
            .filter(cell -> cell.matches("\"[^\"]*\""))
            .map(cell -> cell.substring(1, cell.length() - 1))
            .toList();
    return (!wanted.isEmpty()
            && wanted.stream().noneMatch(TableRows::isNumber)
            && names.containsAll(wanted))
        || !HeaderRow.find(names, languages).isEmpty();
  }

  /** Returns whether the first row is a header. */
  private boolean chooseColumns(List<String> first) throws IOException {
    started = true;
    columnsAreChosen = !wanted.isEmpty();
    if (columnsAreChosen) {
      sourceColumn = column(wanted.get(0), first);
      targetColumn = column(wanted.get(1), first);
      return !wanted.stream().allMatch(TableRows::isNumber)
          || (Math.max(sourceColumn, targetColumn) < first.size()
              && HeaderRow.is(first.get(sourceColumn), first.get(targetColumn), languages));
    }
    List<Integer> sides = HeaderRow.find(first, languages);
    if (!sides.isEmpty()) {
      sourceColumn = sides.get(0);
      targetColumn = sides.get(1);
      columnsAreChosen = true;
    }
    return columnsAreChosen;
  }

  private int column(String name, List<String> header) throws IOException {
    if (isNumber(name)) {
      return Integer.parseInt(name) - 1;
    }
    return IntStream.range(0, header.size())
        .filter(at -> header.get(at).strip().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                lines.error(
                    "no column is named \""
                        + name
                        + "\"; give names from the first row, or numbers from 1"));
  }

  private static boolean isNumber(String name) {
    return name.matches("[1-9]\\d{0,5}");
  }

  private Map<String, String> metadata(List<String> cells) {
    Map<String, String> metadata = new HashMap<>();
    for (int at = 0; at < cells.size(); at++) {
      if (at != sourceColumn && at != targetColumn && columnsAreChosen) {
        boolean named =
            at < names.size() && !names.get(at).isEmpty() && names.indexOf(names.get(at)) == at;
        metadata.put(named ? names.get(at) : "column" + (at + 1), cells.get(at));
      }
    }
    return metadata;
  }
}
