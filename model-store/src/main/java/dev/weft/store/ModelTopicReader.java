package dev.weft.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelManifest;
import dev.weft.store.time.Standstill;
import dev.weft.store.time.Time;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;

/** Reads the models topic as a client. Of chunks it keeps only the offsets. */
final class ModelTopicReader implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);

  private final KafkaConsumer<String, byte[]> consumer;
  private final TopicPartition partition;
  private final Supplier<Standstill> standstills;
  private final Map<String, byte[]> catalogs = new TreeMap<>();
  private final Map<String, Long> chunkOffsets = new HashMap<>();
  private final Map<String, Coverage> coverage = new HashMap<>();

  /** The values of the other small records, which are text. */
  private final Map<String, String> notes = new TreeMap<>();

  /** By the key of the first chunk of a difference. */
  private final Map<String, String> bases = new HashMap<>();

  private long position;

  ModelTopicReader(Map<String, Object> settings, String topic, Time time) {
    Map<String, Object> own = new HashMap<>(settings);
    // A question for the end of the topic queues behind the fetch that the last read left open.
    own.putIfAbsent(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);
    consumer = new KafkaConsumer<>(own, new StringDeserializer(), new ByteArrayDeserializer());
    partition = new TopicPartition(topic, 0);
    standstills = () -> new Standstill(settings, topic, time);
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
    if (position < end) {
      scan(position, end, record -> note(record.key(), record.value(), record.offset()));
      position = consumer.position(partition);
    }
  }

  private void note(String key, byte @Nullable [] value, long offset) {
    if (key.startsWith(ModelRecords.CATALOG_PREFIX)) {
      catalogs.compute(key, (same, before) -> value);
    } else if (key.startsWith(Coverage.PREFIX)) {
      coverage.compute(key, (same, before) -> Coverage.decode(key, value).orElse(null));
    } else if (key.startsWith(ModelTopic.NOTE_PREFIX)) {
      notes.compute(key, (same, before) -> value == null ? null : new String(value, UTF_8));
    } else {
      chunkOffsets.compute(key, (same, before) -> value == null ? null : offset);
      if (key.startsWith(Chunks.DIFFERENCE.prefix()) && key.endsWith("/0")) {
        bases.compute(key, (same, before) -> value == null ? null : baseIn(value));
      }
    }
  }

  /** A difference that cannot be read keeps its chunks, and has a base that no version matches. */
  private static String baseIn(byte[] chunk) {
    try {
      return Difference.baseOf(new ByteArrayInputStream(chunk), "");
    } catch (IOException e) {
      return "";
    }
  }

  /** The notes by key, as of now. */
  Map<String, String> notes() {
    readUpTo(end());
    return new TreeMap<>(notes);
  }

  /** The coverage records, as of now. */
  List<Coverage> coverage() {
    readUpTo(end());
    return List.copyOf(coverage.values());
  }

  /** As of the last {@link #catalogs}. */
  Lineage lineage(Languages languages, List<ModelManifest> versions) {
    Map<String, String> byVersion = new HashMap<>();
    for (ModelManifest manifest : versions) {
      byVersion.compute(
          manifest.getVersion(),
          (version, none) -> bases.get(Chunks.DIFFERENCE.key(languages, version, 0)));
    }
    return new Lineage(languages, versions, byVersion);
  }

  /** The keys of all chunks, as of the last {@link #catalogs}. */
  Set<String> chunkKeys() {
    return chunkOffsets.keySet();
  }

  /** The values of some chunks; one that is not on the topic is left out. */
  Map<String, byte[]> chunks(Set<String> keys) {
    TreeSet<Long> offsets =
        keys.stream()
            .map(chunkOffsets::get)
            .filter(Objects::nonNull)
            .collect(Collectors.toCollection(TreeSet::new));
    Map<String, byte[]> values = new HashMap<>();
    // The versions of other language pairs lie between the stretches.
    while (!offsets.isEmpty()) {
      long start = offsets.first();
      long end = start;
      while (offsets.remove(end)) {
        end++;
      }
      scan(
          start,
          end,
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
    Standstill standstill = standstills.get();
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
