package dev.weft.cli.service.streaming;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.server.broker.DiskReserve;
import dev.weft.topologies.cluster.AdminCalls;
import dev.weft.topologies.cluster.Cluster;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Puts records on a topic, and says why if the cluster does not take them. */
public final class TopicSender implements AutoCloseable {
  private final KafkaProducer<byte[], byte[]> producer;
  private final Cluster cluster;
  private final String topic;
  private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

  TopicSender(Cluster cluster, String topic) {
    this.cluster = cluster;
    this.topic = topic;
    producer = cluster.producer();
  }

  /** If an input breaks off, all rows before that are sent, so the user knows where to go on. */
  <T> @Nullable T next(Source<T> input, int sent) throws IOException {
    try {
      return input.next();
    } catch (IOException e) {
      finish();
      throw new FileSender.BrokenOffException(e, sent);
    }
  }

  void send(String key, byte[] value, boolean mayWait) throws IOException {
    ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic, key.getBytes(UTF_8), value);
    if (!mayWait) {
      record.headers().add(Cluster.NO_WAIT_HEADER, new byte[0]);
    }
    Future<RecordMetadata> unused =
        producer.send(record, (sent, error) -> failure.compareAndSet(null, error));
    requireNoFailure();
  }

  /** Returns once the cluster has every record. */
  void finish() throws IOException {
    producer.flush();
    requireNoFailure();
  }

  private void requireNoFailure() throws IOException {
    Exception error = failure.get();
    if (error != null) {
      throw new IOException(
          "cannot write to the topic "
              + topic
              + ": "
              + fullDisk(cluster).orElse(error.getMessage()),
          error);
    }
  }

  /** A producer reports only a time-out when the broker has no room. */
  static Optional<String> fullDisk(Cluster cluster) {
    try (AdminCalls calls = new AdminCalls(cluster)) {
      return calls.freeBytes().stream()
          .filter(free -> free < DiskReserve.DEFAULT_BYTES)
          .mapToObj(free -> "a broker's disk is nearly full, with " + (free >> 20) + " MB free")
          .findAny();
    }
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }

  interface Source<T> {
    @Nullable T next() throws IOException;
  }
}
