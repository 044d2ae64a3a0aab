package dev.weft.benchmarks.soak;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** Every input of a soak, by its number, and what has come of it. Thread-safe. */
final class Ledger {
  private final List<Entry> entries = new ArrayList<>();

  /** What is to become of an input. */
  enum Kind {
    GOOD,
    /** One that no model knows yet, so its delay says nothing of a fault. */
    WAITING,
    BAD
  }

  synchronized int add(Kind kind) {
    entries.add(new Entry(kind));
    return entries.size() - 1;
  }

  synchronized int size() {
    return entries.size();
  }

  synchronized void answered(int number, boolean acknowledged) {
    entries.get(number).answered = true;
    entries.get(number).acknowledged = acknowledged;
  }

  synchronized void cameOut(int number, boolean rejected) {
    Entry entry = entries.get(number);
    if (entry.outputs++ == 0) {
      entry.delayNanos = System.nanoTime() - entry.sentAt;
    }
    entry.misrouted |= rejected != (entry.kind == Kind.BAD);
  }

  /** One of the pairs of two documents. They are out with the last, and doubled with a repeat. */
  synchronized void partCameOut(int number, int part, int parts) {
    Entry entry = entries.get(number);
    entry.isDoubled |= entry.parts.get(part);
    entry.parts.set(part);
    if (entry.parts.cardinality() >= parts) {
      cameOut(number, false);
    }
  }

  /** Whether these inputs have all come out, or were never acknowledged. */
  synchronized boolean isSettled(int from, int to, boolean alsoWaiting) {
    return entries.subList(from, to).stream()
        .filter(entry -> alsoWaiting || entry.kind != Kind.WAITING)
        .allMatch(entry -> entry.outputs > 0 || (entry.answered && !entry.acknowledged));
  }

  /** The longest that one of these took from its sending to its output. */
  synchronized Duration longestDelay(int from, int to) {
    return Duration.ofNanos(
        entries.subList(from, to).stream()
            .filter(entry -> entry.kind != Kind.WAITING)
            .mapToLong(entry -> entry.delayNanos)
            .max()
            .orElse(0));
  }

  /** The delays of the pairs that were to wait, in seconds. */
  synchronized List<Double> waits() {
    return entries.stream()
        .filter(entry -> entry.kind == Kind.WAITING && entry.outputs > 0)
        .map(entry -> entry.delayNanos / 1e9)
        .toList();
  }

  synchronized Totals totals() {
    return new Totals(
        count(entry -> entry.acknowledged),
        count(entry -> entry.acknowledged && entry.outputs == 0),
        count(entry -> entry.outputs > 1 || entry.isDoubled),
        count(entry -> entry.misrouted),
        count(entry -> !entry.parts.isEmpty()));
  }

  private long count(Predicate<Entry> test) {
    return entries.stream().filter(test).count();
  }

  /** A misrouted input is a good one that was rejected, or a bad one that was aligned. */
  record Totals(long acknowledged, long lost, long doubled, long misrouted, long documents) {}

  private static final class Entry {
    final Kind kind;
    final long sentAt = System.nanoTime();
    final BitSet parts = new BitSet(0);
    boolean isDoubled;
    boolean answered;
    boolean acknowledged;
    boolean misrouted;
    int outputs;
    long delayNanos;

    Entry(Kind kind) {
      this.kind = kind;
    }
  }
}
