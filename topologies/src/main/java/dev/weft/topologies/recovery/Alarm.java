package dev.weft.topologies.recovery;

import dev.weft.store.time.Time;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A stall, for the health check and the log. One thread raises and clears it; any may read it. */
public final class Alarm {
  private static final Logger LOG = LoggerFactory.getLogger(Alarm.class);

  private final String activity;
  private final Duration period;
  private final Time time;
  private volatile @Nullable String reason;
  private Instant nextReport = Instant.MIN;

  /** While it lasts, a stall of this activity is logged once in each period. */
  public Alarm(String activity, Duration period, Time time) {
    this.time = time;
    this.activity = activity;
    this.period = period;
  }

  /** Returns whether it was logged this time. */
  public boolean raise(String why) {
    reason = activity + " has stalled: " + why;
    if (time.instant().isBefore(nextReport)) {
      return false;
    }
    nextReport = time.instant().plus(period);
    LOG.error(reason);
    return true;
  }

  public void clear() {
    if (reason != null) {
      reason = null;
      nextReport = Instant.MIN;
      LOG.info("{} is no longer stalled", activity);
    }
  }

  public Optional<String> reason() {
    return Optional.ofNullable(reason);
  }
}
