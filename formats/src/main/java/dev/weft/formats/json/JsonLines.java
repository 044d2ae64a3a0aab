package dev.weft.formats.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.SentencePair;
import dev.weft.formats.results.ResultFormat;
import dev.weft.formats.rows.HeaderRow;
import dev.weft.formats.rows.LineRows;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import dev.weft.records.PairRecords;
import dev.weft.schemas.JsonRecords;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One JSON object a line: a {@code SentencePair}, or any object with two texts. Other fields become
 * metadata.
 */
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
              new Lines(file, request.encoding()), request.columns(), request.languages());
        }

        @Override
        public boolean statesLanguages() {
          return true;
        }
      };

  /** The whole {@code AlignedPair}, which can be read again as input. */
  public static final ResultFormat RESULTS =
      (result, k) -> new String(JsonRecords.write(result.record().get()), UTF_8) + "\n";

  private static final int MAX_DEPTH = 32;
  // Not static: Jackson takes a while to start, and most runs read no JSON.
  private final ObjectMapper json =
      new ObjectMapper(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private final List<String> wanted;
  private final Languages languages;

  private JsonLines(Lines lines, List<String> wanted, Languages languages) {
    super(lines);
    this.wanted = wanted;
    this.languages = languages;
  }

  @Override
  public @Nullable Row next() throws IOException {
    String line = lines.nextEvenIfDamaged();
    if (line == null) {
      return null;
    }
    Optional<Row> unusable = unusable(line);
    if (unusable.isPresent()) {
      return unusable.get();
    }
    try {
      if (!(json.readTree(line) instanceof ObjectNode object)) {
        return Row.unusable(lines, line, "expected one JSON object on each line");
      }
      SentencePair pair = JsonRecords.sentencePair(json.writeValueAsBytes(asRecord(object)));
      String id = pair.getId().isEmpty() ? Long.toString(lines.number()) : pair.getId();
      return new Row(
          lines.name(),
          lines.number(),
          id,
          PairRecords.languagesOf(pair),
          PairRecords.toPair(pair),
          pair.getMetadata(),
          null);
    } catch (JsonProcessingException e) {
      return Row.unusable(
          lines, line, "invalid JSON: " + e.getOriginalMessage().lines().findFirst().orElse(""));
    } catch (IllegalArgumentException e) {
      return Row.unusable(lines, line, String.valueOf(e.getMessage()));
    }
  }

  private ObjectNode asRecord(ObjectNode object) {
    // The layout of many published data sets: {"translation": {"en": ..., "de": ...}}.
    ObjectNode holder = object.get("translation") instanceof ObjectNode nested ? nested : object;
    List<String> names = textFields(holder, object.path("translation").isObject());
    JsonNode source = holder.remove(names.get(0));
    JsonNode target = holder.remove(names.get(1));
    if (source == null || target == null) {
      throw new IllegalArgumentException(
          "no fields \"%s\" and \"%s\"; name the two texts with --columns"
              .formatted(names.get(0), names.get(1)));
    }
    ObjectNode record = json.createObjectNode();
    ObjectNode metadata =
        object.get("metadata") instanceof ObjectNode given ? given : json.createObjectNode();
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      if (field.getKey().matches("id|(source|target)(Lang|Tokens)|alignments|tree")) {
        record.set(field.getKey(), withoutOffsets(field.getValue()));
      } else if (!field.getValue().isObject()
          || !(field.getValue().isEmpty() || field.getKey().equals("metadata"))) {
        metadata.set(field.getKey(), field.getValue());
      }
    }
    return record.setAll(Map.of("source", source, "target", target, "metadata", metadata));
  }

  /** The tokens of an aligned record are objects, and such a record can be read again. */
  private JsonNode withoutOffsets(JsonNode value) {
    return value.path(0).has("text")
        ? json.createArrayNode().addAll(value.findValues("text"))
        : value;
  }

  private List<String> textFields(ObjectNode holder, boolean byLanguage) {
    if (!wanted.isEmpty()) {
      return wanted;
    }
    List<String> names = holder.propertyStream().map(Map.Entry::getKey).toList();
    List<Integer> sides =
        holder.has("source") && holder.has("target") ? List.of() : HeaderRow.find(names, languages);
    if (!sides.isEmpty()) {
      return sides.stream().map(names::get).toList();
    }
    return byLanguage && names.size() == 2 ? names : List.of("source", "target");
  }
}
