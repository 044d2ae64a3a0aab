package dev.weft.topologies.cluster;

import dev.weft.store.time.Standstill;
import dev.weft.store.time.Time;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * Reads all partitions of some topics without a consumer group, also those that are added
 * meanwhile. Not thread-safe.
 */
public final class TopicCursor implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration PARTITION_CHECK = Duration.ofSeconds(1);

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Time time;
  private final List<String> topics;
  private final Standstill standstill;
  private Map<TopicPartition, Long> end = Map.of();
  private Instant nextPartitionCheck = Instant.MIN;

  /** Starts at the beginning. */
  public TopicCursor(Cluster cluster, String... topics) {
    time = cluster.time();
    this.consumer = cluster.consumer();
    this.topics = List.of(topics);
    standstill = cluster.standstill(String.join(" and ", topics));
    try {
      findPartitions();
    } catch (KafkaException e) {
      close();
      throw e;
    }
  }

  /** This asks the consumer's own metadata, and so costs no request. */
  private void findPartitions() {
    nextPartitionCheck = time.instant().plus(PARTITION_CHECK);
    Set<TopicPartition> partitions = new HashSet<>(consumer.assignment());
    for (String topic : topics) {
      consumer
          .partitionsFor(topic)
          .forEach(found -> partitions.add(new TopicPartition(topic, found.partition())));
    }
    if (partitions.isEmpty()) {
      throw new UnknownTopicOrPartitionException(String.join(" and ", topics) + ": no such topic");
    }
    if (partitions.size() > consumer.assignment().size()) {
      consumer.assign(partitions);
    }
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
    findPartitions();
    end = consumer.endOffsets(consumer.assignment());
    return end;
  }

  /**
   * Whether everything before the marked end has been read. Fails if reading has long stood still.
   */
  public boolean reachedEnd() {
    return standstill.isDone(
        end.entrySet().stream()
            .mapToLong(last -> Math.max(0, last.getValue() - consumer.position(last.getKey())))
            .sum());
  }

  /** The next records, or none after a short wait. */
  public ConsumerRecords<byte[], byte[]> poll() {
    return poll(POLL);
  }

  /** The same with another wait. */
  public ConsumerRecords<byte[], byte[]> poll(Duration wait) {
    if (time.instant().isAfter(nextPartitionCheck)) {
      try {
        findPartitions();
      } catch (RetriableException e) {
        // The brokers are away. A poll outlasts that, and the next check will come.
        return ConsumerRecords.empty();
      }
    }
    return consumer.poll(wait);
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
