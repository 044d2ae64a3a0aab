package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.topologies.service.AlignmentService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.Test;

/** An aligner, when its folder or its topics change under it. */
class RecoveryIT extends BrokerTest {
  private static final Languages FRENCH = new Languages("en", "fr");
  private static final Pair HOUSE = Pair.of("the house", "la maison");

  private void alignsWith(String version) throws Exception {
    String id = UUID.randomUUID().toString();
    weft.send(id, Deployment.GERMAN, Deployment.SAMPLE.get(0)).get();
    weft.readUntil(() -> weft.ids().contains(id));
    assertThat(weft.aligned.get(weft.ids().indexOf(id)).getModelVersion()).isEqualTo(version);
  }

  private List<String> sendFrench(String name, int count) throws Exception {
    List<String> ids = IntStream.range(0, count).mapToObj(n -> name + n).toList();
    for (Future<RecordMetadata> sent :
        ids.stream().map(id -> weft.send(id, FRENCH, HOUSE)).toList()) {
      sent.get();
    }
    return ids;
  }

  private List<Path> tables(String under) throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve(under))) {
      return files.filter(path -> path.toString().endsWith(".sst")).toList();
    }
  }

  private static void cutInHalf(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
  }

  @Test
  void keepsIntactStoresAndRebuildsDamagedOnes() throws Exception {
    String version = weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE));
    List<String> waiting = sendFrench("waiting", 20);
    try (AlignmentService unused = startService(weft.cluster)) {
      alignsWith(version);
    }
    Path table =
        tables("state").stream()
            .max(Comparator.comparing(path -> path.toFile().length()))
            .orElseThrow();
    FileTime written = Files.getLastModifiedTime(table);
    try (AlignmentService unused = startService(weft.cluster)) {
      alignsWith(version);
    }
    assertThat(Files.getLastModifiedTime(table)).isEqualTo(written);

    for (Path file : tables("state")) {
      cutInHalf(file);
    }
    try (AlignmentService unused = startService(weft.cluster)) {
      alignsWith(version);
      weft.publish(Deployment.train(FRENCH, List.of(HOUSE)));
      weft.readUntil(() -> weft.ids().containsAll(waiting));
    }
    weft.readToEnd();
    assertThat(weft.ids()).hasSize(23);
  }

  @Test
  void alignsAddedPartitionsAndKeepsThePairsThatWait() throws Exception {
    String version = weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE));
    List<String> sent = new ArrayList<>(sendFrench("before", 30));
    try (AlignmentService unused = startService(weft.cluster)) {
      alignsWith(version);
      weft.addPartitions(6);
      sent.add(weft.sendTo(5, "while running"));
      weft.readUntil(() -> weft.ids().contains("while running"));
    }
    weft.addPartitions(7);
    sent.add(weft.sendTo(6, "while stopped"));
    try (AlignmentService unused = startService(weft.cluster)) {
      weft.publish(Deployment.train(FRENCH, List.of(HOUSE)));
      weft.readUntil(() -> weft.ids().containsAll(sent));
    }
    weft.readToEnd();
    assertThat(weft.ids()).hasSize(sent.size() + 1);
  }

  @Test
  void followsTopicsThatAreCreatedAnew() throws Exception {
    String models = weft.cluster.topics().models();
    String first =
        weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE.subList(0, 9)));
    try (AlignmentService unused = startService(weft.cluster)) {
      alignsWith(first);
    }
    weft.recreate(models, 1);
    String second = weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE));
    try (AlignmentService unused = startService(weft.cluster)) {
      alignsWith(second);

      weft.recreate(models, 1);
      // With fewer partitions than the changelog has.
      weft.recreate(weft.cluster.topics().sentencePairs(), 2);
      String third =
          weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE.subList(0, 20)));
      await()
          .atMost(Deployment.PATIENCE)
          .until(() -> meters.find("weft.model.age").tag("version", third).gauge() != null);
      weft.sendTo(1, "anew");
      weft.readUntil(() -> weft.ids().contains("anew"));
      assertThat(meters.get("weft.model.refusals").functionCounter().count()).isZero();
    }
  }
}
