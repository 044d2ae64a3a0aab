package dev.weft.topologies.recovery;

import dev.weft.store.time.Stalls;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.StateRestoreListener;
import org.jspecify.annotations.Nullable;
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
  private final Stalls<TopicPartition> stalls;
  private final Map<TopicPartition, Position> underWay = new ConcurrentHashMap<>();
  private final Map<TopicPartition, Long> furthest = new ConcurrentHashMap<>();
  private final AtomicLong advances = new AtomicLong();
  private volatile Instant lastBatch = Instant.EPOCH;

  private Instant nextReport = Instant.MIN;

  public Restores(InstantSource clock) {
    this.clock = clock;
    stalls = new Stalls<>(clock);
  }

  @Override
  public void onRestoreStart(TopicPartition partition, String store, long start, long end) {
    move(partition, start < end ? new Position(start, end) : null);
  }

  @Override
  public synchronized void onBatchRestored(
      TopicPartition partition, String store, long offset, long records) {
    if (records > 0) {
      if (offset > furthest.getOrDefault(partition, -1L)) {
        furthest.put(partition, offset);
        advances.incrementAndGet();
      }
      lastBatch = clock.instant();
      Position before = underWay.get(partition);
      move(partition, before == null ? null : new Position(offset + 1, before.end()));
    }
  }

  @Override
  public void onRestoreEnd(TopicPartition partition, String store, long records) {
    move(partition, null);
  }

  @Override
  public void onRestoreSuspended(TopicPartition partition, String store, long records) {
    move(partition, null);
  }

  /** The client has closed, and its restorations with it. */
  void abandon() {
    underWay.keySet().forEach(partition -> move(partition, null));
  }

  private synchronized void move(TopicPartition partition, @Nullable Position next) {
    underWay.compute(partition, (same, before) -> next);
    stalls.look(underWay);
  }

  /** Which restoration has stood still for long, if any has. One may wait while others move. */
  public synchronized Optional<String> standstill() {
    return stalls.standingFor(STUCK).entrySet().stream()
        .findFirst()
        .filter(stuck -> !isMoving())
        .map(
            stuck ->
                "restoring %s has stood at %s for %d s; if its broker is up, a transaction is open there, which kafka-transactions.sh find-hanging shows"
                    .formatted(
                        stuck.getKey(),
                        underWay.get(stuck.getKey()),
                        stuck.getValue().toSeconds()));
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

  private record Position(long offset, long end) {
    @Override
    public String toString() {
      return "offset " + offset + " of " + end;
    }
  }
}
