package dev.weft.topologies.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.messages.Excerpt;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.AlignedPair;
import dev.weft.avro.RejectedPair;
import dev.weft.avro.SentencePair;
import dev.weft.schemas.UndecodableException;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.Tail;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.utils.Utils;

/** Looks at the ends of the two output topics. Not thread-safe. */
final class Outputs implements AutoCloseable {
  private static final Duration WINDOW = Duration.ofMinutes(1);

  /** Of each partition. A faster flow is judged by the time that these took. */
  private static final int RESULT_OFFSETS = 1000;

  private static final int REJECT_OFFSETS = 10_000;
  private static final int SHOWN = 5;
  private static final int SHOWN_CHARS = 100;

  private final Cluster cluster;
  private final Tail tail;
  private final Deserializer<SentencePair> pairs;
  private final Deserializer<AlignedPair> results;
  private final Deserializer<RejectedPair> rejects;

  Outputs(Cluster cluster) {
    this.cluster = cluster;
    pairs = cluster.serdes().sentencePair().deserializer();
    results = cluster.serdes().alignedPair().deserializer();
    rejects = cluster.serdes().rejectedPair().deserializer();
    tail = new Tail(cluster);
  }

  /** Results a second. */
  Map<Languages, Double> rates(Instant now) {
    Map<Integer, Long> firstMs = new HashMap<>();
    Map<Integer, Map<Languages, Long>> counts = new HashMap<>();
    Set<Integer> cut =
        tail.read(
            cluster.topics().alignedPairs(),
            RESULT_OFFSETS,
            now.minus(WINDOW),
            record -> {
              firstMs.putIfAbsent(record.partition(), record.timestamp());
              counts
                  .computeIfAbsent(record.partition(), partition -> new HashMap<>())
                  .merge(languagesOf(record), 1L, Long::sum);
            });
    Map<Languages, Double> rates = new HashMap<>();
    counts.forEach(
        (partition, own) -> {
          long ms =
              cut.contains(partition)
                  ? Math.max(
                      1,
                      cluster.time().instant().toEpochMilli() - firstMs.getOrDefault(partition, 0L))
                  : WINDOW.toMillis();
          own.forEach(
              (languages, count) -> rates.merge(languages, 1000.0 * count / ms, Double::sum));
        });
    return rates;
  }

  private Languages languagesOf(ConsumerRecord<byte[], byte[]> record) {
    try {
      AlignedPair result = results.deserialize(record.topic(), record.headers(), record.value());
      return result == null
          ? Languages.UNKNOWN
          : new Languages(result.getSourceLang(), result.getTargetLang());
    } catch (UndecodableException | IllegalArgumentException e) {
      return Languages.UNKNOWN;
    }
  }

  Status.Rejects rejects() {
    Map<String, Long> byReason = new TreeMap<>();
    Comparator<ConsumerRecord<byte[], byte[]>> oldestFirst =
        Comparator.<ConsumerRecord<byte[], byte[]>>comparingLong(ConsumerRecord::timestamp)
            .thenComparingLong(ConsumerRecord::offset);
    PriorityQueue<ConsumerRecord<byte[], byte[]>> latest = new PriorityQueue<>(oldestFirst);
    Set<Integer> cut =
        tail.read(
            cluster.topics().rejectedPairs(),
            REJECT_OFFSETS,
            Instant.EPOCH,
            record -> {
              byReason.merge(decode(record).getReason(), 1L, Long::sum);
              latest.add(record);
              if (latest.size() > SHOWN) {
                latest.remove();
              }
            });
    return new Status.Rejects(
        byReason,
        cut.isEmpty(),
        latest.stream().sorted(oldestFirst.reversed()).map(this::shown).toList());
  }

  private RejectedPair decode(ConsumerRecord<byte[], byte[]> record) {
    try {
      return rejects.deserialize(
          record.topic(),
          record.headers(),
          Objects.requireNonNullElse(record.value(), new byte[0]));
    } catch (UndecodableException e) {
      return new RejectedPair(
          null,
          "unreadable",
          String.valueOf(e.getMessage()),
          record.topic(),
          record.partition(),
          record.offset(),
          null,
          false);
    }
  }

  private Status.Reject shown(ConsumerRecord<byte[], byte[]> record) {
    RejectedPair reject = decode(record);
    return new Status.Reject(
        Instant.ofEpochMilli(record.timestamp()),
        Objects.requireNonNullElse(reject.getId(), ""),
        reject.getReason(),
        reject.getDetail(),
        reject.getTopic() + "-" + reject.getPartition() + " offset " + reject.getOffset(),
        reject.getValue() == null
            ? ""
            : textOf(reject.getTopic(), Utils.toArray(reject.getValue())));
  }

  private String textOf(String topic, byte[] value) {
    try {
      SentencePair pair = pairs.deserialize(topic, value);
      return Excerpt.of(pair.getSource(), SHOWN_CHARS)
          + " ||| "
          + Excerpt.of(pair.getTarget(), SHOWN_CHARS);
    } catch (UndecodableException e) {
      return Excerpt.of(new String(value, UTF_8), 2 * SHOWN_CHARS);
    }
  }

  @Override
  public void close() {
    tail.close();
  }
}
