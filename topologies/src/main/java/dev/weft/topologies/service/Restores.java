package dev.weft.topologies.service;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.StateRestoreListener;

/**
 * How far an instance has ever restored its stores. Getting further than before is progress.
 * Restoring the same records again is none: it is what follows every aborted transaction.
 */
final class Restores implements StateRestoreListener {
  private static final Duration PAUSE = Duration.ofSeconds(10);

  private final Map<TopicPartition, Long> furthest = new ConcurrentHashMap<>();
  private volatile Instant lastBatch = Instant.EPOCH;

  @Override
  public void onRestoreStart(TopicPartition partition, String store, long start, long end) {}

  @Override
  public void onBatchRestored(TopicPartition partition, String store, long offset, long records) {
    if (records > 0) {
      furthest.merge(partition, offset, Math::max);
      lastBatch = Instant.now();
    }
  }

  @Override
  public void onRestoreEnd(TopicPartition partition, String store, long records) {}

  /** Rises with progress. */
  long progress() {
    return furthest.values().stream().mapToLong(Long::longValue).sum();
  }

  /** Whether records are being restored now, new or not. */
  boolean isMoving() {
    return lastBatch.plus(PAUSE).isAfter(Instant.now());
  }
}
