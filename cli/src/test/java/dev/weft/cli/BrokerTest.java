package dev.weft.cli;

import dev.weft.cli.broker.EmbeddedBroker;
import dev.weft.schemas.WeftSerdes;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.service.AlignmentService;
import dev.weft.topologies.service.Limits;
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
  private static final AtomicInteger TESTS = new AtomicInteger();

  @TempDir static Path brokerFolder;
  static EmbeddedBroker broker;
  Deployment weft;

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
    weft = new Deployment(broker, "test" + TESTS.incrementAndGet() + ".", new WeftSerdes());
  }

  @AfterEach
  void closeClients() {
    weft.close();
  }

  AlignmentService startService(Cluster cluster) {
    AlignmentService service =
        new AlignmentService(
            cluster,
            Map.of("state.dir", folder.resolve("state").toString()),
            Limits.DEFAULT,
            new SimpleMeterRegistry());
    service.start();
    return service;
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
