package dev.weft.server.broker;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import kafka.server.BrokerServer;
import kafka.server.ControllerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.server.Server;
import kafka.server.SharedServer;
import kafka.server.StandardFaultHandlerFactory;
import org.apache.kafka.common.errors.BrokerIdNotRegisteredException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.message.RequestHeaderData;
import org.apache.kafka.common.security.auth.KafkaPrincipal;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.controller.ControllerRequestContext;
import org.apache.kafka.image.MetadataImage;
import org.apache.kafka.metadata.bootstrap.BootstrapMetadata;
import org.apache.kafka.metadata.properties.MetaPropertiesEnsemble;
import org.apache.kafka.raft.QuorumConfig;
import org.apache.kafka.server.ServerSocketFactory;
import org.slf4j.LoggerFactory;
import scala.Tuple2;

/**
 * Kafka's controller and broker, started so that every transaction gets its markers.
 *
 * <p>Since Kafka 4.3 the transaction coordinator takes a partition with no leader for a deleted
 * one, and skips its marker. Readers then stop there, until the producer's next commit shows them
 * the aborted records as well. A single broker has such a moment whenever it is fenced while its
 * coordinator runs: when its session expires, and at each start, which it begins as the leader that
 * its last life was. So here a session never expires, and the last life is unregistered before the
 * broker starts. {@link LostMarkers} then mends what is already on the disk.
 */
final class KafkaNode {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final KafkaConfig config;
  private final ControllerServer controller;
  private final BrokerServer broker;

  KafkaNode(Map<String, String> settings) {
    Map<String, String> all = new HashMap<>(settings);
    all.put("broker.session.timeout.ms", String.valueOf(Integer.MAX_VALUE));
    config = KafkaConfig.apply(all, false);
    Tuple2<MetaPropertiesEnsemble, BootstrapMetadata> folder =
        KafkaRaftServer.initializeLogDirs(
            config, LoggerFactory.getLogger(KafkaRaftServer.class), "");
    SharedServer shared =
        new SharedServer(
            config,
            folder._1(),
            Time.SYSTEM,
            Server.initializeMetrics(config, Time.SYSTEM, folder._1().clusterId().orElseThrow()),
            CompletableFuture.completedFuture(
                QuorumConfig.parseVoterConnections(config.quorumConfig().voters())),
            List.of(),
            new StandardFaultHandlerFactory(),
            this::listen);
    controller = new ControllerServer(shared, KafkaRaftServer.configSchema(), folder._2());
    broker = new BrokerServer(shared);
  }

  void start() {
    controller.startup();
    await("the controller is elected", this::unregister);
    await("the controller has forgotten the broker", this::isUnregistered);
    broker.startup();
  }

  private boolean unregister() {
    try {
      controller
          .controller()
          .unregisterBroker(
              new ControllerRequestContext(
                  new RequestHeaderData(), KafkaPrincipal.ANONYMOUS, OptionalLong.empty()),
              config.nodeId())
          .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
          .join();
      return true;
    } catch (CompletionException e) {
      if (e.getCause() instanceof BrokerIdNotRegisteredException) {
        return true;
      }
      if (e.getCause() instanceof RetriableException) {
        return false;
      }
      throw e;
    }
  }

  /** The broker gets its first view of the cluster from the same loader. */
  private boolean isUnregistered() {
    MetadataImage image = controller.metadataCache().currentImage();
    return !image.isEmpty() && image.cluster().broker(config.nodeId()) == null;
  }

  /** Kafka opens the clients' port last of all, so nobody can write while markers are mended. */
  private ServerSocketChannel listen(
      String listener, InetSocketAddress address, int backlog, int bufferBytes) throws IOException {
    if (!listener.equals(EmbeddedBroker.CONTROLLER)) {
      LostMarkers markers = new LostMarkers(broker);
      await("the broker leads its partitions", markers::canBeWritten);
      markers.write();
    }
    return ServerSocketFactory.INSTANCE.openServerSocket(listener, address, backlog, bufferBytes);
  }

  static void await(String what, BooleanSupplier condition) {
    if (!dev.weft.store.time.Time.SYSTEM.await(PATIENCE, condition)) {
      throw new IllegalStateException(
          "waited " + PATIENCE.toSeconds() + " s in vain until " + what);
    }
  }

  void stop() {
    broker.shutdown();
    controller.shutdown();
    broker.awaitShutdown();
    controller.awaitShutdown();
  }
}
