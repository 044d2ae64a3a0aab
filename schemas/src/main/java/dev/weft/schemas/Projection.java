package dev.weft.schemas;

import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/** A record as another version of its schema has it. Versions differ only in their outer fields. */
record Projection(IndexedRecord record, Schema schema) implements IndexedRecord {
  @Override
  public Schema getSchema() {
    return schema;
  }

  @Override
  public @Nullable Object get(int position) {
    Schema.Field field = schema.getFields().get(position);
    Schema.Field own = record.getSchema().getField(field.name());
    return own != null ? record.get(own.pos()) : GenericData.get().getDefaultValue(field);
  }

  @Override
  public void put(int position, Object value) {
    throw new UnsupportedOperationException("a projection is only written");
  }
}
