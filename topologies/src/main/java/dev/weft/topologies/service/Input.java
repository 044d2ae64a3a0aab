package dev.weft.topologies.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.avro.WaitingHeader;
import dev.weft.avro.WaitingPair;
import dev.weft.schemas.WeftSerdes;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** An undecoded input record and where it came from. */
record Input(String topic, int partition, long offset, Record<byte[], byte[]> record) {
  /** An upper bound on what Kafka adds to a record, and to each of its headers. */
  private static final int OVERHEAD_BYTES = 100;

  private static final int HEADER_OVERHEAD_BYTES = 10;

  static Input of(WaitingPair stored) {
    Headers headers = new RecordHeaders();
    stored.getHeaders().forEach(header -> headers.add(header.getKey(), bytes(header.getValue())));
    return new Input(
        stored.getTopic(),
        stored.getPartition(),
        stored.getOffset(),
        new Record<>(
            bytes(stored.getKey()), bytes(stored.getValue()), stored.getTimestampMs(), headers));
  }

  WaitingPair toStored() {
    List<WaitingHeader> headers =
        Stream.of(record.headers().toArray())
            .map(header -> new WaitingHeader(header.key(), buffer(header.value())))
            .toList();
    return new WaitingPair(
        topic,
        partition,
        offset,
        record.timestamp(),
        buffer(record.key()),
        buffer(record.value()),
        headers);
  }

  /** The size of a record that has this one's key and headers and the given value. */
  long sizeWith(byte[] value) {
    long size = OVERHEAD_BYTES + length(record.key()) + value.length;
    for (Header header : record.headers()) {
      size += HEADER_OVERHEAD_BYTES + header.key().getBytes(UTF_8).length + length(header.value());
    }
    return size;
  }

  /** The headers that pass on to an output: all but the one that names the input's schema. */
  Headers passingHeaders() {
    return new RecordHeaders(record.headers().toArray()).remove(WeftSerdes.SCHEMA_ID_HEADER);
  }

  private static long length(byte @Nullable [] bytes) {
    return bytes == null ? 0 : bytes.length;
  }

  private static @Nullable ByteBuffer buffer(byte @Nullable [] bytes) {
    return bytes == null ? null : ByteBuffer.wrap(bytes);
  }

  private static byte @Nullable [] bytes(@Nullable ByteBuffer buffer) {
    if (buffer == null) {
      return null;
    }
    byte[] bytes = new byte[buffer.remaining()];
    buffer.duplicate().get(bytes);
    return bytes;
  }
}
