package dev.weft.topologies.inputs;

import dev.weft.avro.WaitingHeader;
import dev.weft.avro.WaitingPair;
import dev.weft.schemas.WeftSerdes;
import dev.weft.topologies.cluster.Cluster;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** An undecoded input record and where it came from. */
public record Input(String topic, int partition, long offset, Record<byte[], byte[]> record) {

  public static Input of(WaitingPair stored) {
    Headers headers = new RecordHeaders();
    stored.getHeaders().forEach(header -> headers.add(header.getKey(), bytes(header.getValue())));
    return new Input(
        stored.getTopic(),
        stored.getPartition(),
        stored.getOffset(),
        new Record<>(
            bytes(stored.getKey()), bytes(stored.getValue()), stored.getTimestampMs(), headers));
  }

  public WaitingPair toStored() {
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
  public long sizeWith(byte[] value) {
    return Cluster.sizeOf(record.key(), value, record.headers());
  }

  /** As if it had been written at this time. */
  public Input at(long timestampMs) {
    return new Input(topic, partition, offset, record.withTimestamp(timestampMs));
  }

  public boolean refusesToWait() {
    return record.headers().lastHeader(Cluster.NO_WAIT_HEADER) != null;
  }

  /** The headers that pass on to an output: all but those that were meant for the aligner. */
  public Headers passingHeaders() {
    return new RecordHeaders(record.headers().toArray())
        .remove(WeftSerdes.SCHEMA_ID_HEADER)
        .remove(WeftSerdes.SCHEMA_HEADER)
        .remove(Cluster.NO_WAIT_HEADER);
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
