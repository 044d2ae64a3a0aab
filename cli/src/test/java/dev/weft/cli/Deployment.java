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
import dev.weft.cli.broker.EmbeddedBroker;
import dev.weft.schemas.Topics;
import dev.weft.schemas.WeftSerdes;
import dev.weft.store.ModelFile;
import dev.weft.store.ModelTopic;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicCursor;
import dev.weft.topologies.cluster.TopicSetup;
import dev.weft.topologies.records.PairRecords;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/** One set of topics on a test's broker, seen as a crawler and a downstream consumer see it. */
final class Deployment implements AutoCloseable {
  static final Languages GERMAN = new Languages("en", "de");
  static final Duration PATIENCE = Duration.ofSeconds(90);
  static final List<Pair> SAMPLE = sample();

  final Cluster cluster;
  final List<AlignedPair> aligned = new ArrayList<>();
  final List<RejectedPair> rejected = new ArrayList<>();
  private final KafkaProducer<byte[], byte[]> producer;
  private final TopicCursor outputs;

  Deployment(EmbeddedBroker broker, String prefix, WeftSerdes serdes) throws IOException {
    cluster =
        new Cluster(Map.of("bootstrap.servers", broker.address()), new Topics(prefix), serdes);
    new TopicSetup(cluster, 4).ensureAll();
    producer = cluster.producer();
    outputs =
        new TopicCursor(cluster, cluster.topics().alignedPairs(), cluster.topics().rejectedPairs());
  }

  private static List<Pair> sample() {
    try {
      return Files.readAllLines(Path.of(Run.SAMPLE)).stream()
          .map(line -> line.split(" \\|\\|\\| "))
          .map(sides -> Pair.of(sides[0], sides[1]))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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

  String publish(Model model) throws IOException {
    try (ModelTopic topic = cluster.modelTopic()) {
      return topic.publish(ModelFile.of(model), model.description(), live -> true).orElseThrow();
    }
  }

  Future<RecordMetadata> send(String id, Languages languages, Pair pair) {
    return sendRaw(
        id,
        new WeftSerdes()
            .sentencePair()
            .serializer()
            .serialize("", PairRecords.toRecord(id, languages, pair, Map.of())));
  }

  Future<RecordMetadata> sendRaw(String key, byte[] value) {
    return producer.send(
        new ProducerRecord<>(cluster.topics().sentencePairs(), key.getBytes(UTF_8), value));
  }

  void sendAll(List<Pair> pairs) throws Exception {
    for (Future<RecordMetadata> sent :
        pairs.stream().map(pair -> send(pair.source(), GERMAN, pair)).toList()) {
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
