package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.avro.AlignedPair;
import dev.weft.store.ModelFile;
import dev.weft.store.ModelFolder;
import dev.weft.store.ModelRecords;
import dev.weft.store.ModelTopic;
import dev.weft.topologies.cluster.TopicCursor;
import dev.weft.topologies.service.AlignmentService;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

class ModelsOnABrokerIT extends BrokerTest {
  private static Model model(int pairs) {
    return Deployment.train(Deployment.GERMAN, Deployment.SAMPLE.subList(0, pairs));
  }

  @Test
  void publishesPullsAndRollsBack() throws IOException {
    String first = weft.publish(model(10));
    Run.weft(
            "train",
            "-i",
            Run.SAMPLE,
            "--source-lang",
            "en",
            "--target-lang",
            "de",
            "--model",
            folder.resolve("trained"))
        .lines();
    String second = ModelFolder.load(folder.resolve("trained")).version();

    Run.weft("models", "publish", weft.options(), "--model", folder.resolve("trained")).lines();
    assertThat(versions()).containsExactly(second + " live", first + " kept");
    Run.weft("models", "pull", weft.options(), "--model", folder.resolve("pulled")).lines();
    assertThat(folder.resolve("pulled/model.weft"))
        .hasSameBinaryContentAs(folder.resolve("trained/model.weft"));
    Run.weft("models", "rollback", weft.options()).lines();
    assertThat(versions()).containsExactly(second + " kept", first + " live");
    Run.weft("models", "rollback", weft.options()).failsWith(1, "no version before " + first);
    Run.weft("models", "pull", weft.options(), "--model", folder, "0000")
        .failsWith(1, "no version 0000");
  }

  @Test
  void retiresAllButThreeVersions() throws IOException {
    List<String> published = new ArrayList<>();
    for (int pairs = 1; pairs <= 5; pairs++) {
      published.add(weft.publish(model(pairs)));
    }
    assertThat(versionsWithChunks()).containsExactlyInAnyOrderElementsOf(published.subList(2, 5));
  }

  /** As compaction would leave the topic. */
  private Set<String> versionsWithChunks() {
    Set<String> keys = new HashSet<>();
    try (TopicCursor cursor = new TopicCursor(weft.cluster, weft.cluster.topics().models())) {
      for (cursor.markEnd(); !cursor.reachedEnd(); ) {
        for (ConsumerRecord<byte[], byte[]> record : cursor.poll()) {
          keys.remove(new String(record.key(), UTF_8));
          if (record.value() != null) {
            keys.add(new String(record.key(), UTF_8));
          }
        }
      }
    }
    return keys.stream()
        .filter(key -> key.startsWith("chunk/"))
        .map(key -> key.split("/", -1)[3])
        .collect(Collectors.toSet());
  }

  @Test
  void ofPublishersThatExpectTheSameLiveVersionExactlyOneWins() throws Exception {
    Optional<String> first = Optional.of(weft.publish(model(1)));
    List<Optional<String>> results =
        new Workers(3, Progress.SILENT)
            .map(
                3,
                n -> {
                  Model model = model(2 + n);
                  try (ModelTopic topic = weft.cluster.modelTopic()) {
                    return topic.publish(ModelFile.of(model), model.description(), first::equals);
                  } catch (IOException e) {
                    throw new UncheckedIOException(e);
                  }
                });

    List<String> winners = results.stream().flatMap(Optional::stream).toList();
    assertThat(winners).hasSize(1);
    assertThat(versions()).containsExactly(winners.get(0) + " live", first.get() + " kept");
  }

  @Test
  void aPublisherThatDiesBeforeItsCommitLeavesNoTrace() throws Exception {
    String first = weft.publish(model(1));
    Map<String, Object> settings = weft.cluster.producerSettings();
    settings.put("transactional.id", "weft-publisher-" + weft.cluster.topics().models());
    KafkaProducer<String, byte[]> dying =
        new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
    dying.initTransactions();
    dying.beginTransaction();
    for (Map.Entry<String, byte[]> record : ModelRecords.of(model(2)).entrySet()) {
      dying
          .send(
              new ProducerRecord<>(
                  weft.cluster.topics().models(), record.getKey(), record.getValue()))
          .get();
    }
    dying.close(Duration.ZERO);

    assertThat(versions()).containsExactly(first + " live");
    assertThat(List.of(weft.publish(model(3)), first))
        .containsExactlyInAnyOrderElementsOf(versionsWithChunks());
  }

  @Test
  void swapsInAModelOfOver100MegabytesWhileTheOldOneServes() throws Exception {
    String small = weft.publish(model(100));
    Model large = Deployment.large(7000);
    try (AlignmentService service = startService(weft.cluster)) {
      weft.sendAll(Deployment.SAMPLE.subList(0, 1));
      weft.readUntil(() -> !weft.aligned.isEmpty());
      String version = weft.publish(large);
      weft.readUntil(
          () -> {
            assertThat(weft.send("", Deployment.GERMAN, Deployment.SAMPLE.get(0)))
                .succeedsWithin(Deployment.PATIENCE);
            return weft.aligned.get(weft.aligned.size() - 1).getModelVersion().equals(version);
          });
      assertThat(weft.aligned.stream().map(AlignedPair::getModelVersion).distinct())
          .containsExactly(small, version);
      assertThat(service.whyNotReady()).isEmpty();
    }
    Run.weft("models", "pull", weft.options(), "--model", folder).lines();
    assertThat(Files.size(folder.resolve("model.weft"))).isGreaterThan(100L << 20);
  }

  @Test
  void aCatalogThatCannotBeReadIsNotReplaced() throws Exception {
    String first = weft.publish(model(1));
    try (KafkaProducer<byte[], byte[]> producer = weft.cluster.producer()) {
      producer
          .send(
              new ProducerRecord<>(
                  weft.cluster.topics().models(), "catalog/en/de".getBytes(UTF_8), new byte[] {7}))
          .get();
    }
    assertThatThrownBy(() -> weft.publish(model(2))).hasMessageContaining("is unreadable");
    assertThat(versionsWithChunks()).containsExactly(first);
  }

  @Test
  void checksTopicsThatExist() throws Exception {
    try (Admin admin = Admin.create(weft.cluster.adminSettings())) {
      admin
          .createTopics(
              List.of(
                  new NewTopic("deleting.models", 1, (short) 1),
                  new NewTopic("split.models", 2, (short) 1)))
          .all()
          .get();
    }
    Run.weft(
            "models",
            "list",
            "--bootstrap-servers",
            broker.address(),
            "--topic-prefix",
            "deleting.")
        .failsWith(1, "cleanup.policy=delete", "compact");
    Run.weft("models", "list", "--bootstrap-servers", broker.address(), "--topic-prefix", "split.")
        .failsWith(1, "2 partitions");
  }

  @Test
  void updatesTravelAsDifferencesAndEachCanBeServedPulledAndRolledBackTo() throws Exception {
    Model model = Deployment.large(300);
    ModelFile base = ModelFile.of(model);
    List<String> published = new ArrayList<>(List.of(weft.publish(model)));
    try (ModelTopic topic = weft.cluster.modelTopic()) {
      for (Pair pair : Deployment.SAMPLE.subList(0, 4)) {
        Trainer trainer = new Trainer(TrainingOptions.of(Deployment.GERMAN).from(model));
        trainer.add(pair);
        model = trainer.train();
        ModelFile file = ModelFile.of(model);
        published.add(topic.publish(file, base, model.description(), live -> true).orElseThrow());
        base = file;
      }
    }
    assertThat(versionsWithChunks()).containsExactly(published.get(0));

    Run.weft("models", "rollback", weft.options()).lines();
    try (AlignmentService unused = startService(weft.cluster)) {
      weft.sendTo(0, "1");
      weft.readUntil(() -> !weft.aligned.isEmpty());
    }
    Run.weft("models", "pull", weft.options(), "--model", folder, published.get(4)).lines();

    assertThat(weft.aligned.get(0).getModelVersion()).isEqualTo(published.get(3));
    assertThat(ModelFolder.load(folder).version()).isEqualTo(published.get(4));
  }
}
