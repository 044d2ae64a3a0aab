package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.schemas.Topics;
import dev.weft.topologies.cluster.AdminCalls;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicSetup;
import dev.weft.topologies.service.AlignmentService;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the commands wait for, and what they do not. */
class PatienceIT extends BrokerTest {

  @Test
  void waitsForABrokerThatIsSlowToAnswer() throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    try (ServerSocket slow = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        Socket real = new Socket(InetAddress.getLoopbackAddress(), broker.port())) {
      Future<?> unused =
          threads.submit(
              () -> {
                try (Socket client = slow.accept()) {
                  Thread.sleep(6000);
                  Future<?> unusedBack =
                      threads.submit(
                          () -> real.getInputStream().transferTo(client.getOutputStream()));
                  return client.getInputStream().transferTo(real.getOutputStream());
                }
              });

      try (AdminCalls calls = new AdminCalls(weft.cluster)) {
        Cluster far = weft.with("bootstrap.servers", "127.0.0.1:" + slow.getLocalPort());
        String name = far.topics().models();
        assertThat(new TopicSetup(far, 1).ensure(name)).isEqualTo(calls.layout(List.of(name)));
      }
    } finally {
      threads.shutdownNow();
    }
  }

  @Test
  void doesNotWaitOutItsTimeOutWhereNobodyListens() {
    int port = WeftProcess.freePort();
    Run.weft("read", "--bootstrap-servers", "127.0.0.1:" + port)
        .failsWith(
            1, "cannot reach the cluster at 127.0.0.1:" + port, "no broker accepts a connection");
  }

  @Test
  void givesUpOnAReadThatStandsStill() throws Exception {
    weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE.subList(0, 1)));
    weft.sendAll(Deployment.SAMPLE);
    // The broker holds back each fetch, as it has too little to send.
    Path stuck =
        file(
            "kafka",
            "consumer.fetch.min.bytes=10000000\nconsumer.fetch.max.wait.ms=20000\nconsumer.default.api.timeout.ms=2000\n");
    Run.weft("models", "list", weft.options(), "--config", stuck)
        .failsWith(1, "models made no progress for 2 s");

    weft.recreate(weft.cluster.topics().models(), 1);
    retrain("--config", stuck).failsWith(1, "sentence-pairs made no progress for 2 s");

    try (WeftProcess job =
        new WeftProcess(
            folder,
            Map.of(),
            "retrain",
            weft.options(),
            "--config",
            stuck,
            "--every",
            "1m",
            "--stall-timeout",
            "1s",
            "--data-dir",
            folder,
            "--http-port",
            0)) {
      await().atMost(Deployment.PATIENCE).until(() -> job.log().contains("retraining has stalled"));
      assertThat(job.get("/health/live").body()).contains("sentence-pairs made no progress");
    }
  }

  @Test
  void sendsEverythingToTopicsThatItHasJustCreated() {
    for (int run = 0; run < 3; run++) {
      Topics topics = new Topics("new" + run + ".");
      Run.weft(
              "send",
              "--bootstrap-servers",
              broker.address(),
              "--topic-prefix",
              topics.prefix(),
              "--partitions",
              64,
              "-i",
              Run.SAMPLE)
          .lines();
      try (AdminCalls calls = new AdminCalls(weft.cluster)) {
        String name = topics.sentencePairs();
        assertThat(
                calls.ends(calls.layout(List.of(name)).partitions(name)).values().stream()
                    .mapToLong(end -> end)
                    .sum())
            .isEqualTo(241);
      }
    }
  }

  @Test
  void aSignalEndsFollowingAndKeepsWhatWasRead() throws Exception {
    weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE));
    weft.sendAll(Deployment.SAMPLE);
    try (AlignmentService unused = startService(weft.cluster)) {
      weft.readUntil(() -> weft.aligned.size() == 241);
    }
    Path out = Files.createDirectory(folder.resolve("out"));
    long whole = Run.weft("read", weft.options()).out().getBytes(UTF_8).length;
    try (WeftProcess read =
        new WeftProcess(
            folder, Map.of(), "read", weft.options(), "--follow", "-o", out.resolve("results"))) {
      await()
          .atMost(Deployment.PATIENCE)
          .until(
              () -> Stream.of(out.toFile().listFiles()).anyMatch(part -> part.length() == whole));
      assertThat(read.stop().err()).isEmpty();
    }
    assertThat(out.toFile().list()).containsExactly("results");
    assertThat(Files.readAllLines(out.resolve("results"))).hasSize(241);
  }
}
