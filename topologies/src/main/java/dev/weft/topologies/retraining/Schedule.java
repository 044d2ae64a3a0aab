package dev.weft.topologies.retraining;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelManifest;
import dev.weft.topologies.cluster.RoundRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Which language pair gets the next round. A round that is needed starts when the input pauses or
 * has gathered for a while, as the pairs that it releases gain from all that it learns.
 */
final class Schedule {
  /** Pauses in the input: before a first model, without which nothing comes out, and later. */
  static final Duration FIRST_QUIET = Duration.ofSeconds(2);

  static final Duration QUIET = Duration.ofSeconds(10);
  static final Duration GATHER = Duration.ofSeconds(30);

  /** About as many pairs as one round takes. */
  static final int PLENTY = 100_000;

  /** Every instance loads each new version, so a larger model changes less often. */
  static final long BYTES_PER_SECOND = 4 << 20;

  /** A language pair that has been due for this long gets every other round. */
  static final Duration OVERDUE = Duration.ofMinutes(1);

  private static final Duration FIRST_RETRY = Duration.ofSeconds(2);
  private static final int FAILURES_TO_REPORT = 3;

  private final Duration interval;
  private final Map<Languages, State> states = new ConcurrentHashMap<>();
  private boolean overdueWasLast;

  /** The interval is the longest gap between two rounds of a language pair. */
  Schedule(Duration interval) {
    this.interval = interval;
  }

  /**
   * The round that should start now: of those that are due, the one with the largest backlog.
   *
   * @param requests gives the unanswered requests of a language pair
   */
  Optional<Turn> next(
      List<Backlog> backlogs, Function<Languages, List<RoundRequest>> requests, Instant now) {
    states
        .keySet()
        .retainAll(backlogs.stream().map(Backlog::languages).collect(Collectors.toSet()));
    List<Turn> due = new ArrayList<>();
    for (Backlog backlog : backlogs) {
      states
          .computeIfAbsent(backlog.languages(), key -> new State(now))
          .turn(backlog, requests.apply(backlog.languages()), now)
          .ifPresent(due::add);
    }
    Optional<Turn> overdue =
        due.stream()
            .min(Comparator.comparing(Turn::dueSince))
            .filter(turn -> !overdueWasLast && turn.dueSince().plus(OVERDUE).isBefore(now));
    overdueWasLast = overdue.isPresent();
    return overdue.or(() -> due.stream().max(Comparator.comparing(turn -> turn.backlog().pairs())));
  }

  /** A round that must be repeated is tried again soon, and then after pauses that double. */
  void ended(Outcome outcome, Instant now) {
    State state = requireNonNull(states.get(outcome.languages()));
    state.dueSince = null;
    if (outcome.result().mustBeRepeated()) {
      state.notBefore =
          now.plus(
              Collections.min(
                  List.of(
                      interval, FIRST_RETRY.multipliedBy(1L << Math.min(state.failures++, 20)))));
      state.failure =
          outcome.result() == Outcome.Result.FAILED && state.failures >= FAILURES_TO_REPORT
              ? outcome.toString()
              : null;
    } else {
      state.failures = 0;
      state.failure = null;
      state.neededSince = null;
      state.lastRound = now;
    }
  }

  /** The outcome of a language pair whose rounds keep failing. Any thread may ask. */
  Optional<String> repeatedFailure() {
    return states.values().stream().map(state -> state.failure).filter(Objects::nonNull).findAny();
  }

  /** A round, which is either needed or only comes with the interval. */
  record Turn(Backlog backlog, boolean isNeeded, Instant dueSince) {}

  private final class State {
    long sequence = -1;
    Instant grewAt;
    Instant lastRound;
    Instant notBefore = Instant.MIN;
    @Nullable Instant neededSince;
    @Nullable Instant dueSince;
    int failures;
    volatile @Nullable String failure;

    State(Instant now) {
      grewAt = now;
      lastRound = now;
    }

    Optional<Turn> turn(Backlog backlog, List<RoundRequest> requests, Instant now) {
      if (backlog.extent().next() != sequence) {
        sequence = backlog.extent().next();
        grewAt = now;
      }
      ModelManifest model = backlog.model();
      boolean needed =
          backlog.pairs() > 0
              && (model == null
                  || !requests.isEmpty()
                  || backlog.pairs() >= Math.min(PLENTY, model.getTrainingPairs()));
      neededSince = needed ? Objects.requireNonNullElse(neededSince, now) : null;
      boolean due =
          (neededSince != null && isRipe(backlog, requests, neededSince, now))
              || ((needed || model != null) && !now.isBefore(lastRound.plus(interval)));
      dueSince = due && !now.isBefore(notBefore) ? Objects.requireNonNullElse(dueSince, now) : null;
      return Optional.ofNullable(dueSince).map(since -> new Turn(backlog, needed, since));
    }

    private boolean isRipe(
        Backlog backlog, List<RoundRequest> requests, Instant since, Instant now) {
      if (backlog.pairs() >= PLENTY) {
        return true;
      }
      // The rest of a pair's wait is for the round, and for those of other language pairs.
      Duration gather =
          requests.stream()
              .map(request -> request.maxWait().dividedBy(4))
              .filter(time -> !time.isZero())
              .reduce(GATHER, BinaryOperator.minBy(Comparator.naturalOrder()));
      ModelManifest model = backlog.model();
      return (!now.isBefore(since.plus(gather))
              || !now.isBefore(grewAt.plus(model == null ? FIRST_QUIET : QUIET)))
          && (model == null
              || !now.isBefore(
                  Instant.ofEpochMilli(model.getPublishedAtMs())
                      .plusSeconds(model.getBytes() / BYTES_PER_SECOND)));
    }
  }
}
