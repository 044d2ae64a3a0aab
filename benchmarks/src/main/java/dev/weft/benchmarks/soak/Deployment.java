package dev.weft.benchmarks.soak;

import static java.util.Objects.requireNonNull;

import dev.weft.benchmarks.Child;
import dev.weft.benchmarks.Programs;
import dev.weft.benchmarks.Waiting;
import dev.weft.cli.console.Resources;
import dev.weft.schemas.Topics;
import dev.weft.schemas.WeftSerdes;
import dev.weft.server.broker.EmbeddedBroker;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicSetup;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * Three brokers, two aligners and two retraining jobs, or one stand-alone service, as processes on
 * loopback.
 */
final class Deployment {
  private static final int BROKERS = 3;
  private static final int PARTITIONS = 6;
  private static final String HOST = "127.0.0.1";
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /** The soak's own clients must not be what is measured. Weft's processes keep their defaults. */
  private static final Map<String, String> QUICK_CLIENTS =
      Map.of(
          "request.timeout.ms",
          "4000",
          "delivery.timeout.ms",
          "300000",
          "socket.connection.setup.timeout.ms",
          "2000",
          "linger.ms",
          "250");

  final Cluster cluster;
  final List<Child> brokers = new ArrayList<>();
  final List<Child> aligners = new ArrayList<>();
  final List<Child> jobs = new ArrayList<>();
  private final Path root;
  private final String javaOptions;
  private final Resources resources;
  private final Admin admin;
  private final Set<Integer> ports = new HashSet<>();

  /**
   * Starts the processes.
   *
   * @param disk the folder of a stand-alone service; null for a cluster
   */
  Deployment(Path root, @Nullable Path disk, String javaOptions, Resources resources)
      throws Exception {
    this.javaOptions = javaOptions;
    this.root = root;
    this.resources = resources;
    List<String> clients =
        Stream.generate(() -> HOST + ":" + freePort()).limit(disk == null ? BROKERS : 1).toList();
    Map<String, String> properties = new HashMap<>(QUICK_CLIENTS);
    properties.put("bootstrap.servers", String.join(",", clients));
    cluster = new Cluster(properties, Topics.DEFAULT, new WeftSerdes());
    admin = Admin.create(cluster.adminSettings());
    resources.add(() -> admin.close(Duration.ZERO));
    if (disk == null) {
      startCluster(clients);
    } else {
      startAlone(disk, clients.get(0).substring(HOST.length() + 1));
    }
  }

  private void startAlone(Path disk, String port) throws IOException, InterruptedException {
    int httpPort = freePort();
    aligners.add(
        start(
            "service",
            List.of(
                "serve",
                "--data-dir",
                disk.toString(),
                "--port",
                port,
                "--http-port",
                String.valueOf(httpPort)),
            () -> Programs.get(httpPort, "/health/ready").isPresent()));
    Waiting.until("the service is ready", this::isHealthy);
  }

  private void startCluster(List<String> clients) throws Exception {
    List<String> controllers =
        Stream.generate(() -> HOST + ":" + freePort()).limit(BROKERS).toList();
    String id = Uuid.randomUuid().toString();
    for (int node = 0; node < BROKERS; node++) {
      brokers.add(broker(node, id, clients.get(node), controllers));
    }
    Waiting.until("the brokers are up", () -> brokers.stream().allMatch(Child::isReady));
    new TopicSetup(cluster, PARTITIONS).ensureAll();
    new TopicSetup(cluster, PARTITIONS).ensureForDocuments();
    aligners.add(service("aligner-1", "serve", "--threads", "1"));
    aligners.add(service("aligner-2", "serve", "--threads", "1"));
    jobs.add(service("job-1", "retrain", "--every", "5m", "--threads", "1"));
    jobs.add(service("job-2", "retrain", "--every", "5m", "--threads", "1"));
  }

  /**
   * Below the range from which the system gives ports to clients, so a restart finds its own free.
   */
  private int freePort() {
    while (true) {
      int port = ThreadLocalRandom.current().nextInt(20_000, 32_000);
      try (ServerSocket unused = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        if (ports.add(port)) {
          return port;
        }
      } catch (IOException e) {
        ports.add(port);
      }
    }
  }

  private Child broker(int node, String clusterId, String address, List<String> controllers)
      throws Exception {
    String name = "broker-" + node;
    String folder = root.resolve(name).toString();
    String voters =
        IntStream.range(0, BROKERS)
            .mapToObj(n -> n + "@" + controllers.get(n))
            .collect(Collectors.joining(","));
    Path settings =
        Files.writeString(
            root.resolve(name + ".properties"),
            """
            process.roles=broker,controller
            node.id=%d
            listeners=PLAINTEXT://%s,CONTROLLER://%s
            controller.listener.names=CONTROLLER
            controller.quorum.voters=%s
            log.dirs=%s
            auto.create.topics.enable=false
            default.replication.factor=3
            min.insync.replicas=2
            offsets.topic.num.partitions=3
            transaction.state.log.num.partitions=3
            num.network.threads=1
            num.io.threads=2
            """
                .formatted(node, address, controllers.get(node), voters, folder));
    EmbeddedBroker.format(Path.of(folder), node, clusterId);
    List<String> command =
        List.of(
            JAVA,
            "-Xmx1g",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-Dorg.slf4j.simpleLogger.defaultLogLevel=error",
            "-Dorg.slf4j.simpleLogger.showDateTime=true",
            "-cp",
            System.getProperty("java.class.path"),
            "kafka.Kafka",
            settings.toString());
    return resources.add(new Child(name, root, command, Map.of(), () -> isInSync(node)));
  }

  /** A second broker must not fail before the first has caught up. */
  private boolean isInSync(int node) {
    try {
      Set<String> names =
          admin.listTopics(new ListTopicsOptions().listInternal(true)).names().get();
      return admin.describeCluster().nodes().get().stream().anyMatch(broker -> broker.id() == node)
          && admin.describeTopics(names).allTopicNames().get().values().stream()
              .flatMap(topic -> topic.partitions().stream())
              .allMatch(
                  partition -> partition.isr().stream().anyMatch(broker -> broker.id() == node));
    } catch (ExecutionException e) {
      return false;
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  private Child service(String name, String... words) throws IOException {
    int port = freePort();
    List<String> command = new ArrayList<>(List.of(words));
    command.addAll(
        List.of("--data-dir", root.resolve(name).toString(), "--http-port", String.valueOf(port)));
    return weft(name, command, () -> Programs.get(port, "/health/ready").isPresent());
  }

  /** Starts a command on this cluster. */
  Child weft(String name, List<String> words, BooleanSupplier ready) throws IOException {
    return start(
        name,
        Stream.concat(words.stream(), Stream.of("--bootstrap-servers", cluster.bootstrapServers()))
            .toList(),
        ready);
  }

  private Child start(String name, List<String> words, BooleanSupplier ready) throws IOException {
    List<String> command = new ArrayList<>(List.of(Programs.WEFT));
    command.addAll(words);
    // RocksDB unpacks its library there, and a process that is killed leaves it behind.
    Path temporary = Files.createDirectories(root.resolve("tmp"));
    return resources.add(
        new Child(
            name,
            root,
            command,
            Map.of("JAVA_OPTS", "-Xmx2g " + javaOptions + " -Djava.io.tmpdir=" + temporary),
            ready));
  }

  boolean isHealthy() {
    return Stream.of(aligners, jobs, brokers).flatMap(List::stream).allMatch(Child::isReady);
  }

  /** Adds partitions to the input, and returns how many it has now. */
  int addPartitions(int more) throws ExecutionException, InterruptedException {
    String input = cluster.topics().sentencePairs();
    int total =
        requireNonNull(admin.describeTopics(List.of(input)).allTopicNames().get().get(input))
                .partitions()
                .size()
            + more;
    admin.createPartitions(Map.of(input, NewPartitions.increaseTo(total))).all().get();
    return total;
  }

  /** Whether a transaction has written results, and has not ended. */
  boolean isWritingResults() throws ExecutionException, InterruptedException {
    String results = cluster.topics().alignedPairs();
    List<TopicPartition> partitions =
        IntStream.range(0, PARTITIONS).mapToObj(n -> new TopicPartition(results, n)).toList();
    return admin.describeProducers(partitions).all().get().values().stream()
        .flatMap(partition -> partition.activeProducers().stream())
        .anyMatch(producer -> producer.currentTransactionStartOffset().isPresent());
  }

  /** Reads what is written to the models topic from now on, committed or not. */
  KafkaConsumer<String, byte[]> tailOfModels() throws ExecutionException, InterruptedException {
    long end = endOfModels(IsolationLevel.READ_UNCOMMITTED);
    Map<String, Object> settings = cluster.consumerSettings();
    settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted");
    KafkaConsumer<String, byte[]> consumer =
        new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
    TopicPartition models = new TopicPartition(cluster.topics().models(), 0);
    consumer.assign(List.of(models));
    consumer.seek(models, end);
    return consumer;
  }

  /** Where the models topic ends, with the records of an open transaction or without them. */
  long endOfModels(IsolationLevel level) throws ExecutionException, InterruptedException {
    TopicPartition models = new TopicPartition(cluster.topics().models(), 0);
    return admin
        .listOffsets(Map.of(models, OffsetSpec.latest()), new ListOffsetsOptions(level))
        .partitionResult(models)
        .get()
        .offset();
  }
}
