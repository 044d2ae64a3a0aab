package dev.weft.topologies.retraining;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.text.Languages;
import dev.weft.topologies.cluster.RoundRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Remembers the past of each language pair, and says which of those that are due goes first. */
final class Schedule {
  /** A language pair that has been due for this long gets every other round. */
  private static final Duration OVERDUE = Duration.ofMinutes(1);

  private static final Duration FIRST_RETRY = Duration.ofSeconds(2);
  private static final int FAILURES_TO_REPORT = 3;

  final RoundRules rules;
  private final Map<Languages, Place> places = new ConcurrentHashMap<>();
  private boolean overdueWasLast;

  Schedule(RoundRules rules) {
    this.rules = rules;
  }

  /**
   * The one whose round should start now: of those that are due, that with the largest backlog.
   *
   * @param requests gives the unanswered requests of a language pair
   */
  Optional<LanguageState> next(
      List<Backlog> backlogs, Function<Languages, List<RoundRequest>> requests, Instant now) {
    places
        .keySet()
        .retainAll(backlogs.stream().map(Backlog::languages).collect(Collectors.toSet()));
    Map<LanguageState, Instant> due = new LinkedHashMap<>();
    for (Backlog backlog : backlogs) {
      Place place = places.computeIfAbsent(backlog.languages(), key -> new Place(now));
      List<RoundRequest> open = requests.apply(backlog.languages());
      place.past = place.past.seeing(backlog, open, now);
      LanguageState state = new LanguageState(backlog, open, place.past, null);
      place.dueSince =
          Plan.of(state, rules, now) == Plan.WAIT
              ? null
              : Objects.requireNonNullElse(place.dueSince, now);
      due.compute(state, (same, none) -> place.dueSince);
    }
    Optional<LanguageState> overdue =
        due.entrySet().stream()
            .min(Map.Entry.comparingByValue())
            .filter(oldest -> !overdueWasLast && oldest.getValue().plus(OVERDUE).isBefore(now))
            .map(Map.Entry::getKey);
    overdueWasLast = overdue.isPresent();
    return overdue.or(
        () -> due.keySet().stream().max(Comparator.comparing(state -> state.backlog().pairs())));
  }

  /** A round that must be repeated is tried again soon, and then after pauses that double. */
  void ended(Outcome outcome, Instant now) {
    Place place = requireNonNull(places.get(outcome.languages()));
    place.dueSince = null;
    if (outcome.result().mustBeRepeated()) {
      Duration pause = FIRST_RETRY.multipliedBy(1L << Math.min(place.failures++, 20));
      place.past =
          place.past.pausingUntil(now.plus(Collections.min(List.of(rules.interval(), pause))));
    } else {
      place.failures = 0;
      place.past = place.past.afterARound(now);
    }
    place.failure =
        outcome.result() == Outcome.Result.FAILED && place.failures >= FAILURES_TO_REPORT
            ? outcome.toString()
            : null;
  }

  /** The outcome of a language pair whose rounds keep failing. Any thread may ask. */
  Optional<String> repeatedFailure() {
    return places.values().stream().map(place -> place.failure).filter(Objects::nonNull).findAny();
  }

  private static final class Place {
    LanguageState.Past past;
    @Nullable Instant dueSince;
    int failures;
    volatile @Nullable String failure;

    Place(Instant now) {
      past = LanguageState.Past.startingAt(now);
    }
  }
}
