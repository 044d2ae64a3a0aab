package dev.weft.formats.tables;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.alignment.text.Languages;
import dev.weft.formats.json.ObjectRows;
import dev.weft.formats.rows.Edits;
import dev.weft.formats.rows.HeaderRow;
import dev.weft.formats.rows.LineFormat;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table, two of whose columns are the texts. The others become metadata. */
public final class TableRows implements LineFormat.Reader {
  public static final PairFormat TSV =
      new LineFormat() {
        @Override
        public boolean fits(Clues file) {
          return file.name().endsWith(".tsv")
              || file.hasColumns()
              || hasAHeaderWithTabs(file.start());
        }

        @Override
        public Reader open(InputFile file, Request request) throws IOException {
          return new TableRows(
              file.name(), new TextRecords(new Lines(file, request.encoding()), false), request);
        }
      };

  public static final PairFormat CSV =
      new LineFormat() {
        @Override
        public boolean fits(Clues file) {
          return file.name().endsWith(".csv")
              || (file.hasColumns()
                  && !file.name().endsWith(".tsv")
                  && !file.start().contains("\t")
                  && file.start().contains("\n"));
        }

        @Override
        public Reader open(InputFile file, Request request) throws IOException {
          return new TableRows(
              file.name(), new TextRecords(new Lines(file, request.encoding()), true), request);
        }
      };

  public static final PairFormat XLSX =
      new PairFormat() {
        /** Any other zip file has been unpacked by now. */
        @Override
        public boolean fits(Clues file) {
          return file.head().startsWith("PK\3\4");
        }

        @Override
        public PairReader open(InputFile file, Request request) throws IOException {
          return new TableRows(file.name(), sheetOf(file, request), request);
        }

        @Override
        public void rewrite(InputFile file, Request request, Edits edits, OutputStream out)
            throws IOException {
          SheetRecords sheet = sheetOf(file, request);
          try (TableRows rows = new TableRows(file.name(), sheet, request)) {
            Map<Long, Optional<String>> changes = new HashMap<>();
            for (Row row; (row = rows.next()) != null; ) {
              Edits.Edit edit = edits.next();
              if (!edits.keeps(List.of(edit)) || edit.target() != null) {
                changes.put(row.line(), Optional.ofNullable(edit.target()));
              }
            }
            SheetXml.change(file, sheet.relation(), rows.columns.target(), changes, out);
          }
        }

        @Override
        public boolean hasARowOnEachLine() {
          return false;
        }
      };

  private final String name;
  private final Records records;
  private final Columns columns;
  private final @Nullable PythonDictionary dictionary;
  private final @Nullable ObjectRows nested;

  /** How many records are still to be passed over, with the header as the last. */
  private int aboveTheData;

  /** With nothing but blank lines above the header, those are rows as any others. */
  private final boolean hasTitle;

  private TableRows(String name, Records records, PairFormat.Request request) throws IOException {
    this.name = name;
    this.records = records;
    List<List<String>> preview = records.preview(Columns.PREVIEW);
    Columns found =
        Columns.find(
            preview, preview.isEmpty() ? List.of() : request.columns(), request.languages());
    if (found == null) {
      records.close();
      List<String> first =
          preview.get(0).stream().map(cell -> cell.strip().toLowerCase(Locale.ROOT)).toList();
      throw new IOException(
          "%s:1: no column is named \"%s\"; give names from the first row, or numbers from 1"
              .formatted(
                  name,
                  request
                      .columns()
                      .get(
                          first.contains(request.columns().get(0).toLowerCase(Locale.ROOT))
                              ? 1
                              : 0)));
    }
    columns = found;
    aboveTheData = columns.header() + 1;
    hasTitle =
        preview.stream()
            .limit(Math.max(0, columns.header()))
            .flatMap(List::stream)
            .anyMatch(cell -> !cell.isBlank());
    if (columns.header() >= 0) {
      records.headerIs(columns.header());
    }
    boolean isNested = columns.source() == columns.target();
    dictionary = isNested ? new PythonDictionary() : null;
    nested = isNested ? new ObjectRows(name, request, true) : null;
  }

  private static SheetRecords sheetOf(InputFile file, PairFormat.Request request)
      throws IOException {
    return new SheetRecords(
        file,
        preview -> {
          Columns columns = Columns.find(preview, request.columns(), request.languages());
          return columns != null && columns.header() >= 0;
        });
  }

  private static boolean hasAHeaderWithTabs(String start) {
    if (!start.contains("\t") || start.contains("|||")) {
      return false;
    }
    List<List<String>> preview =
        start.lines().limit(Columns.PREVIEW).map(TextRecords::namesBetweenTabs).toList();
    Columns columns = requireNonNull(Columns.find(preview, List.of(), Languages.UNKNOWN));
    return columns.header() >= 0
        && (columns.names().size() > 2
            || HeaderRow.is(
                columns.names().get(columns.source()),
                columns.names().get(columns.target()),
                Languages.UNKNOWN));
  }

  @Override
  public @Nullable Row next() throws IOException {
    for (Records.Cells record; (record = records.next()) != null; ) {
      boolean isData = aboveTheData == 0;
      aboveTheData -= isData ? 0 : 1;
      if (isData || (aboveTheData > 0 && !hasTitle)) {
        return row(record);
      }
    }
    return null;
  }

  private Row row(Records.Cells record) {
    List<String> cells = record.texts();
    String problem = record.problem() != null ? record.problem() : problemOf(cells);
    if (problem != null) {
      return Row.of(name, record.line(), String.join("\t", cells), "").unusable(problem);
    }
    Row row = Row.of(name, record.line(), cells.get(columns.source()), cells.get(columns.target()));
    if (dictionary != null && nested != null) {
      ObjectNode object = dictionary.asTranslation(row.pair().source());
      row =
          object == null
              ? row.unusable("the translation cell is not of the form {'en': '...', 'de': '...'}")
              : nested.row(object, record.line());
    }
    return row.with(columns.metadata(cells));
  }

  private @Nullable String problemOf(List<String> cells) {
    if (cells.size() <= Math.max(columns.source(), columns.target())) {
      return "the line has %d columns, and the texts are in %d and %d"
          .formatted(cells.size(), columns.source() + 1, columns.target() + 1);
    }
    if (!columns.areChosen() && cells.stream().skip(2).anyMatch(cell -> !cell.isBlank())) {
      return "the line has " + cells.size() + " columns; name the two texts with --columns";
    }
    if (!columns.names().isEmpty()
        && Stream.of(columns.source(), columns.target())
            .allMatch(at -> cells.get(at).strip().equals(columns.names().get(at)))) {
      return "the line repeats the first row where the texts should be; if that is no header, name them with --columns";
    }
    return null;
  }

  @Override
  public UnaryOperator<String> changing(Row row, String target) {
    if (nested != null || !(records instanceof TextRecords text)) {
      throw new IllegalArgumentException(
          row.at("a cell that holds both texts cannot be written back"));
    }
    return record -> text.replaced(record, columns.target(), target);
  }

  @Override
  public Layout layout() {
    return new Layout(records.encoding(), columns.toString());
  }

  @Override
  public boolean wouldWait() throws IOException {
    return records.wouldWait();
  }

  @Override
  public void close() throws IOException {
    records.close();
  }
}
