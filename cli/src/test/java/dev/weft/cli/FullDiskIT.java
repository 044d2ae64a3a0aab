package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.schemas.WeftSerdes;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.Test;

/** {@code weft serve} on a small file system of its own, which {@code .ci/run} mounts. */
class FullDiskIT extends Folder {
  private final Path disk = Path.of(System.getProperty("weft.small.disk"));
  private final Path filler = disk.resolve("filler");

  private void fillUpTo(long freeBytes) throws IOException {
    byte[] block = new byte[4096];
    try (OutputStream out = Files.newOutputStream(filler)) {
      while (disk.toFile().getUsableSpace() > freeBytes) {
        out.write(block);
      }
    } catch (IOException e) {
      assertThat(e).hasMessageContaining("No space left");
    }
  }

  @Test
  void aModelThatFindsNoRoomNamesItsFile() throws IOException {
    Path model = Files.createDirectory(disk.resolve("model"));
    fillUpTo(0);
    try {
      Run.weft("train", "-i", Run.SAMPLE, "--model", model)
          .failsWith(1, model.resolve("model.weft") + ": cannot be written", "No space left");
    } finally {
      Files.delete(filler);
    }
  }

  @Test
  void saysThatTheDiskIsFullAndGoesOnOnceItIsNot() throws Exception {
    int port = WeftProcess.freePort();
    try (WeftProcess serve =
        new WeftProcess(
            folder,
            Map.of(),
            "serve",
            "--data-dir",
            disk.resolve("data"),
            "--port",
            port,
            "--http-port",
            0)) {
      await().atMost(Deployment.PATIENCE).until(serve::isReady);
      try (Deployment weft = new Deployment("127.0.0.1:" + port, "", new WeftSerdes())) {
        weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE));

        // The broker's reserve is touched: it turns records away, and stays up.
        fillUpTo(20 << 20);
        Future<RecordMetadata> held =
            weft.send("held", Deployment.GERMAN, Deployment.SAMPLE.get(0));
        await().atMost(Deployment.PATIENCE).until(() -> serve.log().contains("is full"));
        assertThat(serve.get("/health/ready").body()).contains("is full");
        Path impatient = file("kafka", "delivery.timeout.ms=3000\nrequest.timeout.ms=2000\n");
        Run refused = Run.weft("send", weft.options(), "--config", impatient, "-i", Run.SAMPLE);
        assertThat(refused.err())
            .contains("cannot write to the topic sentence-pairs: a broker's disk is nearly full");
        assertThat(Run.weft("models", "list", weft.options()).lines()).hasSize(2);
        assertThat(held).isNotDone();
        Files.delete(filler);
        weft.readUntil(() -> weft.ids().contains("held"));

        // Another program takes the last byte, and a write of the broker's own fails.
        weft.sendAll(Deployment.SAMPLE);
        fillUpTo(0);
        try (Admin admin = Admin.create(weft.cluster.adminSettings())) {
          Future<?> unused = admin.createTopics(List.of(new NewTopic("more", 50, (short) 1))).all();
          await().atMost(Deployment.PATIENCE).until(() -> serve.log().contains("has stopped"));
          admin.close(Duration.ZERO);
        }
        Files.delete(filler);
        weft.sendTo(0, "after");
        weft.readUntil(() -> weft.aligned.size() >= 243);
        await().atMost(Deployment.PATIENCE).until(serve::isReady);
        weft.readToEnd();
        assertThat(weft.ids()).hasSize(243).contains("after");
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError(serve.log(), e);
      }
    }
  }
}
