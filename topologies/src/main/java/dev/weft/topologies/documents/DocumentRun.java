package dev.weft.topologies.documents;

import dev.weft.store.time.Stalls;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.GroupLag;
import dev.weft.topologies.cluster.Layout;
import dev.weft.topologies.recovery.Alarm;
import dev.weft.topologies.recovery.Background;
import dev.weft.topologies.recovery.Opening;
import dev.weft.topologies.recovery.RegistryRetry;
import dev.weft.topologies.recovery.Restores;
import dev.weft.topologies.recovery.StreamsRun;
import dev.weft.topologies.recovery.Supervisor;
import dev.weft.topologies.service.ServiceSettings;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One life of the documents' Kafka Streams client, and of the thread that follows its commits. */
final class DocumentRun implements Supervisor.Run {
  private static final Logger LOG = LoggerFactory.getLogger(DocumentRun.class);

  /** Well over the work on the largest record, with an encoder, on a busy machine. */
  private static final Duration LONGEST_DOCUMENT = Duration.ofMinutes(30);

  final StreamsRun streams;
  private final RegistryRetry registry = new RegistryRetry();
  private final Aligners aligners;
  private final String topic;
  private final Duration stallTimeout;
  private final Runnable onRunning;
  private final Stalls<Integer> stalls;
  private final Alarm alarm;
  private final GroupLag input;
  private final ScheduledExecutorService looking;
  private volatile long lag;

  DocumentRun(
      Cluster cluster,
      Layout layout,
      ServiceSettings settings,
      Aligners aligners,
      MeterRegistry meters,
      Runnable onRunning)
      throws IOException {
    this.aligners = aligners;
    this.onRunning = onRunning;
    topic = cluster.topics().documentPairs();
    stallTimeout = settings.stallTimeout();
    stalls = new Stalls<>(cluster.time());
    alarm = new Alarm(DocumentService.ACTIVITY, stallTimeout, cluster.time());
    Topology topology =
        DocumentTopology.build(
            new DocumentTopology.Parts(
                cluster.topics(), cluster.serdesForInput(), aligners, registry, meters));
    try (Opening opening = new Opening()) {
      streams =
          opening.add(
              new StreamsRun(
                  cluster,
                  layout,
                  new StreamsRun.Application(
                      config(cluster, settings),
                      config -> new KafkaStreams(topology, config),
                      List.of(),
                      new Restores(cluster.time()),
                      meters)));
      input = new GroupLag(cluster, cluster.documentsId(), topic);
      opening.succeed();
    }
    looking = Background.everySecond("weft-documents-watch", this::look);
  }

  private static StreamsConfig config(Cluster cluster, ServiceSettings settings) {
    Properties properties =
        cluster.streamsSettings(
            cluster.documentsId(),
            Map.of(
                StreamsConfig.STATE_DIR_CONFIG, settings.stateFolder().toString(),
                StreamsConfig.NUM_STREAM_THREADS_CONFIG, String.valueOf(settings.threads()),
                StreamsConfig.POLL_MS_CONFIG, "200"));
    // A thread commits between two polls, so no document's pairs wait for the next one's.
    properties.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.MAX_POLL_RECORDS_CONFIG), "1");
    properties.put(
        StreamsConfig.mainConsumerPrefix(ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG),
        String.valueOf(LONGEST_DOCUMENT.toMillis()));
    return new StreamsConfig(properties);
  }

  @Override
  public String runUntil(CompletableFuture<String> change) throws InterruptedException {
    streams.start(change);
    return streams.awaitEnd();
  }

  long lag() {
    return lag;
  }

  /** Until it has its tasks, an instance answers for all partitions. */
  private void look() {
    Map<Integer, GroupLag.Position> positions;
    try {
      positions = input.read();
    } catch (KafkaException e) {
      LOG.debug("cannot read the lag now", e);
      stalls.look(Map.of());
      return;
    }
    streams.partitions(topic).ifPresent(positions.keySet()::retainAll);
    positions.values().removeIf(position -> position.lag() == 0);
    lag = positions.values().stream().mapToLong(GroupLag.Position::lag).sum();
    Map<Integer, Long> progress = new HashMap<>();
    positions.forEach(
        (partition, position) -> progress.put(partition, position.committed() + aligners.work()));
    stalls.look(progress);
    if (streams.isRunning()) {
      onRunning.run();
    }
    if (stalls.standingFor(stallTimeout).isEmpty()) {
      alarm.clear();
    } else if (alarm.raise(
            registry.trouble().orElse(topic + " has work, and nothing has been committed"))
        && !streams.isYoung()
        && registry.trouble().isEmpty()) {
      streams.end("it has stalled");
    }
  }

  @Override
  public void close() {
    looking.shutdownNow();
    streams.end("it is closing");
    aligners.stop();
    registry.stop();
    streams.close();
    input.close();
  }
}
