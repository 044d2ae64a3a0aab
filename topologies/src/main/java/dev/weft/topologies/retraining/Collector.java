package dev.weft.topologies.retraining;

import dev.weft.alignment.groundwork.parallel.Progress;
import dev.weft.alignment.pipeline.Internals;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.SentencePair;
import dev.weft.records.PairRecords;
import dev.weft.schemas.UndecodableException;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicCursor;
import dev.weft.topologies.recovery.RegistryRetry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Deserializer;

/**
 * Reads the input topic into the samples. Records that the topology would reject are passed over.
 */
final class Collector implements AutoCloseable {

  private static final Duration LOOK_INTERVAL = Duration.ofSeconds(5);

  /** Longer text is no sentence, and a round holds thousands of pairs at once. */
  private static final int MAX_CHARS = 32_000;

  private final TopicCursor cursor;
  private final Samples samples;
  private final Deserializer<SentencePair> pairs;
  private final RegistryRetry registry;
  private final Predicate<Languages> hasModel;
  private final int maxTokens;
  private Instant nextLook = Instant.MIN;

  Collector(
      Cluster cluster,
      Samples samples,
      int maxTokens,
      RegistryRetry registry,
      Predicate<Languages> hasModel) {
    this.samples = samples;
    this.maxTokens = maxTokens;
    this.registry = registry;
    this.hasModel = hasModel;
    pairs = cluster.serdes().sentencePair().deserializer();
    cursor = new TopicCursor(cluster, cluster.topics().sentencePairs());
    cursor.seek(samples.offsets(cluster.topics().sentencePairs()));
  }

  /** Reads all that is on the topic now. */
  void catchUp(Progress progress) {
    progress.begin("sampling", 0);
    cursor.markEnd();
    do {
      progress.advance(poll());
    } while (!cursor.reachedEnd());
  }

  /** Reads on, and throws a retriable exception if records are there and do not come. */
  void follow() {
    poll();
    if (cursor.reachedEnd() && Instant.now().isAfter(nextLook)) {
      cursor.markEnd();
      nextLook = Instant.now().plus(LOOK_INTERVAL);
    }
  }

  /** Reads what comes within a short wait, and returns the number of records. */
  private int poll() {

    ConsumerRecords<byte[], byte[]> records = cursor.poll();
    List<SentencePair> usable = new ArrayList<>();
    Map<TopicPartition, Long> offsets = new HashMap<>();
    for (ConsumerRecord<byte[], byte[]> record : records) {
      decode(record).ifPresent(usable::add);
    }
    records.nextOffsets().forEach((partition, next) -> offsets.put(partition, next.offset()));
    if (!offsets.isEmpty()) {
      samples.add(usable, offsets, hasModel);
    }
    return records.count();
  }

  private Optional<SentencePair> decode(ConsumerRecord<byte[], byte[]> record) {
    if (record.value() == null || record.value().length > Cluster.MAX_RECORD_BYTES) {
      return Optional.empty();
    }
    try {
      SentencePair pair =
          registry.call(() -> pairs.deserialize(record.topic(), record.headers(), record.value()));
      PairRecords.languagesOf(pair);
      Internals.requireUsableText(PairRecords.toPair(pair), maxTokens);
      pair.setId("");
      pair.setMetadata(Map.of());
      return Optional.of(pair)
          .filter(kept -> kept.getSource().length() + kept.getTarget().length() <= MAX_CHARS);
    } catch (UndecodableException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    cursor.close();
  }
}
