package dev.weft.store.time;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The service's one stall detector: for each thing that has work, since when it has made no
 * progress. They are timed apart, so that one that is stuck does not hide behind the others.
 * Thread-safe.
 */
public final class Stalls<K> {
  private final InstantSource clock;
  private final Map<K, Standing> standing = new HashMap<>();
  private Instant lastLook;

  public Stalls(InstantSource clock) {
    this.clock = clock;
    lastLook = clock.instant();
  }

  /** Takes all that have work, each with a value that changes when it makes progress. */
  public synchronized void look(Map<K, ?> progress) {
    standing.keySet().retainAll(progress.keySet());
    lastLook = clock.instant();
    progress.forEach(this::note);
  }

  /** The same for one that has work, whatever the others do. */
  public synchronized void note(K one, Object mark) {
    lastLook = clock.instant();
    standing.merge(
        one, new Standing(mark, lastLook), (old, fresh) -> old.mark().equals(mark) ? old : fresh);
  }

  /** Those that have stood still for this long or longer, each with how long; the longest first. */
  public synchronized Map<K, Duration> standingFor(Duration least) {
    Instant now = clock.instant();
    Map<K, Duration> found = new LinkedHashMap<>();
    standing.entrySet().stream()
        .filter(one -> !one.getValue().since().plus(least).isAfter(now))
        .sorted(Comparator.comparing(one -> one.getValue().since()))
        .forEach(one -> found.put(one.getKey(), Duration.between(one.getValue().since(), now)));
    return found;
  }

  /** How long it has heard nothing, as while the cluster does not answer. */
  public synchronized Duration silence() {
    return Duration.between(lastLook, clock.instant());
  }

  private record Standing(Object mark, Instant since) {}
}
