package dev.weft.topologies.recovery;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.StateRestoreListener;

/**
 * How far an instance has restored its stores. Getting further than before is progress. Restoring
 * the same records again is none: it is what follows every aborted transaction.
 */
public final class Restores implements StateRestoreListener {
  private static final Duration PAUSE = Duration.ofSeconds(10);

  private final Map<TopicPartition, Long> furthest = new ConcurrentHashMap<>();
  private final AtomicLong advances = new AtomicLong();
  private volatile Instant lastBatch = Instant.EPOCH;

  @Override
  public void onRestoreStart(TopicPartition partition, String store, long start, long end) {}

  @Override
  public void onBatchRestored(TopicPartition partition, String store, long offset, long records) {
    if (records > 0) {
      if (offset > furthest.getOrDefault(partition, -1L)) {
        furthest.put(partition, offset);
        advances.incrementAndGet();
      }
      lastBatch = Instant.now();
    }
  }

  @Override
  public void onRestoreEnd(TopicPartition partition, String store, long records) {}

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
    return lastBatch.plus(PAUSE).isAfter(Instant.now());
  }
}
