package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.schemas.Topics;
import dev.weft.schemas.WeftSerdes;
import dev.weft.server.broker.EmbeddedBroker;
import dev.weft.topologies.cluster.AdminCalls;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.GroupCalls;
import dev.weft.topologies.cluster.TopicCursor;
import dev.weft.topologies.cluster.TopicSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.record.internal.FileRecords;
import org.apache.kafka.common.record.internal.RecordBatch;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What a read-committed consumer sees of the transactions that a stop of the broker cut short. */
class BrokerRestartIT extends Folder {
  private static final List<String> TOPICS = List.of("kept", "dropped");
  private static final TopicPartition INPUT = new TopicPartition("kept", 0);

  private EmbeddedBroker broker;
  private Cluster cluster;

  private void start() throws IOException {
    broker = new EmbeddedBroker(folder, 0, Map.of());
    cluster =
        new Cluster(
            Map.of("bootstrap.servers", broker.address()), Topics.DEFAULT, new WeftSerdes());
    new TopicSetup(cluster, 1).ensure(TOPICS.toArray(String[]::new));
  }

  @AfterEach
  void stop() {
    broker.close();
  }

  @SuppressWarnings("removal") // A group with no members has no other metadata.
  private void transact(String topic, String value, long offset, Consumer<KafkaProducer<?, ?>> end)
      throws Exception {
    Map<String, Object> settings = cluster.producerSettings();
    settings.put("transactional.id", topic);
    settings.put("transaction.timeout.ms", "4000");
    KafkaProducer<String, String> producer =
        new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
    try {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(topic, value)).get();
      producer.sendOffsetsToTransaction(
          Map.of(INPUT, new OffsetAndMetadata(offset)), new ConsumerGroupMetadata(topic));
      end.accept(producer);
    } finally {
      producer.close(Duration.ZERO);
    }
  }

  private List<String> committedUpTo(String topic, String last) {
    List<String> values = new ArrayList<>();
    try (TopicCursor cursor = new TopicCursor(cluster, topic)) {
      await()
          .atMost(Duration.ofSeconds(30))
          .pollInSameThread()
          .until(
              () -> {
                cursor.poll().forEach(record -> values.add(new String(record.value(), UTF_8)));
                return values.contains(last);
              });
    }
    return values;
  }

  @Test
  void aTransactionThatTimedOutWhileTheBrokerWasDownStaysAborted() throws Exception {
    start();
    transact("dropped", "cut short", 1, producer -> {});
    broker.close();
    Thread.sleep(4000);

    start();
    transact("dropped", "again", 1, KafkaProducer::commitTransaction);
    assertThat(committedUpTo("dropped", "again")).containsExactly("again");
  }

  @Test
  void aFolderThatLostMarkersEndsEachTransactionAsItWasDecided() throws Exception {
    start();
    transact("dropped", "aborted", 3, KafkaProducer::abortTransaction);
    transact("kept", "committed", 7, KafkaProducer::commitTransaction);
    try (Admin admin = Admin.create(cluster.adminSettings())) {
      await()
          .until(
              () ->
                  admin.describeTransactions(TOPICS).all().get().values().stream()
                      .allMatch(
                          transaction -> transaction.state().toString().startsWith("Complete")));
    }
    broker.close();
    for (String topic : List.of("kept", "dropped", "__consumer_offsets")) {
      cutTheLastMarker(folder.resolve(topic + "-0"));
    }
    Files.delete(folder.resolve(".kafka_cleanshutdown"));

    start();
    assertThat(committedUpTo("kept", "committed")).containsExactly("committed");
    try (AdminCalls calls = new AdminCalls(cluster)) {
      assertThat(GroupCalls.offsets("kept", calls)).containsExactly(Map.entry(INPUT, 7L));
      assertThat(GroupCalls.offsets("dropped", calls)).isEmpty();
    }
    transact("dropped", "again", 3, KafkaProducer::commitTransaction);
    assertThat(committedUpTo("dropped", "again")).containsExactly("again");
  }

  private static void cutTheLastMarker(Path partition) throws IOException {
    try (FileRecords log = FileRecords.open(partition.resolve("0".repeat(20) + ".log").toFile())) {
      RecordBatch last = log.lastBatch().orElseThrow();
      assertThat(last.isControlBatch()).isTrue();
      log.truncateTo(log.sizeInBytes() - last.sizeInBytes());
    }
    try (Stream<Path> files = Files.list(partition)) {
      for (Path file : files.filter(one -> one.toString().matches(".*(snapshot|index)")).toList()) {
        Files.delete(file);
      }
    }
  }
}
