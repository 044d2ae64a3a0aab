package dev.weft.topologies.service;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The producer of one stream thread. Kafka Streams tells nobody when a transaction begins or has
 * been committed, so this does.
 *
 * <p>It also leaves out offsets that repeat the last commit. Every punctuation asks for one, and an
 * instance whose pairs wait for a model would never stop writing.
 */
final class ReportingProducer extends KafkaProducer<byte[], byte[]> {
  private static final Logger LOG = LoggerFactory.getLogger(ReportingProducer.class);

  private final Commits commits;
  private final Duration timeout;
  private final boolean transactional;
  private final Map<Destination, Long> sent = new HashMap<>();
  private Offsets offered = Offsets.NONE;
  private Offsets committed = Offsets.NONE;
  private @Nullable ThreadBudget budget;
  private long beganNanos;

  ReportingProducer(Map<String, Object> settings, Commits commits) {
    super(settings, new ByteArraySerializer(), new ByteArraySerializer());
    this.commits = commits;
    transactional = settings.get(ProducerConfig.TRANSACTIONAL_ID_CONFIG) != null;
    timeout =
        Duration.ofMillis(
            Long.parseLong(
                String.valueOf(settings.getOrDefault(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 0))
                    .strip()));
  }

  @Override
  public void beginTransaction() {
    super.beginTransaction();
    sent.clear();
    offered = Offsets.NONE;
    beganNanos = commits.time.nanos();
    budget = commits.budget();
    budget.transactionBegan(timeout);
  }

  @Override
  public Future<RecordMetadata> send(
      ProducerRecord<byte[], byte[]> record, @Nullable Callback callback) {
    String topic = record.topic();
    Integer partition = record.partition();
    if (transactional) {
      sent.merge(new Destination(topic, partition), 1L, Long::sum);
    }
    return super.send(
        record,
        (metadata, failure) -> {
          if (failure != null) {
            commits.failed(failure);
          } else if (!transactional) {
            commits.written(topic, partition, 1);
          }
          if (callback != null) {
            callback.onCompletion(metadata, failure);
          }
        });
  }

  /**
   * With records the offsets always go: they are how a thread learns that it has lost its tasks.
   */
  @Override
  public void sendOffsetsToTransaction(
      Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata group) {
    offered = new Offsets(Map.copyOf(offsets), group.generationId());
    if (!sent.isEmpty() || !committed.includes(offered)) {
      reportingFailure(() -> super.sendOffsetsToTransaction(offsets, group));
    }
  }

  @Override
  public void commitTransaction() {
    reportingFailure(super::commitTransaction);
    sent.forEach((to, records) -> commits.written(to.topic(), to.partition(), records));
    sent.clear();
    committed = committed.with(offered);
    end();
  }

  @Override
  public void abortTransaction() {
    end();
    super.abortTransaction();
  }

  @Override
  public void close() {
    end();
    // Kafka Streams closes a producer only when it has committed, or has given up on what is left.
    super.close(Duration.ZERO);
  }

  private void end() {
    if (!sent.isEmpty()) {
      LOG.warn(
          "gave up a transaction of {} records after {} ms, so its pairs are taken again: {}",
          sent.values().stream().mapToLong(Long::longValue).sum(),
          Duration.ofNanos(commits.time.nanos() - beganNanos).toMillis(),
          commits.lastFailure().orElse("its tasks have moved or failed"));
      sent.clear();
    }
    if (budget != null) {
      budget.transactionEnded();
    }
  }

  private void reportingFailure(Runnable call) {
    try {
      call.run();
    } catch (KafkaException e) {
      commits.failed(e);
      // A commit that timed out may have happened all the same.
      committed = Offsets.NONE;
      throw e;
    }
  }

  private record Destination(String topic, @Nullable Integer partition) {}

  /** Within one generation of the group, no other thread commits for these partitions. */
  private record Offsets(Map<TopicPartition, OffsetAndMetadata> byPartition, int generation) {
    static final Offsets NONE = new Offsets(Map.of(), -1);

    boolean includes(Offsets other) {
      return generation == other.generation
          && byPartition.entrySet().containsAll(other.byPartition.entrySet());
    }

    Offsets with(Offsets later) {
      Map<TopicPartition, OffsetAndMetadata> all =
          new HashMap<>(generation == later.generation ? byPartition : Map.of());
      all.putAll(later.byPartition);
      return new Offsets(all, later.generation);
    }
  }

  /** Kafka's own clients, but for this producer. */
  record Clients(Commits commits) implements KafkaClientSupplier {
    @Override
    public Admin getAdmin(Map<String, Object> settings) {
      return Admin.create(settings);
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> settings) {
      return new ReportingProducer(settings, commits);
    }

    @Override
    public KafkaConsumer<byte[], byte[]> getConsumer(Map<String, Object> settings) {
      return new KafkaConsumer<>(
          settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public KafkaConsumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> settings) {
      return getConsumer(settings);
    }

    @Override
    public KafkaConsumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> settings) {
      return getConsumer(settings);
    }
  }
}
