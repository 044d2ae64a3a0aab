package dev.weft.topologies.retraining;

import dev.weft.topologies.cluster.RoundRequest;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that decides the next round of one language pair.
 *
 * @param requests the aligners' requests that are not answered
 * @param live null until the live model has been looked at, which is costly
 */
record LanguageState(Backlog backlog, List<RoundRequest> requests, Past past, @Nullable Live live) {
  /** For a single run, to which the past is nothing. */
  static LanguageState of(Backlog backlog) {
    return new LanguageState(backlog, List.of(), Past.startingAt(Instant.EPOCH), null);
  }

  LanguageState with(Live seen) {
    return new LanguageState(backlog, requests, past, seen);
  }

  /**
   * When things last happened to it.
   *
   * @param grewAt when its sample was first seen to end at the sequence number
   * @param neededSince null if no round is needed
   * @param notBefore the end of the pause after a round that must be repeated
   */
  record Past(
      long sequence,
      Instant grewAt,
      Instant lastRound,
      @Nullable Instant neededSince,
      Instant notBefore) {
    static Past startingAt(Instant now) {
      return new Past(-1, now, now, null, Instant.MIN);
    }

    Past seeing(Backlog backlog, List<RoundRequest> requests, Instant now) {
      long next = backlog.extent().next();
      return new Past(
          next,
          next == sequence ? grewAt : now,
          lastRound,
          Plan.isNeeded(backlog, requests) ? Objects.requireNonNullElse(neededSince, now) : null,
          notBefore);
    }

    Past afterARound(Instant now) {
      return new Past(sequence, grewAt, now, null, notBefore);
    }

    Past pausingUntil(Instant end) {
      return new Past(sequence, grewAt, lastRound, neededSince, end);
    }
  }

  /**
   * What a look at the live model has shown.
   *
   * @param hasTheShape whether the job's options describe it
   * @param isFrozen whether it has a voter that no update changes
   * @param foundingPairs those of its last training from nothing
   * @param offered the pairs that such a training would get now
   * @param lostAt how many it got when it last lost to an update, or 0
   */
  record Live(
      Origin origin,
      boolean hasTheShape,
      boolean isFrozen,
      long pairs,
      long foundingPairs,
      long offered,
      long lostAt) {}
}
