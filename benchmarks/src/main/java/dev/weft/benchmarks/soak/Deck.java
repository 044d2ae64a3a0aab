package dev.weft.benchmarks.soak;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;

/** Faults as from a shuffled deck, so that each kind comes about equally often. */
final class Deck {
  private final List<Fault> faults;
  private final Random random;
  private final Deque<Fault> left = new ArrayDeque<>();

  /** The shortest run, too, has the first few faults. */
  Deck(List<Fault> faults, int first, Random random) {
    this.faults = faults;
    this.random = random;
    left.addAll(faults.subList(0, first));
  }

  Fault draw() {
    if (left.isEmpty()) {
      List<Fault> shuffled = new ArrayList<>(faults);
      Collections.shuffle(shuffled, random);
      left.addAll(shuffled);
    }
    return left.remove();
  }

  /** Causing it returns what it hit. */
  record Fault(String kind, Callable<String> cause) {}
}
