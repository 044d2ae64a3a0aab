package dev.weft.encoder.runtime;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import com.google.protobuf.UnknownFieldSet.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Builds an ONNX model with one input and one output, both of shape {@code [1, pieces, width]}. The
 * numbers of the fields are those of {@code onnx.proto}.
 */
final class OnnxGraph {
  static final String INPUT = "embeddings";
  static final String STANDARD = "";
  static final String MICROSOFT = "com.microsoft";

  private static final int FLOAT = 1;
  private static final int INT8 = 3;

  private final Message graph = new Message().text(2, "encoder");
  private int values;

  /** Returns the name of the operator's output. */
  String node(String domain, String operator, Map<String, Number> attributes, String... inputs) {
    String output = "v" + values++;
    Message node = new Message().text(2, output).text(4, operator).text(7, domain);
    List.of(inputs).forEach(input -> node.text(1, input));
    new TreeMap<>(attributes)
        .forEach(
            (name, value) ->
                node.message(
                    5,
                    value instanceof Float real
                        ? new Message().text(1, name).real(2, real).number(20, 1)
                        : new Message().text(1, name).number(3, value.longValue()).number(20, 2)));
    graph.message(1, node);
    return output;
  }

  String constant(float[] vector) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * vector.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(vector);
    return constant(new Message().number(1, vector.length).number(2, FLOAT), bytes.array());
  }

  String constant(byte[] matrix, int rows) {
    return constant(
        new Message().number(1, rows).number(1, matrix.length / rows).number(2, INT8), matrix);
  }

  private String constant(Message tensor, byte[] bytes) {
    String name = "v" + values++;
    graph.message(5, tensor.text(8, name).bytes(9, ByteString.copyFrom(bytes)));
    return name;
  }

  byte[] finish(String output, int width) {
    return new Message()
        .number(1, 8)
        .message(7, graph.message(11, value(INPUT, width)).message(12, value(output, width)))
        .message(8, new Message().text(1, STANDARD).number(2, 17))
        .message(8, new Message().text(1, MICROSOFT).number(2, 1))
        .fields
        .build()
        .toByteArray();
  }

  private static Message value(String name, int width) {
    Message shape =
        new Message()
            .message(1, new Message().number(1, 1))
            .message(1, new Message().text(2, "pieces"))
            .message(1, new Message().number(1, width));
    return new Message()
        .text(1, name)
        .message(2, new Message().message(1, new Message().number(1, FLOAT).message(2, shape)));
  }

  private static final class Message {
    final UnknownFieldSet.Builder fields = UnknownFieldSet.newBuilder();

    Message number(int field, long value) {
      return with(field, Field.newBuilder().addVarint(value));
    }

    Message real(int field, float value) {
      return with(field, Field.newBuilder().addFixed32(Float.floatToIntBits(value)));
    }

    Message bytes(int field, ByteString value) {
      return with(field, Field.newBuilder().addLengthDelimited(value));
    }

    Message text(int field, String value) {
      return bytes(field, ByteString.copyFromUtf8(value));
    }

    Message message(int field, Message value) {
      return bytes(field, value.fields.build().toByteString());
    }

    private Message with(int field, Field.Builder value) {
      fields.mergeField(field, value.build());
      return this;
    }
  }
}
