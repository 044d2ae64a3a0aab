package dev.weft.topologies.service;

import dev.weft.alignment.messages.Excerpt;
import dev.weft.store.time.Stalls;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.GroupLag;
import dev.weft.topologies.recovery.Alarm;
import dev.weft.topologies.recovery.Background;
import dev.weft.topologies.recovery.Restores;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ScheduledExecutorService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows an instance's committed lag, and speaks up when it has work and commits nothing. */
final class Watchdog implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);
  static final String ACTIVITY = "aligning";

  private final Cluster cluster;
  private final Duration timeout;
  private final Commits commits;
  private final Restores restores;
  private final Map<Integer, Long> committed = new HashMap<>();
  private final Watched instance;
  private final GroupLag input;
  private final Stalls<Integer> stalls;

  private final Alarm alarm;

  // Two threads, as a look can block for as long as the cluster is away.
  private final ScheduledExecutorService looking;
  private final ScheduledExecutorService judging;

  private volatile long lag;

  Watchdog(
      Cluster cluster, Duration timeout, Commits commits, Restores restores, Watched instance) {
    this.cluster = cluster;
    this.timeout = timeout;
    this.commits = commits;
    this.restores = restores;
    this.instance = instance;
    input = new GroupLag(cluster, cluster.applicationId(), cluster.topics().sentencePairs());
    stalls = new Stalls<>(cluster.time());
    alarm = new Alarm(ACTIVITY, timeout, cluster.time());
    looking = Background.everySecond("weft-lag", this::look);
    judging = Background.everySecond("weft-watchdog", this::judge);
  }

  /** Input records of this instance's partitions that have no committed outcome. */
  long lag() {
    return lag;
  }

  /** What is stalled and why, if anything. */
  Optional<String> stall() {
    return alarm.reason();
  }

  private void look() {
    try {
      Map<Integer, GroupLag.Position> positions = input.read();
      positions.forEach(
          (partition, position) -> {
            if (!Objects.equals(
                committed.put(partition, position.committed()), position.committed())) {
              restores.forget(partition);
            }
          });
      // Until it has its tasks, an instance answers for all partitions, and cannot know what waits
      // in them.
      Optional<Set<Integer>> tasks = instance.partitions();
      Set<Integer> own = tasks.orElse(positions.keySet());
      commits.keepOnly(own);
      positions.keySet().retainAll(own);
      lag = positions.values().stream().mapToLong(GroupLag.Position::lag).sum();
      Map<Integer, Long> progress = new HashMap<>();
      positions.forEach(
          (partition, position) -> {
            if (tasks.isEmpty() || position.lag() > 0 || commits.isReleasing(partition)) {
              progress.put(
                  partition,
                  position.committed() + commits.storeChanges(partition) + restores.progress());
            }
          });
      stalls.look(progress);
    } catch (RuntimeException e) {
      LOG.debug("cannot read the lag now", e);
    }
  }

  private void judge() {
    restores.report();
    Duration silence = stalls.silence();
    Set<Integer> standing = new TreeSet<>(stalls.standingFor(timeout.plus(silence)).keySet());
    if (silence.compareTo(timeout) >= 0) {
      alarm.raise(
          cluster + " has not answered for the input topic for " + silence.toSeconds() + " s");
    } else if (standing.isEmpty()) {
      alarm.clear();
    } else if (alarm.raise(
        "partitions %s of %s have work, and nothing has been committed for %d s: %s"
            .formatted(
                Excerpt.of(standing.toString(), 60),
                cluster.topics().sentencePairs(),
                timeout.toSeconds(),
                instance.hindrance()))) {
      instance.onStall();
    }
  }

  @Override
  public void close() {
    judging.shutdownNow();
    looking.shutdownNow();
    input.close();
  }

  /** The instance, as the watchdog needs it. */
  interface Watched {
    /** Its input partitions; empty while it has none for certain. */
    Optional<Set<Integer>> partitions();

    /** The likeliest reason for a stall. */
    String hindrance();

    void onStall();
  }
}
