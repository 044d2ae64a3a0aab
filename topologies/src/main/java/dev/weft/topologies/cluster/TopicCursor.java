package dev.weft.topologies.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Reads all partitions of some topics without a consumer group. Not thread-safe. */
public final class TopicCursor implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final List<String> topics;
  private Map<TopicPartition, Long> end = Map.of();
  private long unread;
  private Instant lastProgress = Instant.now();

  /** Starts at the beginning. */
  public TopicCursor(Cluster cluster, String... topics) {
    this.consumer = cluster.consumer();
    this.topics = List.of(topics);
    findPartitions();
  }

  /** Takes on partitions that were added since; each starts at its beginning. */
  public void findPartitions() {
    consumer.assign(
        topics.stream()
            .flatMap(topic -> consumer.partitionsFor(topic).stream())
            .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
            .toList());
  }

  /**
   * Moves partitions to these offsets. One that the topic no longer has falls back to the start.
   */
  public void seek(Map<TopicPartition, Long> offsets) {
    offsets.forEach(
        (partition, offset) -> {
          if (consumer.assignment().contains(partition)) {
            consumer.seek(partition, offset);
          }
        });
  }

  /** Notes where the topics end now, for {@link #reachedEnd}, and returns those offsets. */
  public Map<TopicPartition, Long> markEnd() {
    end = consumer.endOffsets(consumer.assignment());
    return end;
  }

  /**
   * Whether everything before the marked end has been read. Fails if reading has long stood still.
   */
  public boolean reachedEnd() {
    long now =
        end.entrySet().stream()
            .mapToLong(last -> Math.max(0, last.getValue() - consumer.position(last.getKey())))
            .sum();
    if (now != unread) {
      unread = now;
      lastProgress = Instant.now();
    } else if (unread > 0 && lastProgress.plus(PATIENCE).isBefore(Instant.now())) {
      throw new KafkaException(
          "reading %s made no progress for %d s"
              .formatted(String.join(" and ", topics), PATIENCE.toSeconds()));
    }
    return unread == 0;
  }

  /** The next records, or none after a short wait. */
  public ConsumerRecords<byte[], byte[]> poll() {
    return consumer.poll(POLL);
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
