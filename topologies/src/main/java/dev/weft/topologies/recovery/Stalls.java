package dev.weft.topologies.recovery;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * For each partition, since when it has had work and committed nothing. Partitions are timed apart,
 * so that a thread that is stuck does not hide behind those that are not. Thread-safe.
 */
public final class Stalls {
  private final Map<Integer, Standing> partitions = new HashMap<>();
  private Instant lastLook;

  public Stalls(Instant now) {
    lastLook = now;
  }

  /**
   * Takes the partitions that have work, each with a number that changes when it makes progress.
   */
  public synchronized void look(Map<Integer, Long> progress, Instant now) {
    lastLook = now;
    partitions.keySet().retainAll(progress.keySet());
    progress.forEach(
        (partition, mark) ->
            partitions.merge(
                partition,
                new Standing(mark, now),
                (old, fresh) -> old.mark() == fresh.mark() ? old : fresh));
  }

  /** The partitions that have stood still since this time or longer. */
  public synchronized List<Integer> standingSince(Instant time) {
    return partitions.entrySet().stream()
        .filter(entry -> !entry.getValue().since().isAfter(time))
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  /** When the cluster last answered. */
  public synchronized Instant lastLook() {
    return lastLook;
  }

  private record Standing(long mark, Instant since) {}
}
