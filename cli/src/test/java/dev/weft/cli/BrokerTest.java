package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.schemas.WeftSerdes;
import dev.weft.server.broker.EmbeddedBroker;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicSetup;
import dev.weft.topologies.recovery.Health;
import dev.weft.topologies.service.AlignmentService;
import dev.weft.topologies.service.Limits;
import dev.weft.topologies.service.ServiceSettings;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A base for tests that share one real broker; each has topics of its own. */
abstract class BrokerTest extends Folder {
  /** As many as users get on a small machine. */
  static final int THREADS = 2;

  private static final AtomicInteger TESTS = new AtomicInteger();

  @TempDir static Path brokerFolder;
  static EmbeddedBroker broker;
  Deployment weft;
  final MeterRegistry meters = new SimpleMeterRegistry();

  @BeforeAll
  static void startBroker() throws IOException {
    broker = new EmbeddedBroker(brokerFolder, 0, Map.of());
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  @BeforeEach
  void createTopics() throws IOException {
    weft =
        new Deployment(broker.address(), "test" + TESTS.incrementAndGet() + ".", new WeftSerdes());
  }

  @AfterEach
  void closeClients() {
    weft.close();
  }

  AlignmentService startService(Cluster cluster) {
    return AlignmentService.start(
        new TopicSetup(cluster, 4),
        new ServiceSettings(folder.resolve("state"), THREADS, Limits.DEFAULT),
        meters);
  }

  static void awaitReady(Health part) {
    await()
        .atMost(Deployment.PATIENCE)
        .untilAsserted(() -> assertThat(part.whyNotReady()).isEmpty());
  }

  Run retrain(Object... options) {
    return Run.weft("retrain", weft.options(), "--data-dir", folder, List.of(options));
  }

  /** The version and state of each row of {@code weft models list}. */
  List<String> versions() {
    return Run.weft("models", "list", weft.options()).lines().stream()
        .skip(1)
        .map(row -> row.split("\t", -1))
        .map(cells -> cells[1] + " " + cells[2])
        .toList();
  }
}
