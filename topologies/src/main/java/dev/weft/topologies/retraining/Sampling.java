package dev.weft.topologies.retraining;

import dev.weft.store.time.Stalls;
import dev.weft.store.time.Standstill;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.GroupLag;
import dev.weft.topologies.cluster.JobScope;
import dev.weft.topologies.cluster.Layout;
import dev.weft.topologies.recovery.Background;
import dev.weft.topologies.recovery.Opening;
import dev.weft.topologies.recovery.RegistryRetry;
import dev.weft.topologies.recovery.Restores;
import dev.weft.topologies.recovery.StreamsRun;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Collectors;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One life of the job's Kafka Streams client, and of the thread that follows what it commits. */
final class Sampling implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Sampling.class);
  private static final Duration LOOK_PAUSE = Duration.ofMillis(400);

  final Samples samples;
  final Kinship kinship;
  final Watermarks watermarks;
  final StreamsRun streams;

  private final RegistryRetry registry = new RegistryRetry();
  private final Restores restores;
  private final Stalls<TopicPartition> stalls;
  private final String inputTopic;
  private final String routedTopic;
  private final Standstill standstill;
  private final GroupLag input;
  private final GroupLag routed;
  private final ScheduledExecutorService looking;

  Sampling(Cluster cluster, Layout layout, RetrainingSettings settings, MeterRegistry meters)
      throws IOException {
    restores = new Restores(cluster.time());
    stalls = new Stalls<>(cluster.time());
    JobScope scope = settings.scope();
    inputTopic = cluster.topics().sentencePairs();
    routedTopic = scope.repartitionTopic(cluster);
    standstill = cluster.standstill(inputTopic);
    samples = new Samples(layout.of(routedTopic).partitions(), this::store);
    watermarks = new Watermarks(samples);
    ReleasedSample.takeOver(
        settings.folder().resolve("sample"), cluster, routedTopic, samples.partitions());
    kinship = new Kinship(scope);
    Topology topology = SamplingTopology.build(cluster, settings, registry, samples, kinship);
    try (Opening opening = new Opening()) {
      streams =
          opening.add(
              new StreamsRun(
                  cluster,
                  layout,
                  new StreamsRun.Application(
                      settings.streamsConfig(cluster),
                      config -> new KafkaStreams(topology, config),
                      List.of(scope.changelog(cluster)),
                      restores,
                      meters)));
      input = opening.add(new GroupLag(cluster, scope.applicationId(cluster), inputTopic));
      routed = new GroupLag(cluster, scope.applicationId(cluster), routedTopic);
      opening.succeed();
    }
    looking = Background.every(LOOK_PAUSE, "weft-sampling-watch", this::look);
  }

  private ReadOnlyKeyValueStore<String, byte[]> store(int partition) {
    return streams.store(JobScope.STORE, partition);
  }

  private void look() {
    restores.report();
    try {
      Map<Integer, GroupLag.Position> read = input.read();
      Map<Integer, Long> written = routed.written();
      Map<Integer, GroupLag.Position> stored = routed.read();
      watermarks.look(reached(read), written, reached(stored));
      Map<TopicPartition, Long> progress = new HashMap<>();
      noteWork(read, inputTopic, progress);
      noteWork(stored, routedTopic, progress);
      stalls.look(progress);
    } catch (RuntimeException e) {
      LOG.debug("cannot read the lag now", e);
    }
  }

  private static Map<Integer, Long> reached(Map<Integer, GroupLag.Position> positions) {
    return positions.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().reached()));
  }

  /** Until it has its tasks, a job answers for all partitions. */
  private void noteWork(
      Map<Integer, GroupLag.Position> positions, String topic, Map<TopicPartition, Long> work) {
    Optional<Set<Integer>> own = streams.partitions(topic);
    positions.forEach(
        (partition, position) -> {
          if (own.isEmpty() || (own.get().contains(partition) && position.lag() > 0)) {
            work.put(
                new TopicPartition(topic, partition), position.committed() + restores.progress());
          }
        });
  }

  /** Whether this job has its samples, and they hold all the input before these offsets. */
  boolean hasSampled(Map<TopicPartition, Long> ends) {
    return streams
        .partitions(routedTopic)
        .filter(
            own ->
                samples.ownPartitions().containsAll(own)
                    && own.stream()
                        .map(watermarks::sampled)
                        .allMatch(
                            offsets ->
                                ends.entrySet().stream()
                                    .allMatch(
                                        end ->
                                            offsets.getOrDefault(end.getKey().partition(), -1L)
                                                >= end.getValue())))
        .isPresent();
  }

  /** Makes a registry that is down an error, for someone who is waiting for the answer. */
  void failWithoutRegistry() {
    registry.stop();
  }

  /** Why it does not get on, if so. */
  Optional<String> trouble() {
    return registry.trouble().or(restores::standstill).or(this::standstill);
  }

  private Optional<String> standstill() {
    boolean stands =
        !stalls.standingFor(standstill.patience()).isEmpty()
            || (!streams.isYoung() && stalls.silence().compareTo(standstill.patience()) > 0);
    if (!stands || restores.isMoving()) {
      return Optional.empty();
    }
    return streams.isRunning()
        ? Optional.of(standstill.complaint())
        : Optional.of("it does not get its tasks from the group").filter(why -> !streams.isYoung());
  }

  /** A fresh start mends what nobody has foreseen. It cannot bring a registry back. */
  void onStall() {
    if (!streams.isYoung() && registry.trouble().isEmpty()) {
      streams.end("it has stalled");
    }
  }

  @Override
  public void close() {
    looking.shutdownNow();
    streams.end("it is closing");
    registry.stop();
    streams.close();
    input.close();
    routed.close();
  }
}
