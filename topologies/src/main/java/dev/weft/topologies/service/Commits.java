package dev.weft.topologies.service;

import dev.weft.schemas.Topics;
import dev.weft.store.time.Time;
import dev.weft.topologies.recovery.Faults;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What an instance has committed, as its producers report it. Thread-safe. */
public final class Commits {
  final Time time;
  private final Map<String, Counter> outputs;
  private final Map<Integer, Long> counts = new ConcurrentHashMap<>();
  private final Set<Integer> draining = ConcurrentHashMap.newKeySet();
  private final Map<Thread, ThreadBudget> budgets =
      Collections.synchronizedMap(new WeakHashMap<>());
  private volatile @Nullable String lastFailure;

  public Commits(Topics topics, MeterRegistry meters, Time time) {
    this.time = time;
    outputs =
        Map.of(
            topics.alignedPairs(), counter("aligned", meters),
            topics.rejectedPairs(), counter("rejected", meters));
  }

  private static Counter counter(String result, MeterRegistry meters) {
    return Counter.builder("weft.pairs.committed")
        .description("Outputs that consumers can see")
        .tag("result", result)
        .register(meters);
  }

  /** The calling stream thread's. */
  ThreadBudget budget() {
    return budgets.computeIfAbsent(Thread.currentThread(), thread -> new ThreadBudget(time));
  }

  /** Records are committed: outputs, or changes to the waiting store of a partition. */
  void written(String topic, @Nullable Integer partition, long records) {
    lastFailure = null;
    Counter output = outputs.get(topic);
    if (output != null) {
      output.increment((double) records);
    } else if (partition != null) {
      draining.remove(partition);
      counts.merge(partition, records, Long::sum);
    }
  }

  /** Rises whenever changes to a partition's waiting store are committed. */
  long storeChanges(int partition) {
    return counts.getOrDefault(partition, 0L);
  }

  /** A waiting pair of this partition is about to be released. */
  void releasing(int partition) {
    draining.add(partition);
  }

  /** Whether a release has begun and has not been committed. It is work that no offset shows. */
  boolean isReleasing(int partition) {
    return draining.contains(partition);
  }

  /** Releases on other partitions are now for other instances to finish. */
  void keepOnly(Set<Integer> partitions) {
    draining.retainAll(partitions);
  }

  void failed(Throwable failure) {
    lastFailure = Faults.describe(failure);
  }

  /** Why a write or a commit failed, if none has succeeded since. */
  Optional<String> lastFailure() {
    return Optional.ofNullable(lastFailure);
  }
}
