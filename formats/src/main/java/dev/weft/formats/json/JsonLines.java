package dev.weft.formats.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.formats.results.ResultFormat;
import dev.weft.formats.rows.LineRows;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import dev.weft.schemas.JsonRecords;
import dev.weft.schemas.json.JsonFaults;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One JSON object a line. */
public final class JsonLines extends LineRows {
  public static final PairFormat FORMAT =
      new PairFormat() {
        @Override
        public boolean fits(Clues file) {
          return file.name().matches(".*\\.(jsonl|ndjson|json)")
              || file.start().matches("(?s)\\{\\s*\"[^\"]+\"\\s*:.*");
        }

        @Override
        public PairReader open(InputFile file, Request request) throws IOException {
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

  private JsonLines(Lines lines, ObjectRows objects) {
    super(lines);
    this.objects = objects;
    objects.json.enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  }

  @Override
  public @Nullable Row next() throws IOException {
    String line = lines.nextEvenIfDamaged();
    if (line == null) {
      return null;
    }
    if (lines.problem() != null || line.isBlank()) {
      return Row.unusable(
          lines, line, Objects.requireNonNullElse(lines.problem(), "the line is blank"));
    }
    if (lines.number() == 1 && line.strip().equals("{")) {
      throw lines.error(
          "this is a JSON object over several lines; Weft reads an array of pairs, or one pair on each line");
    }
    try {
      return objects.json.readTree(line) instanceof ObjectNode object
          ? objects.row(object, lines.number())
          : Row.unusable(lines, line, "expected one JSON object on each line");
    } catch (JsonProcessingException e) {
      return Row.unusable(lines, line, JsonFaults.describe(e));
    }
  }

  @Override
  public Layout layout() {
    return new Layout(lines.charset(), objects.texts());
  }
}
