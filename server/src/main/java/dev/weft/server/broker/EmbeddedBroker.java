package dev.weft.server.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.topologies.recovery.Faults;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real Kafka broker and its controller inside this JVM, listening on 127.0.0.1 only. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  static final String CONTROLLER = "CONTROLLER";
  private static final int NODE = 1;

  private final KafkaNode server;
  private final int port;
  private final int controllerPort;
  private final DiskReserve disk;
  private final AtomicBoolean failed = new AtomicBoolean();

  /** Starts a broker whose controller takes any free port. */
  public EmbeddedBroker(Path folder, int port, Map<String, String> overrides) throws IOException {
    this(folder, port, 0, overrides);
  }

  /**
   * Starts a broker on a folder, which is set up if it is new.
   *
   * @param port 0 for any free one; likewise the controller's
   * @param overrides broker settings
   */
  EmbeddedBroker(Path folder, int port, int controllerPort, Map<String, String> overrides)
      throws IOException {
    try (ServerSocket client =
            reserve(port, "--port, or join that broker with --bootstrap-servers");
        ServerSocket controller = reserve(controllerPort, "--controller-port")) {
      this.port = client.getLocalPort();
      this.controllerPort = controller.getLocalPort();
    }
    disk = DiskReserve.of(Files.createDirectories(folder));
    format(folder, NODE, Uuid.randomUuid().toString());
    requireUnlocked(folder);
    Map<String, String> settings = settings(folder);
    settings.putAll(overrides);
    BrokerExits.listen(failed);
    try {
      server = new KafkaNode(settings);
      start();
    } catch (RuntimeException | InternalError e) {
      BrokerExits.forget(failed);
      throw new IOException(
          "cannot start a broker in " + folder + ": " + disk.shortage().orElse(Faults.describe(e)),
          e);
    }
  }

  private void start() {
    try {
      server.start();
    } catch (RuntimeException | InternalError e) {
      close();
      throw e;
    }
  }

  private static ServerSocket reserve(int port, String option) throws IOException {
    try {
      return new ServerSocket(port, 1, InetAddress.getAllByName(HOST)[0]);
    } catch (BindException e) {
      throw new IOException("port " + port + " is in use; choose another with " + option, e);
    }
  }

  /** Kafka finds a second user of its folder only after its controller has written to it. */
  private static void requireUnlocked(Path folder) throws IOException {
    try (FileChannel file =
        FileChannel.open(
            folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      if (file.tryLock() == null) {
        throw new IOException(folder + " is in use by another broker; choose another --data-dir");
      }
    }
  }

  /** Readies a folder for a node that is broker and controller, unless it has been used. */
  public static void format(Path folder, int node, String clusterId) throws IOException {
    if (Files.exists(folder.resolve("meta.properties"))) {
      return;
    }
    try {
      new Formatter()
          .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
          .setNodeId(node)
          .setClusterId(clusterId)
          .addDirectory(folder.toString())
          .setMetadataLogDirectory(folder.toString())
          .setControllerListenerName(CONTROLLER)
          .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
          .run();
    } catch (Exception e) {
      throw new IOException("cannot set up a broker in " + folder + ": " + e.getMessage(), e);
    }
  }

  private Map<String, String> settings(Path folder) {
    Map<String, String> settings = new HashMap<>();
    settings.put("process.roles", "broker,controller");
    settings.put("node.id", String.valueOf(NODE));
    settings.put(
        "listeners",
        "CLIENT://" + address() + "," + CONTROLLER + "://" + HOST + ":" + controllerPort);
    settings.put("listener.security.protocol.map", "CLIENT:PLAINTEXT," + CONTROLLER + ":PLAINTEXT");
    settings.put("inter.broker.listener.name", "CLIENT");
    settings.put("controller.listener.names", CONTROLLER);
    settings.put("controller.quorum.voters", NODE + "@" + HOST + ":" + controllerPort);
    settings.put("log.dirs", folder.toString());
    settings.put("authorizer.class.name", DiskGate.class.getName());
    settings.put(DiskGate.RESERVE, String.valueOf(disk.bytes()));
    settings.put("log.retention.ms", "-1");
    // Without its offsets, a service that was stopped for a week would align everything again.
    settings.put("offsets.retention.minutes", String.valueOf(Integer.MAX_VALUE));
    // An idle controller would write twice a second, also to a disk that is full.
    settings.put("metadata.max.idle.interval.ms", "0");
    settings.put("auto.create.topics.enable", "false");
    settings.put("offsets.topic.num.partitions", "1");
    settings.put("offsets.topic.replication.factor", "1");
    settings.put("transaction.state.log.num.partitions", "1");
    settings.put("transaction.state.log.replication.factor", "1");
    settings.put("transaction.state.log.min.isr", "1");
    settings.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
    settings.put("group.initial.rebalance.delay.ms", "0");
    // There is no other broker to hand over to, and the heap is shared with the aligner.
    settings.put("controlled.shutdown.enable", "false");
    settings.put("log.cleaner.dedupe.buffer.size", String.valueOf(16 << 20));
    return settings;
  }

  /** The value for {@code bootstrap.servers}. */
  public String address() {
    return HOST + ":" + port;
  }

  public int port() {
    return port;
  }

  int controllerPort() {
    return controllerPort;
  }

  DiskReserve disk() {
    return disk;
  }

  /** Whether Kafka has given up, as it does when a write fails. */
  boolean hasFailed() {
    return failed.get();
  }

  /** Why it takes no records now, if so. */
  public Optional<String> trouble() {
    return disk.shortage()
        .or(
            () ->
                hasFailed()
                    ? Optional.of("the broker cannot use " + disk.folder())
                    : Optional.empty());
  }

  @Override
  public void close() {
    try {
      server.stop();
    } finally {
      BrokerExits.forget(failed);
    }
  }
}
