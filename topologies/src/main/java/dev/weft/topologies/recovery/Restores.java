package dev.weft.topologies.recovery;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.StateRestoreListener;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * How far an instance has restored its stores. Getting further than before is progress. Restoring
 * the same records again is none: it is what follows every aborted transaction.
 */
public final class Restores implements StateRestoreListener {
  private static final Duration PAUSE = Duration.ofSeconds(10);

  /** Longer than a restoration waits for the transaction of a killed instance to time out. */
  private static final Duration STUCK = Duration.ofSeconds(30);

  private static final Logger LOG = LoggerFactory.getLogger(Restores.class);

  private final InstantSource clock;
  private final Map<TopicPartition, Position> underWay = new ConcurrentHashMap<>();
  private final Map<TopicPartition, Long> furthest = new ConcurrentHashMap<>();
  private final AtomicLong advances = new AtomicLong();
  private volatile Instant lastBatch = Instant.EPOCH;

  private Instant nextReport = Instant.MIN;

  public Restores(InstantSource clock) {
    this.clock = clock;
  }

  @Override
  public void onRestoreStart(TopicPartition partition, String store, long start, long end) {
    underWay.compute(
        partition,
        (same, before) ->
            start < end ? new Position(partition, start, end, clock.instant()) : null);
  }

  @Override
  public void onBatchRestored(TopicPartition partition, String store, long offset, long records) {
    if (records > 0) {
      if (offset > furthest.getOrDefault(partition, -1L)) {
        furthest.put(partition, offset);
        advances.incrementAndGet();
      }
      lastBatch = clock.instant();
      underWay.computeIfPresent(
          partition,
          (same, before) -> new Position(partition, offset + 1, before.end(), lastBatch));
    }
  }

  @Override
  public void onRestoreEnd(TopicPartition partition, String store, long records) {
    underWay.remove(partition);
  }

  @Override
  public void onRestoreSuspended(TopicPartition partition, String store, long records) {
    underWay.remove(partition);
  }

  /** The client has closed, and its restorations with it. */
  void abandon() {
    underWay.clear();
  }

  /** Which restoration has stood still for long, if any has. One may wait while others move. */
  public Optional<String> standstill() {
    Instant now = clock.instant();
    return underWay.values().stream()
        .min(Comparator.comparing(Position::since))
        .filter(stuck -> !stuck.since().plus(STUCK).isAfter(now) && !isMoving())
        .map(
            stuck ->
                "restoring %s has stood at offset %d of %d for %d s; if its broker is up, a transaction is open there, which kafka-transactions.sh find-hanging shows"
                    .formatted(
                        stuck.partition(),
                        stuck.offset(),
                        stuck.end(),
                        Duration.between(stuck.since(), now).toSeconds()));
  }

  /** Logs a standstill, once a minute while it lasts. */
  public synchronized void report() {
    standstill()
        .filter(why -> clock.instant().isAfter(nextReport))
        .ifPresent(
            why -> {
              nextReport = clock.instant().plus(Duration.ofMinutes(1));
              LOG.warn(why);
            });
  }

  /** Rises with progress. */
  public long progress() {
    return advances.get();
  }

  /** A partition that has committed since may have to be restored again for a good reason. */
  public void forget(int partition) {
    furthest.keySet().removeIf(restored -> restored.partition() == partition);
  }

  /** Whether records are being restored now, new or not. */
  public boolean isMoving() {
    return lastBatch.plus(PAUSE).isAfter(clock.instant());
  }

  private record Position(TopicPartition partition, long offset, long end, Instant since) {}
}
