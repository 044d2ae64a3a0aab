package dev.weft.alignment.translation;

import dev.weft.alignment.internals.grammars.LanguageModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Cube pruning (Chiang 2007): the best joins for one span, taken from the corners of their grids.
 */
final class Cube {
  private final LanguageModel model;
  private final double modelWeight;
  private final PriorityQueue<Corner> frontier =
      new PriorityQueue<>(Comparator.comparingDouble(Corner::score).reversed());

  Cube(LanguageModel model, double modelWeight) {
    this.model = model;
    this.modelWeight = modelWeight;
  }

  /** Adds the grid of two lists, each best first and in the order of the target, under one rule. */
  void add(int category, double ruleScore, List<Hypothesis> firsts, List<Hypothesis> seconds) {
    offer(new Join(category, ruleScore, firsts, seconds), 0, 0);
  }

  private void offer(Join join, int first, int second) {
    if (first < join.firsts().size() && second < join.seconds().size()) {
      Hypothesis a = join.firsts().get(first);
      Hypothesis b = join.seconds().get(second);
      frontier.add(
          new Corner(
              join,
              first,
              second,
              join.ruleScore()
                  + a.score()
                  + b.score()
                  + modelWeight * Hypothesis.gainOfJoining(a.words(), b.words(), model)));
    }
  }

  /** Up to so many joins, roughly best first. */
  List<Hypothesis> pop(int limit) {
    List<Hypothesis> popped = new ArrayList<>();
    for (Corner best; popped.size() < limit && (best = frontier.poll()) != null; ) {
      Join join = best.join();
      popped.add(
          Hypothesis.joined(
              join.category(),
              best.score(),
              join.firsts().get(best.first()),
              join.seconds().get(best.second())));
      offer(join, best.first(), best.second() + 1);
      if (best.second() == 0) {
        offer(join, best.first() + 1, 0);
      }
    }
    return popped;
  }

  private record Join(
      int category, double ruleScore, List<Hypothesis> firsts, List<Hypothesis> seconds) {}

  private record Corner(Join join, int first, int second, double score) {}
}
