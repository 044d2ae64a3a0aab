package dev.weft.store;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Reads the models topic as a client. It keeps the catalogs, and only the offsets of chunks. */
final class ModelTopicReader implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);

  private final KafkaConsumer<String, byte[]> consumer;
  private final TopicPartition partition;
  private final Map<String, Object> settings;
  private final Map<String, byte[]> catalogs = new TreeMap<>();
  private final Map<String, Long> chunkOffsets = new HashMap<>();
  private long position;

  ModelTopicReader(Map<String, Object> settings, String topic) {
    consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
    partition = new TopicPartition(topic, 0);
    this.settings = settings;
    consumer.assign(List.of(partition));
  }

  /** The catalog records by key, as of now. */
  Map<String, byte[]> catalogs() {
    readUpTo(end());
    return catalogs;
  }

  /** Waits until the record at this offset is committed. */
  void readPast(long offset) {
    readUpTo(offset + 1);
  }

  private void readUpTo(long end) {
    scan(
        position,
        end,
        record -> {
          if (record.value() == null) {
            catalogs.remove(record.key());
            chunkOffsets.remove(record.key());
          } else if (record.key().startsWith(ModelRecords.CATALOG_PREFIX)) {
            catalogs.put(record.key(), record.value());
          } else {
            chunkOffsets.put(record.key(), record.offset());
          }
        });
    position = consumer.position(partition);
  }

  /** The keys of all chunks, as of the last {@link #catalogs}. */
  Set<String> chunkKeys() {
    return chunkOffsets.keySet();
  }

  /** The values of some chunks; one that is not on the topic is left out. */
  Map<String, byte[]> chunks(Set<String> keys) {
    LongSummaryStatistics offsets =
        keys.stream()
            .map(chunkOffsets::get)
            .filter(Objects::nonNull)
            .mapToLong(Long::longValue)
            .summaryStatistics();
    Map<String, byte[]> values = new HashMap<>();
    if (offsets.getCount() > 0) {
      scan(
          offsets.getMin(),
          offsets.getMax() + 1,
          record -> {
            if (keys.contains(record.key()) && record.value() != null) {
              values.put(record.key(), record.value());
            }
          });
    }
    return values;
  }

  private long end() {
    return requireNonNull(consumer.endOffsets(List.of(partition)).get(partition));
  }

  private void scan(long start, long end, Consumer<ConsumerRecord<String, byte[]>> action) {
    consumer.seek(partition, start);
    Standstill standstill = new Standstill(settings, partition.topic());
    while (!standstill.isDone(Math.max(0, end - consumer.position(partition)))) {
      for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
        if (record.key() != null) {
          action.accept(record);
        }
      }
    }
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
