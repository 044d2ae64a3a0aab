package dev.weft.alignment.redundancy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Alternative readings of a sentence.
 *
 * @param nodes for each node but the last, the arcs that leave it
 */
public record WordLattice(List<List<Arc>> nodes) {
  /** The word of an arc that reads nothing. */
  public static final String EMPTY = "*EPS*";

  /**
   * The lattice of Gangadharaiah (2011): a word is skipped with the probability that training
   * removed it, and kept with the rest, so a path scores the product of its choices.
   */
  public static WordLattice withOptionalWords(
      List<String> words, ToDoubleFunction<String> removedShare) {
    List<List<Arc>> nodes = new ArrayList<>();
    for (String word : words) {
      double skipped = removedShare.applyAsDouble(word);
      nodes.add(
          Stream.of(new Arc(word, 1 - skipped, 1), new Arc(EMPTY, skipped, 1))
              .filter(arc -> arc.probability() > 0)
              .toList());
    }
    return new WordLattice(nodes);
  }

  /** An arc that ends {@code distance} nodes further on. */
  public record Arc(String word, double probability, int distance) {}
}
