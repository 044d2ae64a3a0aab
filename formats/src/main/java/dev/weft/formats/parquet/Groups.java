package dev.weft.formats.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.nio.charset.CharacterCodingException;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Turns a Parquet record into the JSON object that it stands for. */
final class Groups {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  private final int maxChars;

  Groups(int maxChars) {
    this.maxChars = maxChars;
  }

  /** Throws {@link IllegalArgumentException} for a string that is too long, or not UTF-8. */
  ObjectNode object(Group group) {
    ObjectNode object = JSON.objectNode();
    for (int field = 0; field < group.getType().getFieldCount(); field++) {
      object.set(group.getType().getFieldName(field), field(group, field));
    }
    return object;
  }

  private JsonNode field(Group group, int field) {
    int count = group.getFieldRepetitionCount(field);
    if (group.getType().getType(field).isRepetition(Type.Repetition.REPEATED)) {
      return JSON.arrayNode()
          .addAll(IntStream.range(0, count).mapToObj(at -> value(group, field, at)).toList());
    }
    return count == 0 ? JSON.nullNode() : value(group, field, 0);
  }

  private JsonNode value(Group group, int field, int at) {
    Type type = group.getType().getType(field);
    if (!type.isPrimitive()) {
      return nested(group.getGroup(field, at), type.getLogicalTypeAnnotation());
    }
    return switch (type.asPrimitiveType().getPrimitiveTypeName()) {
      case BOOLEAN -> JSON.booleanNode(group.getBoolean(field, at));
      case INT32, INT64, FLOAT, DOUBLE -> number(group, field, at);
      case BINARY -> JSON.textNode(text(group.getBinary(field, at), type));
      default -> JSON.nullNode();
    };
  }

  private static JsonNode number(Group group, int field, int at) {
    String digits = group.getValueToString(field, at);
    return group.getType().getType(field).getLogicalTypeAnnotation()
            instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal
        ? JSON.textNode(new BigDecimal(digits).movePointLeft(decimal.getScale()).toPlainString())
        : JSON.textNode(digits);
  }

  private String text(Binary bytes, Type type) {
    if (bytes.length() > 3 * maxChars
        || (bytes.length() > maxChars && bytes.toStringUsingUTF8().length() > maxChars)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT, "a field is longer than the limit of %,d characters", maxChars));
    }
    try {
      return UTF_8.newDecoder().decode(bytes.toByteBuffer()).toString();
    } catch (CharacterCodingException e) {
      if (type.getLogicalTypeAnnotation() == null) {
        return "";
      }
      throw new IllegalArgumentException(
          "the field \"" + type.getName() + "\" has bytes that are not UTF-8", e);
    }
  }

  private JsonNode nested(Group group, @Nullable LogicalTypeAnnotation kind) {
    if (kind instanceof LogicalTypeAnnotation.ListLogicalTypeAnnotation) {
      // The standard form wraps each item in a group of its own.
      Type items = group.getType().getType(0);
      boolean isWrapped =
          !items.isPrimitive()
              && items.asGroupType().getFieldCount() == 1
              && !items.getName().equals("array");
      return JSON.arrayNode()
          .addAll(
              field(group, 0)
                  .valueStream()
                  .map(item -> isWrapped ? item.elements().next() : item)
                  .toList());
    }
    if (kind instanceof LogicalTypeAnnotation.MapLogicalTypeAnnotation) {
      ObjectNode map = JSON.objectNode();
      field(group, 0).forEach(entry -> map.set(entry.path("key").asText(), entry.get("value")));
      return map;
    }
    return object(group);
  }
}
