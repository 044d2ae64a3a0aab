package dev.weft.schemas;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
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
  private final CarriedSchemas carried = new CarriedSchemas();
  private final Schema written;
  private final byte @Nullable [] schemaHeader;

  /** Null for the schema of the generated class, whose own coder is quicker. */
  private final @Nullable GenericDatumWriter<IndexedRecord> projecting;

  RecordSerde(
      GeneratedCoder<T> coder,
      Schema written,
      Encoding encoding,
      @Nullable SchemaRegistry registry) {
    this.coder = coder;
    reader = new RecordReader<>(coder);
    this.encoding = encoding;
    this.registry = registry;
    versions = SchemaVersions.of(coder.schema());
    this.written = written;
    projecting = written.equals(coder.schema()) ? null : new GenericDatumWriter<>(written);
    schemaHeader = encoding == Encoding.AVRO ? CarriedSchemas.headerFor(written, versions) : null;
    singleObjectHeader =
        ByteBuffer.allocate(SINGLE_OBJECT_HEADER_BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put((byte) 0xC3)
            .put((byte) 0x01)
            .putLong(SchemaNormalization.parsingFingerprint64(written))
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
        PlainJson.write(projecting == null ? record : new Projection(record, written), out);
      } else {
        out.write(encoding == Encoding.AVRO ? singleObjectHeader : confluentHeader(topic));
        Encoder encoder = EncoderFactory.get().binaryEncoder(out, null);
        if (projecting == null) {
          coder.writer().write(record, encoder);
        } else {
          projecting.write(new Projection(record, written), encoder);
        }
        encoder.flush();
      }
    } catch (IOException e) {
      throw new SerializationException(e);
    }
    return out.toByteArray();
  }

  @Override
  public byte @Nullable [] serialize(String topic, @Nullable Headers headers, @Nullable T record) {
    if (schemaHeader != null && headers != null) {
      headers.remove(WeftSerdes.SCHEMA_HEADER).add(WeftSerdes.SCHEMA_HEADER, schemaHeader);
    }
    return serialize(topic, record);
  }

  private byte[] confluentHeader(String topic) {
    int id = registry().idOf(topic, written);
    return ByteBuffer.allocate(CONFLUENT_HEADER_BYTES).put((byte) 0).putInt(id).array();
  }

  @Override
  public @Nullable T deserialize(String topic, byte @Nullable [] bytes) {
    return deserialize(topic, new RecordHeaders(), bytes);
  }

  @Override
  public @Nullable T deserialize(String topic, Headers headers, byte @Nullable [] bytes) {
    return bytes == null
        ? null
        : reading(
            () -> {
              Body body = bodyOf(topic, headers, bytes);
              return body == null
                  ? reader.readJson(bytes)
                  : reader.read(body.writer(), bytes, body.start());
            });
  }

  /** The newest version whose fields a record was written with, from 1. */
  int versionOf(String topic, Headers headers, byte[] bytes) {
    return reading(
        () -> {
          Body body = bodyOf(topic, headers, bytes);
          Set<String> fields = body == null ? PlainJson.fieldsOf(bytes) : fieldsOf(body.writer());
          return (int)
              Math.max(
                  1,
                  versions.values().stream()
                      .filter(version -> fields.containsAll(fieldsOf(version)))
                      .count());
        });
  }

  private static Set<String> fieldsOf(Schema schema) {
    return schema.getFields().stream().map(Schema.Field::name).collect(Collectors.toSet());
  }

  private <R> R reading(Read<R> read) {
    try {
      return read.get();
    } catch (UndecodableException | RegistryUnavailableException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw UndecodableException.malformed(reader.describe(e));
    }
  }

  /** Null for JSON. */
  private @Nullable Body bodyOf(String topic, Headers headers, byte[] bytes) throws IOException {
    byte[] schemaId = valueOf(WeftSerdes.SCHEMA_ID_HEADER, headers);
    if (schemaId != null) {
      return new Body(registered(topic, schemaId), 0);
    }
    if (bytes.length >= SINGLE_OBJECT_HEADER_BYTES && bytes[0] == (byte) 0xC3 && bytes[1] == 1) {
      return new Body(byFingerprint(bytes, headers), SINGLE_OBJECT_HEADER_BYTES);
    }
    if (bytes.length >= CONFLUENT_HEADER_BYTES && bytes[0] == 0) {
      return new Body(registered(topic, bytes), CONFLUENT_HEADER_BYTES);
    }
    if (bytes.length > 0 && bytes[0] == '{') {
      return null;
    }
    throw new IOException("it starts with none of C3 01 (Avro), 00 (Confluent) and { (JSON)");
  }

  private static byte @Nullable [] valueOf(String name, Headers headers) {
    Header header = headers.lastHeader(name);
    return header == null ? null : header.value();
  }

  private Schema byFingerprint(byte[] bytes, Headers headers) {
    long fingerprint = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(2);
    return Optional.ofNullable(versions.get(fingerprint))
        .or(() -> carried.find(fingerprint, valueOf(WeftSerdes.SCHEMA_HEADER, headers)))
        .orElseThrow(
            () ->
                UndecodableException.unknownSchema(
                    "fingerprint %016x is no version of %s that this release knows, and no header %s has its schema"
                        .formatted(
                            fingerprint, coder.schema().getName(), WeftSerdes.SCHEMA_HEADER)));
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

  /** The schema of a record's Avro bytes, and where they start. */
  private record Body(Schema writer, int start) {}

  private interface Read<R> {
    R get() throws IOException;
  }
}
