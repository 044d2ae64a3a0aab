package dev.weft.schemas;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.schemas.json.JsonFaults;
import dev.weft.schemas.json.Spellings;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.util.internal.Accessor;
import org.jspecify.annotations.Nullable;

/** Avro records as the JSON that people write: no union wrappers, and defaults may be left out. */
final class PlainJson {

  private static final ObjectMapper JSON =
      new ObjectMapper(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(JsonFaults.MAX_DEPTH).build())
                  // Prints a float the same on every JDK.
                  .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                  .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private static final Pattern LANGUAGE_FIELD = Pattern.compile("(?i)(?<!s)lang");

  private PlainJson() {}

  static void write(IndexedRecord record, OutputStream out) throws IOException {
    try (JsonGenerator json = JSON.createGenerator(out)) {
      write(record, json);
    }
  }

  private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof IndexedRecord record) {
      json.writeStartObject();
      for (Schema.Field field : record.getSchema().getFields()) {
        json.writeFieldName(field.name());
        write(record.get(field.pos()), json);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : new TreeMap<>(map).entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        write(entry.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof String text) {
      json.writeString(text);
    } else if (value instanceof Integer number) {
      json.writeNumber(number);
    } else if (value instanceof Float number) {
      json.writeNumber(number);
    } else if (value == null) {
      json.writeNull();
    } else {
      json.writeObject(value);
    }
  }

  static Set<String> fieldsOf(byte[] json) throws IOException {
    return JSON.readTree(json).propertyStream().map(Map.Entry::getKey).collect(Collectors.toSet());
  }

  /**
   * Rewrites JSON as Avro binary of this schema. A field may have another of its {@link Spellings},
   * and those that the schema lacks are ignored.
   */
  static void toBinary(byte[] json, Schema schema, Encoder out) throws IOException {
    try {
      JsonNode record = JSON.readTree(json);
      encode(
          record instanceof ObjectNode fields
              ? withListsAsLines(respelt(fields, schema), schema)
              : record,
          schema,
          "the record",
          out);
    } catch (JsonProcessingException e) {
      throw new IOException(JsonFaults.describe(e), e);
    }
  }

  private static ObjectNode respelt(ObjectNode record, Schema schema) throws IOException {
    List<String> strange =
        record
            .propertyStream()
            .map(Map.Entry::getKey)
            .filter(name -> schema.getField(name) == null)
            .toList();
    if (strange.isEmpty()) {
      return record;
    }
    Map<String, Schema.Field> missing =
        schema.getFields().stream()
            .filter(field -> !record.hasNonNull(field.name()))
            .collect(Collectors.toMap(field -> Spellings.plain(field.name()), field -> field));
    for (String name : strange) {
      Schema.Field field = missing.get(Spellings.plain(name));
      JsonNode value = record.get(name);
      if (field != null && !value.isNull() && isOfType(value, field.schema())) {
        if (record.hasNonNull(field.name()) && !record.get(field.name()).equals(value)) {
          throw new IOException(
              "two fields are spellings of \"" + field.name() + "\", and they differ");
        }
        record.set(field.name(), value);
      }
    }
    if (schema.getField("sourceLang") != null
        && !record.hasNonNull("sourceLang")
        && !record.hasNonNull("targetLang")) {
      requireNoLanguageAmong(strange, record);
    }
    return record;
  }

  /** A text that has a field for its format may be a list of sentences. */
  private static ObjectNode withListsAsLines(ObjectNode record, Schema schema) throws IOException {
    for (Schema.Field field : schema.getFields()) {
      if (record.path(field.name()).isArray() && schema.getField(field.name() + "Format") != null) {
        StringBuilder lines = new StringBuilder();
        for (JsonNode sentence : record.get(field.name())) {
          if (!sentence.isTextual()) {
            throw new IOException("each sentence of \"" + field.name() + "\" must be a string");
          }
          lines.append(sentence.asText().replace('\n', ' ').replace('\r', ' ')).append('\n');
        }
        record.put(field.name(), lines.toString()).put(field.name() + "Format", "lines");
      }
    }
    return record;
  }

  /** A sender that has named languages does not want them taken for unknown. */
  private static void requireNoLanguageAmong(List<String> names, ObjectNode record)
      throws IOException {
    for (String name : names) {
      if (LANGUAGE_FIELD.matcher(name).find()
          && (record.get(name).isTextual() || record.get(name).isContainerNode())) {
        throw new IOException(
            "the field \""
                + name
                + "\" is not read; give the languages as sourceLang and targetLang");
      }
    }
  }

  /** A count under {@code source_tokens} is not the tokens. */
  private static boolean isOfType(JsonNode value, Schema schema) {
    try {
      encode(
          value,
          schema,
          "",
          EncoderFactory.get().directBinaryEncoder(OutputStream.nullOutputStream(), null));
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static void encode(JsonNode node, Schema schema, String name, Encoder out)
      throws IOException {
    if (!fits(node, schema)) {
      String found = node.getNodeType().toString().toLowerCase(Locale.ROOT);
      throw new IOException(
          name + " must be of type " + schema.getType().getName() + "; found " + found);
    }
    switch (schema.getType()) {
      case RECORD -> {
        for (Schema.Field field : schema.getFields()) {
          encode(valueOf(field, node), field.schema(), '"' + field.name() + '"', out);
        }
      }
      case UNION -> {
        // Every union in these schemas is ["null", something].
        out.writeIndex(node.isNull() ? 0 : 1);
        if (!node.isNull()) {
          encode(node, schema.getTypes().get(1), name, out);
        }
      }
      case ARRAY -> {
        out.setItemCount(node.size());
        for (JsonNode item : node) {
          encode(item, schema.getElementType(), "an item of " + name, out);
        }
        out.writeArrayEnd();
      }
      case MAP -> {
        out.setItemCount(node.size());
        for (Map.Entry<String, JsonNode> entry : node.properties()) {
          out.writeString(entry.getKey());
          // Metadata often holds scores or flags; they are kept as their JSON text.
          out.writeString(
              entry.getValue().isTextual()
                  ? entry.getValue().asText()
                  : entry.getValue().toString());
        }
        out.writeMapEnd();
      }
      case STRING -> out.writeString(node.asText());
      case BYTES -> out.writeBytes(node.binaryValue());
      case INT, LONG -> out.writeLong(node.longValue());
      case FLOAT -> out.writeFloat(node.floatValue());
      case BOOLEAN -> out.writeBoolean(node.booleanValue());
      default -> throw new IllegalArgumentException("no JSON form for " + schema);
    }
  }

  private static JsonNode valueOf(Schema.Field field, JsonNode record) throws IOException {
    if (record.hasNonNull(field.name())) {
      return record.get(field.name());
    }
    if (!field.hasDefaultValue()) {
      throw new IOException("the field \"" + field.name() + "\" is missing");
    }
    return Accessor.defaultValue(field);
  }

  private static boolean fits(JsonNode node, Schema schema) {
    return switch (schema.getType()) {
      case RECORD, MAP -> node.isObject();
      case ARRAY -> node.isArray();
      case STRING -> node.isTextual() || node.isIntegralNumber();
      case BYTES -> node.isTextual();
      case INT -> node.isInt();
      case LONG -> node.isIntegralNumber();
      case FLOAT -> node.isNumber();
      case BOOLEAN -> node.isBoolean();
      default -> true;
    };
  }
}
