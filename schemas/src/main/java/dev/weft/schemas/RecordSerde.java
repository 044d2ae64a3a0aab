package dev.weft.schemas;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.UUID;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** Writes one kind of record in one encoding, and reads it in all three. Thread-safe. */
final class RecordSerde<T extends SpecificRecordBase>
    implements Serde<T>, Serializer<T>, Deserializer<T> {
  private static final int SINGLE_OBJECT_HEADER_BYTES = 10;
  private static final int CONFLUENT_HEADER_BYTES = 5;
  private static final int GUID_HEADER_BYTES = 17;

  private final GeneratedCoder<T> coder;
  private final Encoding encoding;
  private final @Nullable SchemaRegistry registry;
  private final Map<Long, Schema> versions;
  private final byte[] singleObjectHeader;
  private final RecordReader<T> reader;

  RecordSerde(GeneratedCoder<T> coder, Encoding encoding, @Nullable SchemaRegistry registry) {
    this.coder = coder;
    reader = new RecordReader<>(coder);
    this.encoding = encoding;
    this.registry = registry;
    versions = SchemaVersions.of(coder.schema());
    singleObjectHeader =
        ByteBuffer.allocate(SINGLE_OBJECT_HEADER_BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put((byte) 0xC3)
            .put((byte) 0x01)
            .putLong(SchemaNormalization.parsingFingerprint64(coder.schema()))
            .array();
  }

  @Override
  public byte @Nullable [] serialize(String topic, @Nullable T record) {
    if (record == null) {
      return null;
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream(1024);
    try {
      if (encoding == Encoding.JSON) {
        PlainJson.write(record, out);
      } else {
        out.write(encoding == Encoding.AVRO ? singleObjectHeader : confluentHeader(topic));
        Encoder encoder = EncoderFactory.get().binaryEncoder(out, null);
        coder.writer().write(record, encoder);
        encoder.flush();
      }
    } catch (IOException e) {
      throw new SerializationException(e);
    }
    return out.toByteArray();
  }

  private byte[] confluentHeader(String topic) {
    int id = registry().idOf(topic, coder.schema());
    return ByteBuffer.allocate(CONFLUENT_HEADER_BYTES).put((byte) 0).putInt(id).array();
  }

  @Override
  public @Nullable T deserialize(String topic, byte @Nullable [] bytes) {
    return bytes == null ? null : decode(topic, bytes, null);
  }

  @Override
  public @Nullable T deserialize(String topic, Headers headers, byte @Nullable [] bytes) {
    Header schemaId = headers.lastHeader(WeftSerdes.SCHEMA_ID_HEADER);
    return bytes == null ? null : decode(topic, bytes, schemaId == null ? null : schemaId.value());
  }

  private T decode(String topic, byte[] bytes, byte @Nullable [] schemaId) {
    try {
      if (schemaId != null) {
        return reader.read(registered(topic, schemaId), bytes, 0);
      }
      if (bytes.length >= SINGLE_OBJECT_HEADER_BYTES && bytes[0] == (byte) 0xC3 && bytes[1] == 1) {
        return reader.read(byFingerprint(bytes), bytes, SINGLE_OBJECT_HEADER_BYTES);
      }
      if (bytes.length >= CONFLUENT_HEADER_BYTES && bytes[0] == 0) {
        return reader.read(registered(topic, bytes), bytes, CONFLUENT_HEADER_BYTES);
      }
      if (bytes.length > 0 && bytes[0] == '{') {
        return reader.readJson(bytes);
      }
      throw new IOException("it starts with none of C3 01 (Avro), 00 (Confluent) and { (JSON)");
    } catch (UndecodableException | RegistryUnavailableException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw UndecodableException.malformed(reader.describe(e));
    }
  }

  private Schema byFingerprint(byte[] bytes) {
    long fingerprint = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(2);
    Schema schema = versions.get(fingerprint);
    if (schema == null) {
      throw UndecodableException.unknownSchema(
          "fingerprint %016x is no version of %s that this release knows"
              .formatted(fingerprint, coder.schema().getName()));
    }
    return schema;
  }

  /** The schema that a Confluent id names: 00 and four bytes, or 01 and a GUID. */
  private Schema registered(String topic, byte[] id) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(id);
    if (id.length >= CONFLUENT_HEADER_BYTES && id[0] == 0) {
      return registry().byId(topic, buffer.getInt(1));
    }
    if (id.length >= GUID_HEADER_BYTES && id[0] == 1) {
      return registry().byGuid(new UUID(buffer.getLong(1), buffer.getLong(9)));
    }
    throw new IOException("the header " + WeftSerdes.SCHEMA_ID_HEADER + " holds no schema id");
  }

  private SchemaRegistry registry() {
    if (registry == null) {
      throw UndecodableException.unknownSchema(
          "the record is in the Confluent format, but no schema registry is set");
    }
    return registry;
  }

  @Override
  public Serializer<T> serializer() {
    return this;
  }

  @Override
  public Deserializer<T> deserializer() {
    return this;
  }

  @Override
  public void configure(Map<String, ?> settings, boolean isKey) {}

  @Override
  public void close() {}
}
