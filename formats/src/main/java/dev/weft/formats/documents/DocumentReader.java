package dev.weft.formats.documents;

import dev.weft.avro.DocumentPair;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.text.InputFile;
import dev.weft.records.documents.TextFormat;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads the pairs of documents of an input, one at a time. */
public interface DocumentReader extends Closeable {
  /** The next row, or null at the end. */
  @Nullable DocumentRow next() throws IOException;

  @Override
  default void close() throws IOException {}

  /** A file with two documents in each row. The format is that of all its texts, if it is given. */
  static DocumentReader ofRows(
      InputFile file, PairFormat.Request request, @Nullable TextFormat format) throws IOException {
    DocumentReader rows =
        ObjectDocuments.fits(file)
            ? new ObjectDocuments(file, request)
            : new BitextorRows(file, request);
    return new DocumentReader() {
      @Override
      public @Nullable DocumentRow next() throws IOException {
        DocumentRow row = rows.next();
        if (row != null && format != null) {
          DocumentPair record = row.record().get();
          record.setSourceFormat(
              record.getSourceFormat().isEmpty() ? format.id() : record.getSourceFormat());
          record.setTargetFormat(
              record.getTargetFormat().isEmpty() ? format.id() : record.getTargetFormat());
        }
        return row;
      }

      @Override
      public void close() throws IOException {
        rows.close();
      }
    };
  }
}
