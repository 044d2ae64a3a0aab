package dev.weft.topologies.service;

import dev.weft.alignment.text.Languages;
import dev.weft.topologies.cluster.AdminCalls;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.GroupCalls;
import dev.weft.topologies.cluster.JobScope;
import dev.weft.topologies.cluster.RoundRequest;
import dev.weft.topologies.recovery.Background;
import dev.weft.topologies.recovery.Faults;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the retraining jobs by their groups, and sends them requests. Nothing here may fail an
 * aligner: one that has no right to those groups sees no job, and holds no pair back.
 */
final class JobWatch implements Jobs, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(JobWatch.class);
  private static final Duration LOOK_PAUSE = Duration.ofSeconds(3);
  private static final Duration SEND_PAUSE = Duration.ofMillis(500);

  private final Cluster cluster;
  private final @Nullable JobScope own;
  private final AdminCalls calls;
  private final Map<Asker, RoundRequest> unsent = new ConcurrentHashMap<>();
  private final Map<String, Instant> lastSeen = new ConcurrentHashMap<>();
  private final Instant started;
  private final ScheduledExecutorService looking;
  private final ScheduledExecutorService sending;
  private volatile Set<String> running = Set.of();
  private volatile @Nullable KafkaProducer<byte[], byte[]> producer;
  private volatile boolean warned;

  JobWatch(Cluster cluster, @Nullable JobScope own) {
    this.cluster = cluster;
    started = cluster.time().instant();
    this.own = own;
    calls = new AdminCalls(cluster);
    looking = Background.every(LOOK_PAUSE, "weft-job-watch", this::look);
    sending = Background.every(SEND_PAUSE, "weft-round-requests", this::send);
    looking.execute(this::look);
  }

  private void look() {
    try {
      running = GroupCalls.active(cluster.retrainingId(), calls);
      running.forEach(group -> lastSeen.put(group, cluster.time().instant()));
    } catch (KafkaException e) {
      LOG.debug("cannot look for retraining jobs now", e);
    }
  }

  /** What ran before this process started is not known, so it may have. */
  @Override
  public boolean hasRun(Languages languages, Duration within) {
    return (own != null && own.includes(languages))
        || JobScope.including(languages).stream()
            .map(scope -> scope.applicationId(cluster))
            .anyMatch(
                group ->
                    running.contains(group)
                        || lastSeen
                            .getOrDefault(group, started)
                            .plus(within)
                            .isAfter(cluster.time().instant()));
  }

  @Override
  public void ask(RoundRequest request) {
    unsent.merge(
        new Asker(request.languages(), request.partition()),
        request,
        (one, other) -> one.offset() > other.offset() ? one : other);
  }

  private void send() {
    for (Asker asker : List.copyOf(unsent.keySet())) {
      RoundRequest request = unsent.remove(asker);
      if (request != null && hasRun(request.languages(), Duration.ZERO)) {
        send(request);
      }
    }
  }

  private void send(RoundRequest request) {
    try {
      KafkaProducer<byte[], byte[]> open = producer != null ? producer : cluster.producer();
      producer = open;
      Future<RecordMetadata> unused =
          open.send(
              new ProducerRecord<>(cluster.roundRequests(), request.encode()),
              (sent, failure) -> report(failure));
    } catch (KafkaException | IllegalStateException e) {
      report(e);
    }
  }

  private void report(@Nullable Exception failure) {
    if (failure != null && Faults.isLasting(failure) && !warned) {
      warned = true;
      LOG.warn(
          "cannot ask for rounds on {}, so pairs wait longer: {}",
          cluster.roundRequests(),
          Faults.describe(failure));
    } else if (failure != null) {
      LOG.debug("a request for a round was lost", failure);
    }
  }

  @Override
  public void close() {
    looking.shutdownNow();
    sending.shutdownNow();
    calls.close();
    Optional.ofNullable(producer).ifPresent(open -> open.close(Duration.ZERO));
  }

  private record Asker(Languages languages, int partition) {}
}
