package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.schemas.WeftSerdes;
import dev.weft.server.broker.DurableBroker;
import dev.weft.topologies.cluster.AdminCalls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

/** {@code weft serve} as a process, with its own broker and its default settings. */
class ServeIT extends Folder {
  private final int port = WeftProcess.freePort();

  private WeftProcess serve(Object... options) throws IOException {
    return new WeftProcess(
            folder,
            Map.of(),
            "serve",
            "--data-dir",
            folder.resolve("data"),
            "--port",
            port,
            "--http-port",
            0,
            List.of(options))
        .onceReady();
  }

  private boolean modelStoreIsOnDisk() throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("data/state/weft/global"))) {
      return files.anyMatch(path -> path.toString().endsWith(".sst"));
    }
  }

  @Test
  void comesBackOnItsOwnFolderAfterAKill() throws Exception {
    Model large = Deployment.large(2500);
    String version;
    try (WeftProcess killed = serve();
        Deployment weft = new Deployment("127.0.0.1:" + port, "", new WeftSerdes())) {
      version = weft.publish(large);
      await()
          .atMost(Deployment.PATIENCE)
          .ignoreExceptions()
          .until(() -> killed.log().contains("serving model") && modelStoreIsOnDisk());
    }
    try (WeftProcess again = serve("--every", "2s");
        Deployment weft = new Deployment("127.0.0.1:" + port, "", new WeftSerdes());
        AdminCalls calls = new AdminCalls(weft.cluster)) {
      weft.sendTo(0, "after");
      weft.readUntil(() -> !weft.aligned.isEmpty());
      // The pair waited, as that model did not know it.
      assertThat(again.log())
          .containsSubsequence(
              "serving model " + version, "serving model " + weft.aligned.get(0).getModelVersion());
      assertThat(again.log()).contains("rebuilding the state").doesNotContain("WARN", "ERROR");
      for (String route : ReleasedSurfaceTest.released("routes.txt")) {
        assertThat(again.get(route).statusCode()).as(route).isEqualTo(200);
      }
      weft.sendTo(0, "no text", Pair.of("https://example.org/a", "Der Hund ist alt ."));
      List<String> meters = ReleasedSurfaceTest.released("meters.txt");
      await()
          .atMost(Deployment.PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(
                          again
                              .get("/metrics")
                              .body()
                              .lines()
                              .map(line -> line.replaceAll("=\"[^\"]*\"| .*", "")))
                      .containsAll(meters));
      assertThat(again.get("/metrics").body())
          .contains(
              ReleasedSurfaceTest.released("stages.txt").stream()
                  .map(stage -> "{stage=\"" + stage + "\"}")
                  .toList());
      List<String> topics = ReleasedSurfaceTest.released("topics.txt");
      assertThat(calls.layout(Set.copyOf(topics)).topics()).containsOnlyKeys(topics);
      assertThat(calls.settings("sentence-pairs")).containsEntry("retention.ms", "-1");
      assertThat(calls.settings("aligned-pairs")).containsEntry("retention.ms", "-1");
    }
  }

  @Test
  void deletesRecordsOnlyIfAskedTo() throws Exception {
    try (DurableBroker broker = new DurableBroker(folder, 0, 0, Duration.ofSeconds(1));
        Deployment weft = new Deployment(broker.address(), "", new WeftSerdes())) {
      weft.sendTo(0, "old");
      TopicPartition partition = new TopicPartition("sentence-pairs", 0);
      try (KafkaConsumer<byte[], byte[]> consumer = weft.cluster.consumer()) {
        await()
            .atMost(Deployment.PATIENCE)
            .pollInSameThread()
            .until(() -> consumer.beginningOffsets(List.of(partition)).get(partition) == 1);
      }
      Run.weft("serve", weft.options(), "--retention", "1d").failsWith(2, "retention.ms");
    }
  }
}
