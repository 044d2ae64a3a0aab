package dev.weft.topologies.cluster;

import dev.weft.store.time.Standstill;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/** Reads the last committed records of a topic. Not thread-safe. */
public final class Tail implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);

  private final Cluster cluster;
  private final KafkaConsumer<byte[], byte[]> consumer;

  public Tail(Cluster cluster) {
    this.cluster = cluster;
    Map<String, Object> settings = cluster.consumerSettings();
    // A question for the offsets queues behind the fetch that the last read left open.
    settings.putIfAbsent(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);
    consumer =
        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  /**
   * Gives the records of each partition's last offsets, some of which are no records.
   *
   * @param since earlier records are not wanted
   * @return the partitions that may have more that are wanted
   */
  public Set<Integer> read(
      String topic, long offsets, Instant since, Consumer<ConsumerRecord<byte[], byte[]>> action) {
    List<TopicPartition> partitions =
        consumer.partitionsFor(topic).stream()
            .map(found -> new TopicPartition(topic, found.partition()))
            .toList();
    Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
    Map<TopicPartition, Long> starts = new HashMap<>();
    Set<Integer> cut = new HashSet<>();
    consumer
        .offsetsForTimes(
            partitions.stream()
                .collect(
                    Collectors.toMap(partition -> partition, partition -> since.toEpochMilli())))
        .forEach(
            (partition, first) -> {
              long end = ends.getOrDefault(partition, 0L);
              if (first != null && first.offset() < end) {
                starts.put(partition, Math.max(first.offset(), end - offsets));
                if (first.offset() < end - offsets) {
                  cut.add(partition.partition());
                }
              }
            });
    consumer.assign(starts.keySet());
    starts.forEach(consumer::seek);
    Standstill standstill = cluster.standstill(topic);
    while (!standstill.isDone(
        starts.keySet().stream()
            .mapToLong(
                partition ->
                    Math.max(0, ends.getOrDefault(partition, 0L) - consumer.position(partition)))
            .sum())) {
      for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
        if (record.offset()
            < ends.getOrDefault(new TopicPartition(topic, record.partition()), 0L)) {
          action.accept(record);
        }
      }
    }
    return cut;
  }

  /** The record with a value that was written last. */
  public Optional<ConsumerRecord<byte[], byte[]>> newest(String topic) {
    AtomicReference<@Nullable ConsumerRecord<byte[], byte[]>> newest = new AtomicReference<>();
    boolean hasMore = true;
    for (long offsets = 8; newest.get() == null && hasMore; offsets *= 16) {
      hasMore =
          !read(
                  topic,
                  offsets,
                  Instant.EPOCH,
                  record -> {
                    ConsumerRecord<byte[], byte[]> before = newest.get();
                    if (record.value() != null
                        && (before == null || before.timestamp() <= record.timestamp())) {
                      newest.set(record);
                    }
                  })
              .isEmpty();
    }
    return Optional.ofNullable(newest.get());
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
