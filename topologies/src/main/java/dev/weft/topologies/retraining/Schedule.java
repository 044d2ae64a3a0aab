package dev.weft.topologies.retraining;

import dev.weft.alignment.text.Languages;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * When each language pair gets a round. Its pairs wait until it has a model, so the first round
 * does not wait for the interval: it starts when the input pauses or is plentiful.
 */
final class Schedule {
  static final Duration QUIET = Duration.ofSeconds(2);
  static final int PLENTY = 100_000;

  private static final Duration FIRST_RETRY = Duration.ofSeconds(2);

  private final Duration interval;
  private final Map<Languages, State> states = new HashMap<>();
  private final Map<Languages, Duration> retries = new HashMap<>();

  Schedule(Duration interval) {
    this.interval = interval;
  }

  /** Whether a round should start now; a true answer counts as its start. */
  boolean isDue(Languages languages, int pairs, boolean hasModel, Instant now) {
    State state =
        states.getOrDefault(
            languages, new State(hasModel ? now : now.plus(interval), true, pairs, now));
    Instant grewAt = pairs == state.pairs() ? state.grewAt() : now;
    boolean early =
        state.first() && !hasModel && (pairs >= PLENTY || !now.isBefore(grewAt.plus(QUIET)));
    boolean due = early || !now.isBefore(state.next());
    states.put(
        languages,
        new State(due ? now.plus(interval) : state.next(), state.first() && !due, pairs, grewAt));
    return due;
  }

  /** A round that failed is tried again soon, and then after pauses that double. */
  void ended(Languages languages, boolean failed, Instant now) {
    if (!failed) {
      retries.remove(languages);
      return;
    }
    Duration pause =
        retries.merge(
            languages,
            FIRST_RETRY,
            (last, first) -> Collections.min(List.of(last.multipliedBy(2), interval)));
    states.computeIfPresent(
        languages,
        (key, state) -> new State(now.plus(pause), false, state.pairs(), state.grewAt()));
  }

  private record State(Instant next, boolean first, int pairs, Instant grewAt) {}
}
