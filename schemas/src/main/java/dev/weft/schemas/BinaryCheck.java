package dev.weft.schemas;

import java.io.IOException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/**
 * Walks Avro bytes without building anything. Generated readers size their arrays by the counts in
 * the data, so a few damaged bytes could otherwise ask for gigabytes.
 */
final class BinaryCheck {
  private static final int MAX_DEPTH = 32;
  private final BinaryDecoder in;
  private long itemsLeft;

  /** Records of nulls take no bytes, and a schema can nest them to any number. */
  private long valuesLeft;

  private BinaryCheck(byte[] bytes, int start) {
    in = DecoderFactory.get().binaryDecoder(bytes, start, bytes.length - start, null);
    itemsLeft = bytes.length;
    valuesLeft = 1000 + 16L * bytes.length;
  }

  /** Throws unless the bytes from {@code start} on are exactly one datum of the schema. */
  static void require(Schema schema, byte[] bytes, int start) throws IOException {
    BinaryCheck check = new BinaryCheck(bytes, start);
    check.walk(schema, 0);
    if (!check.in.isEnd()) {
      throw new IOException("bytes follow the end of the record");
    }
  }

  private void walk(Schema schema, int depth) throws IOException {
    if (depth > MAX_DEPTH) {
      throw new IOException("nested deeper than " + MAX_DEPTH + " levels");
    }
    if (--valuesLeft < 0) {
      throw new IOException("its schema has far more values than it has bytes");
    }
    switch (schema.getType()) {
      case RECORD -> {
        for (Schema.Field field : schema.getFields()) {
          walk(field.schema(), depth + 1);
        }
      }
      case UNION -> walk(schema.getTypes().get(in.readIndex()), depth + 1);
      case ARRAY, MAP -> {
        boolean map = schema.getType() == Schema.Type.MAP;
        for (long count = in.readArrayStart(); count != 0; count = in.arrayNext()) {
          itemsLeft -= count;
          if (itemsLeft < 0) {
            throw new IOException("it announces more items than it has bytes");
          }
          for (long item = 0; item < count; item++) {
            if (map) {
              in.skipString();
            }
            walk(map ? schema.getValueType() : schema.getElementType(), depth + 1);
          }
        }
      }
      default -> GenericDatumReader.skip(schema, in);
    }
  }
}
