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
import dev.weft.schemas.json.JsonFaults;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.Encoder;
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

  /** Rewrites JSON as Avro binary of this schema. Fields that the schema lacks are ignored. */
  static void toBinary(byte[] json, Schema schema, Encoder out) throws IOException {
    try {
      encode(JSON.readTree(json), schema, "the record", out);
    } catch (JsonProcessingException e) {
      throw new IOException(JsonFaults.describe(e), e);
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
