package dev.weft.formats.parquet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.formats.json.ObjectRows;
import dev.weft.formats.rows.Edits;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file, which are read as JSON objects are. A row's line is its number. */
public final class ParquetRows implements PairReader {
  public static final PairFormat FORMAT =
      new PairFormat() {
        @Override
        public boolean fits(Clues file) {
          return file.head().startsWith("PAR1\u0015") || file.name().endsWith(".parquet");
        }

        @Override
        public PairReader open(InputFile file, Request request) throws IOException {
          return new ParquetRows(file, request);
        }

        @Override
        public void rewrite(InputFile file, Request request, Edits edits, OutputStream out)
            throws IOException {
          rewrite(List.of(file), request, edits, out);
        }

        @Override
        public void rewrite(List<InputFile> files, Request request, Edits edits, OutputStream out)
            throws IOException {
          try (ParquetCopy copy = new ParquetCopy(out)) {
            for (InputFile file : files) {
              try (ParquetRows rows = new ParquetRows(file, request)) {
                copy.begin(file.name(), rows.source.description());
                for (Row row; (row = rows.next()) != null; ) {
                  Edits.Edit edit = edits.next();
                  if (edits.keeps(List.of(edit))) {
                    copy.write(
                        rows.source.last(),
                        rows.objects.targetField(),
                        row.pair().target(),
                        edit.target());
                  }
                }
              }
            }
          }
        }

        @Override
        public boolean statesLanguages() {
          return true;
        }

        @Override
        public boolean hasARowOnEachLine() {
          return false;
        }
      };

  private final String name;
  private final ObjectRows objects;
  private final ParquetObjects source;

  private ParquetRows(InputFile file, PairFormat.Request request) throws IOException {
    name = file.name();
    objects = new ObjectRows(name, request, true);
    source = new ParquetObjects(file, Lines.MAX_CHARS);
  }

  @Override
  public @Nullable Row next() throws IOException {
    try {
      ObjectNode object = source.next();
      return object == null ? null : objects.row(object, source.number());
    } catch (IllegalArgumentException e) {
      return Row.of(name, source.number(), "", "").unusable(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public Layout layout() {
    return new Layout(null, objects.texts());
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
