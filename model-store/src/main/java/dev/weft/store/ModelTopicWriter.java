package dev.weft.store;

import dev.weft.store.time.Time;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes to the models topic.
 *
 * <p>Every change is one Kafka transaction, and all writers share one transactional id. Starting a
 * change therefore aborts what a killed writer left open and fences any other, so the catalog that
 * a writer then reads is the one that it replaces.
 */
final class ModelTopicWriter implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ModelTopicWriter.class);
  private static final int ATTEMPTS = 6;

  private final String topic;
  private final Time time;
  private final Map<String, Object> settings;
  private final ModelTopicReader reader;
  private @Nullable KafkaProducer<String, byte[]> plain;

  ModelTopicWriter(String topic, Map<String, Object> settings, ModelTopicReader reader, Time time) {
    this.time = time;
    this.topic = topic;
    this.settings = settings;
    this.reader = reader;
  }

  /** Writes one record outside any transaction, and returns once it can be read. */
  void put(String key, byte @Nullable [] value) {
    if (plain == null) {
      plain = producer(Map.of(ProducerConfig.LINGER_MS_CONFIG, 0));
    }
    reader.readPast(offsetOf(plain.send(new ProducerRecord<>(topic, 0, key, value))));
  }

  private KafkaProducer<String, byte[]> producer(Map<String, Object> own) {
    Map<String, Object> all = new HashMap<>(settings);
    all.putAll(own);
    return new KafkaProducer<>(all, new StringSerializer(), new ByteArraySerializer());
  }

  <R> R change(Change<R> change) throws IOException {
    for (int attempt = 1; ; attempt++) {
      KafkaProducer<String, byte[]> producer =
          producer(
              Map.of(
                  ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                  "weft-publisher-" + topic,
                  ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                  (int) Duration.ofMinutes(2).toMillis()));
      try {
        producer.initTransactions();
        producer.beginTransaction();
        // A first write makes sure that the markers of earlier transactions have reached the topic.
        long start = offsetOf(producer.send(new ProducerRecord<>(topic, 0, ModelTopic.LOCK, null)));
        R result = applyOrAbort(producer, change);
        producer.commitTransaction();
        // A commit returns before its marker is written, and callers expect to read their change.
        reader.readPast(start);
        return result;
      } catch (KafkaException e) {
        if (attempt == ATTEMPTS || !mayPass(e)) {
          throw e;
        }
        LOG.info(
            "a change to {} failed, perhaps because of another publisher; trying again: {}",
            topic,
            e.getMessage());
        time.sleep(Duration.ofMillis(ThreadLocalRandom.current().nextLong(250L << attempt)));
      } finally {
        producer.close(Duration.ZERO);
      }
    }
  }

  private <R> R applyOrAbort(KafkaProducer<String, byte[]> producer, Change<R> change)
      throws IOException {
    try {
      // A failed send makes the commit fail, so the futures need no check.
      return change.apply(
          (key, value) -> {
            Future<RecordMetadata> unused =
                producer.send(new ProducerRecord<>(topic, 0, key, value));
          });
    } catch (IOException e) {
      producer.abortTransaction();
      throw e;
    }
  }

  private static long offsetOf(Future<RecordMetadata> sent) {
    try {
      return sent.get().offset();
    } catch (ExecutionException e) {
      throw new KafkaException(e.getCause());
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  /** Being fenced shows as any of half a dozen errors, so the lasting ones are named instead. */
  private static boolean mayPass(@Nullable Throwable e) {
    return e == null
        || (!(e instanceof InterruptException
                || e instanceof TimeoutException
                || e instanceof AuthenticationException
                || e instanceof AuthorizationException)
            && mayPass(e.getCause()));
  }

  @Override
  public void close() {
    if (plain != null) {
      plain.close(Duration.ZERO);
    }
  }

  interface Records {
    void accept(String key, byte @Nullable [] value);
  }

  /** Reads the catalog and writes what follows from it. It may be run more than once. */
  interface Change<R> {
    R apply(Records write) throws IOException;
  }
}
