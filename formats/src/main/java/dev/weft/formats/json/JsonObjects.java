package dev.weft.formats.json;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.formats.text.Lines;
import dev.weft.schemas.json.JsonFaults;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One JSON object on each line. */
public final class JsonObjects implements ObjectSource {
  private final Lines lines;
  private final ObjectReader json;
  private String last = "";

  public JsonObjects(Lines lines, ObjectRows objects) {
    this.lines = lines;
    json = objects.json.reader().with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  }

  @Override
  public @Nullable ObjectNode next() throws IOException {
    String line = lines.nextEvenIfDamaged();
    if (line == null) {
      return null;
    }
    last = line;
    if (lines.problem() != null || line.isBlank()) {
      throw new IllegalArgumentException(
          Objects.requireNonNullElse(lines.problem(), "the line is blank"));
    }
    if (lines.number() == 1 && line.strip().equals("{")) {
      throw lines.error(
          "this is a JSON object over several lines; Weft reads an array of pairs, or one pair on each line");
    }
    try {
      if (json.readTree(line) instanceof ObjectNode object) {
        return object;
      }
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(JsonFaults.describe(e), e);
    }
    throw new IllegalArgumentException("expected one JSON object on each line");
  }

  String lastLine() {
    return last;
  }

  @Override
  public long number() {
    return lines.number();
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
