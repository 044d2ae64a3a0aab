package dev.weft.formats.parquet;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Writes rows of other Parquet files, with the schema and the notes of the first. */
final class ParquetCopy implements Closeable {
  private final OutputStream out;
  private @Nullable ParquetWriter<Group> writer;
  private @Nullable MessageType schema;

  ParquetCopy(OutputStream out) {
    this.out = CloseShieldOutputStream.wrap(out);
  }

  void begin(String file, FileMetaData description) throws IOException {
    if (schema != null) {
      if (!schema.getFields().equals(description.getSchema().getFields())) {
        throw new IOException(
            file + ": has other columns than the first file, so they cannot be joined");
      }
      return;
    }
    schema = description.getSchema();
    Map<String, String> notes = new HashMap<>(description.getKeyValueMetaData());
    notes.remove(ParquetWriter.OBJECT_MODEL_NAME_PROP);
    writer =
        ExampleParquetWriter.builder(new ParquetResults.Target(out))
            .withConf(new PlainParquetConfiguration())
            .withType(schema)
            .withExtraMetaData(notes)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withCodecFactory(new SnappyPages())
            .withRowGroupSize(ParquetResults.GROUP_BYTES)
            .build();
  }

  /** A new target takes the place of the old one in the named field, or else in a list. */
  void write(Group row, String field, String old, @Nullable String target) throws IOException {
    requireNonNull(writer)
        .write(
            target == null
                ? row
                : changed(
                    row, has(row.getType(), field) ? field : null, Binary.fromString(old), target));
  }

  private static boolean has(GroupType type, String field) {
    return type.getFields().stream()
        .anyMatch(
            one -> one.isPrimitive() ? one.getName().equals(field) : has(one.asGroupType(), field));
  }

  private static Group changed(Group group, @Nullable String name, Binary old, String target) {
    Group copy = new SimpleGroup(group.getType());
    for (int field = 0; field < group.getType().getFieldCount(); field++) {
      Type type = group.getType().getType(field);
      for (int at = 0; at < group.getFieldRepetitionCount(field); at++) {
        if (!type.isPrimitive()) {
          copy.add(field, changed(group.getGroup(field, at), name, old, target));
          continue;
        }
        switch (type.asPrimitiveType().getPrimitiveTypeName()) {
          case BOOLEAN -> copy.add(field, group.getBoolean(field, at));
          case INT32 -> copy.add(field, group.getInteger(field, at));
          case INT64 -> copy.add(field, group.getLong(field, at));
          case FLOAT -> copy.add(field, group.getFloat(field, at));
          case DOUBLE -> copy.add(field, group.getDouble(field, at));
          case INT96 -> copy.add(field, group.getInt96(field, at));
          case BINARY, FIXED_LEN_BYTE_ARRAY -> {
            Binary value = group.getBinary(field, at);
            boolean isIt = (name == null || name.equals(type.getName())) && value.equals(old);
            copy.add(field, isIt ? Binary.fromString(target) : value);
          }
        }
      }
    }
    return copy;
  }

  @Override
  public void close() throws IOException {
    if (writer != null) {
      writer.close();
    }
  }
}
