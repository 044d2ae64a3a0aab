package dev.weft.alignment.internals.training;

import dev.weft.alignment.pairs.PreparedPair;
import java.util.ArrayList;
import java.util.List;

/**
 * The pairs of one piece that score low. If they are few, they are more likely hard than wrong, and
 * a first training would learn them too.
 */
final class Doubts {
  /** So many fit beside any piece, and are enough to tell their share. */
  private static final int MAX_TOKENS = 100_000;

  private final List<PreparedPair> held = new ArrayList<>();
  private int tokens;
  private long all;
  private long good;

  /** Counts a new pair that is beyond doubt. */
  void countGood() {
    good++;
  }

  void add(PreparedPair pair) {
    held.add(pair);
    tokens += pair.source().size() + pair.target().size();
    all++;
  }

  boolean isFull() {
    return tokens >= MAX_TOKENS;
  }

  /** Whether all so far are few, held or not. */
  boolean areFew() {
    return all < Screening.MIN_JUNK * (all + good);
  }

  /** Gives up those that it holds. */
  List<PreparedPair> take() {
    List<PreparedPair> taken = List.copyOf(held);
    held.clear();
    tokens = 0;
    return taken;
  }
}
