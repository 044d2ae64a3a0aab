package dev.weft.cli.service.streaming;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.messages.Excerpt;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.avro.SentencePair;
import dev.weft.records.PairRecords;
import dev.weft.schemas.Encoding;
import dev.weft.schemas.WeftSerdes;
import dev.weft.server.broker.DiskReserve;
import dev.weft.topologies.cluster.AdminCalls;
import dev.weft.topologies.cluster.Cluster;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** Puts rows on the input topic. */
public final class PairSender implements AutoCloseable {
  /** Of a line that is too large to send, this much goes to the topic, to be rejected there. */
  private static final int EXCERPT_CHARS = 1000;

  private final KafkaProducer<byte[], byte[]> producer;
  private final Serializer<SentencePair> usual;
  private final Serializer<SentencePair> labelled;
  private final Cluster cluster;
  private final String topic;
  private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

  public PairSender(Cluster cluster) {
    this.cluster = cluster;
    producer = cluster.producer();
    WeftSerdes serdes = cluster.serdes();
    labelled = serdes.sentencePair().serializer();
    // Every aligner reads version 1, and it holds all of a pair without labels. A registry tells
    // any reader the schema, and may take no other than the newest.
    int version =
        cluster.recordVersion().orElse(serdes.encoding() == Encoding.AVRO ? 1 : serdes.version());
    usual = serdes.writingVersion(version).sentencePair().serializer();
    topic = cluster.topics().sentencePairs();
  }

  /** Sends a pair; false if it was too large, and only its start was sent, without a target. */
  public boolean send(String key, SentencePair pair, boolean mayWait) throws IOException {
    Serializer<SentencePair> serializer = pair.getSourceLabels().isEmpty() ? usual : labelled;
    byte[] value = serializer.serialize(topic, pair);
    boolean fits = value.length <= Cluster.MAX_RECORD_BYTES;
    if (!fits) {
      String start = Excerpt.of(pair.getSource(), EXCERPT_CHARS);
      value =
          serializer.serialize(
              topic,
              PairRecords.toRecord(
                  pair.getId(), PairRecords.languagesOf(pair), Pair.of(start, ""), Map.of()));
    }
    ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic, key.getBytes(UTF_8), value);
    if (!mayWait) {
      record.headers().add(Cluster.NO_WAIT_HEADER, new byte[0]);
    }
    Future<RecordMetadata> unused =
        producer.send(record, (sent, error) -> failure.compareAndSet(null, error));
    requireNoFailure();
    return fits;
  }

  /** Returns once the cluster has every pair. */
  public void finish() throws IOException {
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
  public static Optional<String> fullDisk(Cluster cluster) {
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
}
