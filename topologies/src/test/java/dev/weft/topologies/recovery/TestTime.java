package dev.weft.topologies.recovery;

import dev.weft.store.time.Time;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** A clock that moves only by its sleeps, which it notes. */
final class TestTime implements Time {
  final List<Long> pauses = new ArrayList<>();
  Instant now = Instant.EPOCH;

  @Override
  public Instant instant() {
    return now;
  }

  @Override
  public long nanos() {
    return now.toEpochMilli() * 1_000_000;
  }

  @Override
  public void sleep(Duration pause) {
    pauses.add(pause.toMillis());
    now = now.plus(pause);
  }
}
