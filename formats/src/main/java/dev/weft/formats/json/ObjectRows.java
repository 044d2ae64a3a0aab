package dev.weft.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.alignment.messages.Excerpt;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.DocumentPair;
import dev.weft.formats.rows.ColumnName;
import dev.weft.formats.rows.HeaderRow;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.rows.Row;
import dev.weft.records.documents.DocumentRecords;
import dev.weft.schemas.JsonRecords;
import dev.weft.schemas.json.JsonFaults;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes rows of objects: a {@code SentencePair}, or any object with two texts. Other fields become
 * metadata.
 */
public final class ObjectRows {
  private static final String NESTED = "translation";
  private static final Pattern HOLDERS = Pattern.compile("(?i)translations?");

  // The fields of each record, beside its texts and its metadata.
  private static final Pattern OF_A_PAIR =
      Pattern.compile("id|(source|target)(Lang|Tokens)|sourceLabels|alignments|tree");
  private static final Pattern OF_DOCUMENTS =
      Pattern.compile("(?i)id|(source|target|src|tgt|trg)_?(lang(uage)?|format)");

  // Not static: Jackson takes a while to start, and most runs read no JSON.
  final ObjectMapper json =
      new ObjectMapper(
          JsonFactory.builder()
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxNestingDepth(JsonFaults.MAX_DEPTH).build())
              .build());

  private final String file;
  private final List<String> wanted;
  private final Languages languages;
  private final boolean namesStateLanguages;
  private List<String> fields = List.of();
  private List<String> texts = List.of("source", "target");
  private @Nullable Languages named;

  /**
   * @param namesStateLanguages whether a field {@code en} makes its row English
   */
  public ObjectRows(String file, PairFormat.Request request, boolean namesStateLanguages) {
    this.file = file;
    wanted =
        request.columns().stream().map(name -> name.replaceFirst("^translations?\\.", "")).toList();
    languages = request.languages();
    this.namesStateLanguages = namesStateLanguages;
  }

  /** It may change the object. */
  public Row row(ObjectNode object, long line) {
    try {
      Row row =
          Row.of(
              file,
              line,
              JsonRecords.sentencePair(json.writeValueAsBytes(asRecord(object, OF_A_PAIR))));
      return named != null && namesStateLanguages && Languages.UNKNOWN.equals(row.languages())
          ? row.with(named)
          : row;
    } catch (JsonProcessingException e) {
      return Row.of(file, line, "", "").unusable(JsonFaults.describe(e));
    } catch (IllegalArgumentException e) {
      return Row.of(file, line, object.toString(), "").unusable(String.valueOf(e.getMessage()));
    }
  }

  /** The same for two documents. It throws {@link IllegalArgumentException} for an unfit object. */
  public DocumentPair documents(ObjectNode object) throws JsonProcessingException {
    DocumentPair record =
        JsonRecords.documentPair(json.writeValueAsBytes(asRecord(object, OF_DOCUMENTS)));
    if (named != null && DocumentRecords.languagesOf(record).equals(Languages.UNKNOWN)) {
      record.setSourceLang(named.source());
      record.setTargetLang(named.target());
    }
    return record;
  }

  /** The name of the field in which the last row had its target. */
  public String targetField() {
    return texts.get(1);
  }

  /** Where the last row had its texts. */
  public String texts() {
    return "the fields \"%s\" and \"%s\"".formatted(texts.get(0), texts.get(1));
  }

  private ObjectNode asRecord(ObjectNode object, Pattern known) {
    // The layout of many published data sets: {"translation": {"en": ..., "de": ...}}.
    Optional<ObjectNode> nested = nested(object);
    ObjectNode holder = nested.orElse(object);
    chooseTexts(holder, nested.isPresent());
    JsonNode source = holder.get(texts.get(0));
    JsonNode target = holder.get(texts.get(1));
    if (source == null || target == null) {
      throw new IllegalArgumentException(
          "no fields \"%s\" and \"%s\" among %s; name the two texts with --columns"
              .formatted(texts.get(0), texts.get(1), Excerpt.of(String.join(", ", fields), 100)));
    }
    if (source.isNull() || target.isNull()) {
      throw new IllegalArgumentException(
          "the field \"%s\" is null".formatted(texts.get(source.isNull() ? 0 : 1)));
    }
    holder.remove(texts);
    ObjectNode record = json.createObjectNode();
    if (object.get("metadata") instanceof ArrayNode entries
        && entries
            .valueStream()
            .allMatch(one -> one.size() == 2 && one.has("key") && one.has("value"))) {
      // As Weft's own Parquet has them.
      ObjectNode map = object.putObject("metadata");
      entries.forEach(one -> map.set(one.get("key").asText(), one.get("value")));
    }
    ObjectNode metadata =
        object.get("metadata") instanceof ObjectNode given ? given : json.createObjectNode();
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      if (known.matcher(field.getKey()).matches() && fits(field.getKey(), field.getValue())) {
        record.set(field.getKey(), withoutOffsets(field.getValue()));
      } else if (!field.getValue().isObject()
          || !(field.getValue().isEmpty() || field.getKey().equals("metadata"))) {
        metadata.set(field.getKey(), field.getValue());
      }
    }
    return record.setAll(Map.of("source", source, "target", target, "metadata", metadata));
  }

  /** A data set may use the name of one of Weft's fields for something else. That is metadata. */
  private static boolean fits(String name, JsonNode value) {
    return value.isNull()
        || switch (name) {
          case "alignments", "sourceLabels" ->
              value.isArray() && value.valueStream().allMatch(JsonNode::isObject);
          case "id", "tree" -> value.isValueNode();
          default -> true;
        };
  }

  /** The texts by their languages, if the object has a field for them. */
  private static Optional<ObjectNode> nested(ObjectNode object) {
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      JsonNode value = field.getValue();
      if (HOLDERS.matcher(field.getKey()).matches()
          && !(object.has("source") && object.has("target") && !field.getKey().equals(NESTED))) {
        // Where the languages vary, they are one list and the texts another, or each has an object.
        List<JsonNode> tags = columnOf(value, "language", "lang");
        List<JsonNode> texts = columnOf(value, NESTED, "text");
        if (!tags.isEmpty() && !texts.isEmpty()) {
          ObjectNode byLanguage = object.objectNode();
          IntStream.range(0, Math.min(tags.size(), texts.size()))
              .forEach(at -> byLanguage.putIfAbsent(tags.get(at).asText(), texts.get(at)));
          field.setValue(byLanguage);
          return Optional.of(byLanguage);
        }
        if (value instanceof ObjectNode byLanguage) {
          return Optional.of(byLanguage);
        }
      }
    }
    return Optional.empty();
  }

  private static List<JsonNode> columnOf(JsonNode table, String... names) {
    return Stream.of(names)
        .map(
            name ->
                table.isArray() ? table.findValues(name) : table.path(name).valueStream().toList())
        .filter(values -> !values.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** The tokens of an aligned record are objects, and such a record can be read again. */
  private JsonNode withoutOffsets(JsonNode value) {
    return value.path(0).has("text")
        ? json.createArrayNode().addAll(value.findValues("text"))
        : value;
  }

  private void chooseTexts(ObjectNode holder, boolean byLanguage) {
    List<String> names = holder.propertyStream().map(Map.Entry::getKey).toList();
    if (names.equals(fields)) {
      return;
    }
    fields = names;
    List<Integer> sides =
        !wanted.isEmpty() || (holder.has("source") && holder.has("target"))
            ? List.of()
            : HeaderRow.findAmongNames(names, languages);
    if (!wanted.isEmpty()) {
      texts =
          wanted.stream()
              .map(
                  name ->
                      !holder.has(name)
                              && name.matches("[1-9]\\d{0,5}")
                              && Integer.parseInt(name) <= names.size()
                          ? names.get(Integer.parseInt(name) - 1)
                          : name)
              .toList();
    } else if (!sides.isEmpty()) {
      texts = sides.stream().map(names::get).toList();
    } else {
      texts = byLanguage && names.size() == 2 ? names : List.of("source", "target");
    }
    String source = ColumnName.of(texts.get(0), languages).language();
    String target = ColumnName.of(texts.get(1), languages).language();
    named = source == null || target == null ? null : new Languages(source, target);
  }
}
