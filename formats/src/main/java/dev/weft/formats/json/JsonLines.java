package dev.weft.formats.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.formats.results.ResultFormat;
import dev.weft.formats.rows.LineFormat;
import dev.weft.formats.rows.LineRows;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import dev.weft.schemas.JsonRecords;
import java.io.IOException;
import java.io.Reader;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One JSON object a line. */
public final class JsonLines extends LineRows implements LineFormat.Reader {
  public static final PairFormat FORMAT =
      new LineFormat() {
        @Override
        public boolean fits(Clues file) {
          return file.name().matches(".*\\.(jsonl|ndjson|json)")
              || file.start().matches("(?s)\\{\\s*\"[^\"]+\"\\s*:.*");
        }

        @Override
        public Reader open(InputFile file, Request request) throws IOException {
          return new JsonLines(
              new Lines(file, request.encoding()), new ObjectRows(file.name(), request, false));
        }

        @Override
        public boolean statesLanguages() {
          return true;
        }
      };

  /** The whole {@code AlignedPair}, which can be read again as input. */
  public static final ResultFormat RESULTS =
      (result, k) -> new String(JsonRecords.write(result.record().get()), UTF_8) + "\n";

  private final ObjectRows objects;
  private final JsonObjects source;

  private JsonLines(Lines lines, ObjectRows objects) {
    super(lines);
    this.objects = objects;
    source = new JsonObjects(lines, objects);
  }

  @Override
  public @Nullable Row next() throws IOException {
    try {
      ObjectNode object = source.next();
      return object == null ? null : objects.row(object, lines.number());
    } catch (IllegalArgumentException e) {
      return Row.unusable(lines, source.lastLine(), String.valueOf(e.getMessage()));
    }
  }

  @Override
  public UnaryOperator<String> changing(Row row, String target) {
    String field = objects.targetField();
    return record -> JsonTargets.replaced(record, field, row.pair().target(), target);
  }

  @Override
  public Layout layout() {
    return new Layout(lines.charset(), objects.texts());
  }
}
