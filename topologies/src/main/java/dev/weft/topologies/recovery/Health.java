package dev.weft.topologies.recovery;

import java.util.Optional;

/** What a part of a service answers to the health checks. Any thread may ask. */
public interface Health {
  /** Why it has stalled or has stopped for good, if so. */
  Optional<String> whyNotAlive();

  /** Why it is not at work now, if so. */
  Optional<String> whyNotReady();
}
