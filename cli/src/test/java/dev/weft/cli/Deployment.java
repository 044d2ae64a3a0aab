package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.AlignedPair;
import dev.weft.avro.RejectedPair;
import dev.weft.formats.Sample;
import dev.weft.records.PairRecords;
import dev.weft.schemas.Topics;
import dev.weft.schemas.WeftSerdes;
import dev.weft.store.ModelFile;
import dev.weft.store.ModelTopic;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicCursor;
import dev.weft.topologies.cluster.TopicSetup;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;

/** One set of topics on a test's broker, seen as a crawler and a downstream consumer see it. */
final class Deployment implements AutoCloseable {
  static final Languages GERMAN = new Languages("en", "de");
  static final Duration PATIENCE = Duration.ofSeconds(90);
  static final List<Pair> SAMPLE = Sample.PAIRS;

  final Cluster cluster;
  final List<AlignedPair> aligned = new ArrayList<>();
  final List<RejectedPair> rejected = new ArrayList<>();
  private KafkaProducer<byte[], byte[]> producer;
  private final TopicCursor outputs;

  Deployment(String address, String prefix, WeftSerdes serdes) throws IOException {
    cluster = new Cluster(Map.of("bootstrap.servers", address), new Topics(prefix), serdes);
    new TopicSetup(cluster, 4).ensureAll();
    producer = cluster.producer();
    outputs =
        new TopicCursor(cluster, cluster.topics().alignedPairs(), cluster.topics().rejectedPairs());
  }

  /** The options that point a command at this deployment. */
  List<String> options() {
    return List.of(
        "--bootstrap-servers",
        cluster.bootstrapServers(),
        "--topic-prefix=" + cluster.topics().prefix());
  }

  static Model train(Languages languages, List<Pair> pairs) {
    Trainer trainer = new Trainer(TrainingOptions.of(languages));
    pairs.forEach(trainer::add);
    return trainer.train();
  }

  /** A model of about 16 KB for each pair, which takes no time to train. */
  static Model large(int pairs) {
    Trainer trainer = new Trainer(TrainingOptions.of(GERMAN).modelBytes(1L << 30));
    IntStream.range(0, pairs)
        .forEach(n -> trainer.add(Pair.of("s".repeat(2000) + n, "t".repeat(2000) + n)));
    return trainer.train();
  }

  /** This deployment with one more Kafka property. */
  Cluster with(String name, String value) {
    Map<String, String> properties = new HashMap<>(cluster.properties());
    properties.put(name, value);
    return new Cluster(properties, cluster.topics(), cluster.serdes());
  }

  void addPartitions(int total) throws Exception {
    try (Admin admin = Admin.create(cluster.adminSettings())) {
      admin
          .createPartitions(
              Map.of(cluster.topics().sentencePairs(), NewPartitions.increaseTo(total)))
          .all()
          .get();
    }
  }

  /** As retention would. */
  void emptyTheInput() throws Exception {
    try (Admin admin = Admin.create(cluster.adminSettings())) {
      admin
          .deleteRecords(
              IntStream.range(0, 4)
                  .boxed()
                  .collect(
                      Collectors.toMap(
                          n -> new TopicPartition(cluster.topics().sentencePairs(), n),
                          n -> RecordsToDelete.beforeOffset(-1))))
          .all()
          .get();
    }
  }

  void recreate(String topic, int partitions) throws Exception {
    try (Admin admin = Admin.create(cluster.adminSettings())) {
      admin.deleteTopics(List.of(topic)).all().get();
      await().atMost(PATIENCE).until(() -> !admin.listTopics().names().get().contains(topic));
    }
    new TopicSetup(cluster, partitions).ensure(topic);
    producer.close(Duration.ZERO);
    producer = cluster.producer();
  }

  String publish(Model model) throws IOException {
    try (ModelTopic topic = cluster.modelTopic()) {
      return topic.publish(ModelFile.of(model), model.description(), live -> true).orElseThrow();
    }
  }

  Future<RecordMetadata> send(String id, Languages languages, Pair pair) {
    return sendRaw(id, encoded(id, languages, pair));
  }

  private static byte[] encoded(String id, Languages languages, Pair pair) {
    return new WeftSerdes()
        .sentencePair()
        .serializer()
        .serialize("", PairRecords.toRecord(id, languages, pair, Map.of()));
  }

  String sendTo(int partition, String id) throws Exception {
    return sendTo(partition, id, SAMPLE.get(0));
  }

  /** Sends a German pair to one partition, and returns its id once the broker has it. */
  String sendTo(int partition, String id, Pair pair) throws Exception {
    Future<RecordMetadata> sent =
        producer.send(
            new ProducerRecord<>(
                cluster.topics().sentencePairs(), partition, null, encoded(id, GERMAN, pair)));
    producer.flush();
    sent.get();
    return id;
  }

  /** The ids of the results that have been read. */
  List<String> ids() {
    return aligned.stream().map(AlignedPair::getId).toList();
  }

  Future<RecordMetadata> sendRaw(String key, byte[] value) {
    return producer.send(
        new ProducerRecord<>(cluster.topics().sentencePairs(), key.getBytes(UTF_8), value));
  }

  void sendAll(List<Pair> pairs) throws Exception {
    sendAll(GERMAN, pairs);
  }

  void sendAll(Languages languages, List<Pair> pairs) throws Exception {
    for (Future<RecordMetadata> sent :
        pairs.stream().map(pair -> send(pair.source(), languages, pair)).toList()) {
      sent.get();
    }
  }

  /** Reads committed output until a condition holds. */
  void readUntil(BooleanSupplier condition) {
    await()
        .atMost(PATIENCE)
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(1))
        .until(
            () -> {
              for (ConsumerRecord<byte[], byte[]> record : outputs.poll()) {
                if (record.topic().equals(cluster.topics().alignedPairs())) {
                  aligned.add(
                      cluster
                          .serdes()
                          .alignedPair()
                          .deserializer()
                          .deserialize("", record.value()));
                } else {
                  rejected.add(
                      cluster
                          .serdes()
                          .rejectedPair()
                          .deserializer()
                          .deserialize("", record.value()));
                }
              }
              return condition.getAsBoolean();
            });
  }

  /** Reads all that is committed now. */
  void readToEnd() {
    outputs.markEnd();
    readUntil(outputs::reachedEnd);
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
    outputs.close();
  }
}
