package dev.weft.formats.documents;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.alignment.documents.Document;
import dev.weft.avro.DocumentPair;
import dev.weft.formats.InputFormat;
import dev.weft.formats.json.JsonObjects;
import dev.weft.formats.json.ObjectRows;
import dev.weft.formats.json.ObjectSource;
import dev.weft.formats.parquet.ParquetObjects;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Documents as the objects of JSON Lines or the rows of Parquet. */
final class ObjectDocuments implements DocumentReader {
  /** JSON can take six characters for one. */
  static final int MAX_LINE = 6 * Document.MAX_CHARS;

  private final String name;
  private final ObjectRows fields;
  private final ObjectSource objects;

  static boolean fits(InputFile file) throws IOException {
    InputFormat format = InputFormat.of(file, false);
    if (format == InputFormat.JSON) {
      throw new IOException(
          file.name() + ": is a JSON array; put one object on each line, as jq -c '.[]' does");
    }
    return format == InputFormat.JSONL || format == InputFormat.PARQUET;
  }

  ObjectDocuments(InputFile file, PairFormat.Request request) throws IOException {
    name = file.name();
    fields = new ObjectRows(name, request, true);
    objects =
        InputFormat.of(file, false) == InputFormat.PARQUET
            ? new ParquetObjects(file, Document.MAX_CHARS)
            : new JsonObjects(new Lines(file, request.encoding(), MAX_LINE), fields);
  }

  @Override
  public @Nullable DocumentRow next() throws IOException {
    try {
      ObjectNode object = objects.next();
      if (object == null) {
        return null;
      }
      DocumentPair record = fields.documents(object);
      record.setId(record.getId().isEmpty() ? String.valueOf(objects.number()) : record.getId());
      return DocumentRow.of(place(), record);
    } catch (IllegalArgumentException e) {
      return DocumentRow.unusable(
          place(), String.valueOf(objects.number()), place() + ": " + e.getMessage());
    }
  }

  private String place() {
    return name + ":" + objects.number();
  }

  @Override
  public void close() throws IOException {
    objects.close();
  }
}
