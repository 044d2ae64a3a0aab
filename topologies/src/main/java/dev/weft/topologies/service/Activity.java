package dev.weft.topologies.service;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.AlignedPair;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one instance has done lately, for a person to look at. Thread-safe. */
public final class Activity {
  private static final int RECENT = 20;
  private static final int SECONDS = 60;
  private static final int SCORE_BUCKETS = 10;

  private final LongSupplier nanos;
  private final Map<Languages, Counts> counts = new HashMap<>();
  private final Map<Languages, Long> waiting = new HashMap<>();
  private final Deque<AlignedPair> recent = new ArrayDeque<>();

  Activity(LongSupplier nanos) {
    this.nanos = nanos;
  }

  synchronized void aligned(Languages languages, AlignedPair result) {
    Counts own = counts.computeIfAbsent(languages, key -> new Counts(second()));
    own.moveTo(second());
    own.bySecond[Math.floorMod(own.second, SECONDS)]++;
    own.byScore[Math.min(SCORE_BUCKETS - 1, (int) (result.getScore() * SCORE_BUCKETS))]++;
    own.scores += result.getScore();
    recent.addFirst(result);
    if (recent.size() > RECENT) {
      recent.removeLast();
    }
  }

  synchronized void waitingChanged(Languages languages, long change) {
    waiting.merge(languages, change, (before, more) -> before + more == 0 ? null : before + more);
  }

  synchronized long waiting() {
    return waiting.values().stream().mapToLong(Long::longValue).sum();
  }

  private long second() {
    return Math.floorDiv(nanos.getAsLong(), 1_000_000_000);
  }

  /** The newest first. They must not be changed. */
  public synchronized List<AlignedPair> recent() {
    return List.copyOf(recent);
  }

  /** The language pairs that it has aligned, or that have pairs waiting. */
  public synchronized Set<Languages> languages() {
    return Stream.concat(counts.keySet().stream(), waiting.keySet().stream())
        .collect(Collectors.toSet());
  }

  public synchronized Summary of(Languages languages) {
    Counts own = counts.getOrDefault(languages, new Counts(second()));
    own.moveTo(second());
    long aligned = Arrays.stream(own.byScore).sum();
    return new Summary(
        aligned,
        Arrays.stream(own.bySecond).sum() / (double) Math.min(SECONDS, own.second - own.first + 1),
        waiting.getOrDefault(languages, 0L),
        own.scores / Math.max(1, aligned),
        Arrays.stream(own.byScore).boxed().toList());
  }

  /**
   * One language pair, since the instance started.
   *
   * @param rate pairs a second, in the last minute
   * @param scores the number of pairs in each tenth of the scale
   */
  public record Summary(
      long aligned, double rate, long waiting, double meanScore, List<Long> scores) {}

  private static final class Counts {
    final long[] bySecond = new long[SECONDS];
    final long[] byScore = new long[SCORE_BUCKETS];
    final long first;
    long second;
    double scores;

    Counts(long now) {
      first = now;
      second = now;
    }

    void moveTo(long now) {
      for (long next = Math.max(second, now - SECONDS) + 1; next <= now; next++) {
        bySecond[Math.floorMod(next, SECONDS)] = 0;
      }
      second = now;
    }
  }
}
