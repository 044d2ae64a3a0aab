package dev.weft.topologies.realigning;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.parallel.Workers;
import dev.weft.store.ModelTopic;
import dev.weft.store.time.Standstill;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.GroupCalls;
import dev.weft.topologies.cluster.Layout;
import dev.weft.topologies.cluster.TopicSetup;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Aligns a stretch of results again, to another topic. Each batch is one transaction with its
 * offsets. Those belong to a group that is named after what is asked for, so the same call goes on
 * where the last one ended, and fences one that still runs.
 */
public final class Realignment {
  /** A few seconds of work, which is also what a kill can cost. */
  private static final long BATCH_BYTES = 16L << 20;

  private final Cluster cluster;
  private final String source;
  private final String destination;
  private final Selection selection;
  private final Layout layout;
  private final String group;

  /** Readies the topics. Runs that differ only in their name each do all the work. */
  public Realignment(TopicSetup setup, String destination, Selection selection, String name)
      throws IOException {
    cluster = setup.cluster();
    source = cluster.topics().alignedPairs();
    this.destination = destination;
    this.selection = selection;
    layout = setup.ensure(source, destination, cluster.topics().models());
    String identity =
        String.join(
            "\n",
            layout.of(source).id().toString(),
            layout.of(destination).id().toString(),
            selection.canonical(),
            name);
    group =
        cluster.applicationId() + "-realign-" + UUID.nameUUIDFromBytes(identity.getBytes(UTF_8));
  }

  /** Works up to where the results end now. */
  public Report run(Workers workers) throws IOException {
    // Offsets cannot be committed from outside a group that has members.
    if (GroupCalls.hasMembers(cluster, group)) {
      throw new IOException(
          "the group "
              + group
              + " keeps this realignment's offsets, and a consumer has joined it; stop that one, or give a new --name");
    }
    Map<String, Object> producing = cluster.producerSettings();
    producing.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, group);
    Map<String, Object> consuming = cluster.consumerSettings();
    consuming.put(ConsumerConfig.GROUP_ID_CONFIG, group);
    KafkaProducer<byte[], byte[]> producer =
        new KafkaProducer<>(producing, new ByteArraySerializer(), new ByteArraySerializer());
    try (KafkaConsumer<byte[], byte[]> consumer =
            new KafkaConsumer<>(
                consuming, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        ModelTopic models = cluster.modelTopic()) {
      // First, so that the offsets are those of the last transaction that can ever commit.
      producer.initTransactions();
      consumer.assign(layout.partitions(source));
      Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
      boolean resumed = seekStart(consumer, ends);
      if (resumed && layout.of(source).id().equals(Uuid.ZERO_UUID)) {
        workers
            .progress()
            .note(
                "this cluster has no topic ids; if "
                    + source
                    + " or "
                    + destination
                    + " was created anew since the last run, give a new --name");
      }
      Realigner realigner = new Realigner(cluster, models, destination, selection, workers);
      workers.progress().begin("realigning", unread(consumer, ends));
      long written = 0;
      for (long left;
          (left = unread(consumer, ends)) > 0;
          workers.progress().advance(left - unread(consumer, ends))) {
        List<ProducerRecord<byte[], byte[]>> results =
            realigner.realign(batch(consumer, ends, cluster.standstill(source)));
        commit(results, producer, consumer);
        written += results.size();
      }
      return new Report(written - realigner.copied(), realigner.copied(), resumed);
    } catch (ProducerFencedException | InvalidProducerEpochException e) {
      throw new IOException("another run of the same realignment has taken over", e);
    } finally {
      producer.close(Duration.ZERO);
    }
  }

  /** Returns whether an earlier run had got anywhere. */
  private boolean seekStart(
      KafkaConsumer<byte[], byte[]> consumer, Map<TopicPartition, Long> ends) {
    Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(ends.keySet());
    committed.forEach(
        (partition, done) -> {
          if (done != null && done.offset() > ends.getOrDefault(partition, 0L)) {
            throw new IllegalArgumentException(
                "an earlier run got past the end of "
                    + partition
                    + ", so that topic was created anew; give a new --name");
          }
        });
    consumer
        .offsetsForTimes(
            ends.keySet().stream()
                .collect(
                    Collectors.toMap(
                        partition -> partition, partition -> selection.since().toEpochMilli())))
        .forEach(
            (partition, first) -> {
              OffsetAndMetadata done = committed.get(partition);
              consumer.seek(
                  partition,
                  Math.max(
                      done == null ? 0 : done.offset(),
                      first == null ? ends.getOrDefault(partition, 0L) : first.offset()));
            });
    return committed.values().stream().anyMatch(Objects::nonNull);
  }

  private static long unread(
      KafkaConsumer<byte[], byte[]> consumer, Map<TopicPartition, Long> ends) {
    return ends.entrySet().stream()
        .mapToLong(end -> Math.max(0, end.getValue() - consumer.position(end.getKey())))
        .sum();
  }

  private static List<ConsumerRecord<byte[], byte[]>> batch(
      KafkaConsumer<byte[], byte[]> consumer,
      Map<TopicPartition, Long> ends,
      Standstill standstill) {
    List<ConsumerRecord<byte[], byte[]>> batch = new ArrayList<>();
    for (long bytes = 0; bytes < BATCH_BYTES && !standstill.isDone(unread(consumer, ends)); ) {
      consumer.pause(
          ends.entrySet().stream()
              .filter(end -> consumer.position(end.getKey()) >= end.getValue())
              .map(Map.Entry::getKey)
              .toList());
      for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
        batch.add(record);
        bytes += Math.max(0, record.serializedValueSize());
      }
    }
    return batch;
  }

  private static void commit(
      List<ProducerRecord<byte[], byte[]>> results,
      KafkaProducer<byte[], byte[]> producer,
      KafkaConsumer<byte[], byte[]> consumer) {
    producer.beginTransaction();
    // A failed send makes the commit fail, so the futures need no check.
    for (ProducerRecord<byte[], byte[]> result : results) {
      Future<RecordMetadata> unused = producer.send(result);
    }
    producer.sendOffsetsToTransaction(
        consumer.assignment().stream()
            .collect(
                Collectors.toMap(
                    partition -> partition,
                    partition -> new OffsetAndMetadata(consumer.position(partition)))),
        consumer.groupMetadata());
    producer.commitTransaction();
  }

  /**
   * What one run has written.
   *
   * @param copied results that stay as they were, as no live model could take them
   * @param resumed whether it went on from an earlier run
   */
  public record Report(long realigned, long copied, boolean resumed) {}
}
