package dev.weft.benchmarks.stream;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelManifest;
import dev.weft.benchmarks.Child;
import dev.weft.benchmarks.Programs;
import dev.weft.benchmarks.Waiting;
import dev.weft.schemas.Topics;
import dev.weft.schemas.WeftSerdes;
import dev.weft.store.ModelRecords;
import dev.weft.store.ModelTopic;
import dev.weft.topologies.cluster.Cluster;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code weft serve} as a process on loopback, with its default settings. */
final class Server implements AutoCloseable {
  final Cluster cluster;
  final Child process;
  private final int httpPort = freePort();

  /** With a broker and a job of its own. */
  Server(Path root, String heap) throws IOException, InterruptedException {
    this(root, heap, freePort(), true);
  }

  /** The same, or an aligner alone, beside the broker at a port. */
  Server(Path root, String heap, int port, boolean standsAlone)
      throws IOException, InterruptedException {
    cluster = clusterAt(port);
    List<String> command =
        new ArrayList<>(
            List.of(
                Programs.WEFT,
                "serve",
                "--data-dir",
                root.resolve("serve").toString(),
                "--http-port",
                String.valueOf(httpPort)));
    command.addAll(
        standsAlone
            ? List.of("--port", String.valueOf(port))
            : List.of("--bootstrap-servers", cluster.bootstrapServers()));
    process =
        new Child(
            "serve",
            root,
            command,
            Map.of("JAVA_OPTS", "-Xmx" + heap),
            () -> Programs.get(httpPort, "/health/ready").isPresent());
    Waiting.until("the service is ready", process::isReady);
  }

  static Cluster clusterAt(int port) {
    return new Cluster(
        Map.of("bootstrap.servers", "127.0.0.1:" + port), Topics.DEFAULT, new WeftSerdes());
  }

  private static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  /** The sum of the meters whose name and labels start with a text. */
  double meter(String start) {
    return Programs.get(httpPort, "/metrics")
        .orElseThrow()
        .lines()
        .filter(line -> line.startsWith(start))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
        .sum();
  }

  double heapMegabytes() {
    return meter("jvm_memory_used_bytes{area=\"heap\"") / 1e6;
  }

  /** The live model of a language pair, if it has one. */
  static Optional<ModelManifest> live(ModelTopic topic, Languages languages) {
    return topic.catalogs().stream()
        .filter(catalog -> ModelRecords.languagesOf(catalog).equals(languages))
        .flatMap(catalog -> ModelRecords.find(catalog, catalog.getLive()).stream())
        .findAny();
  }

  /**
   * What the log files of the topics whose names start with a text take on the embedded broker's
   * disk.
   */
  double diskMegabytes(String start) throws IOException {
    try (Stream<Path> folders = Files.list(process.folder.resolve("broker"))) {
      return folders
              .filter(folder -> folder.getFileName().toString().startsWith(start))
              .flatMap(
                  folder ->
                      Stream.ofNullable(
                              folder.toFile().listFiles((parent, name) -> name.endsWith(".log")))
                          .flatMap(Stream::of))
              .mapToLong(File::length)
              .sum()
          / 1e6;
    }
  }

  @Override
  public void close() {
    process.close();
  }
}
