package dev.weft.alignment.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  /** A sentence with one reading. */
  public static WordLattice of(List<String> words) {
    return withOptionalWords(words, word -> 0);
  }

  /**
   * The same readings without empty arcs. Each is merged into the words after it or, at the end,
   * into the word before it, by its likeliest path. The reading with no word at all is lost.
   */
  public WordLattice withoutEmptyArcs() {
    int end = nodes.size();
    double[] toEnd = new double[end + 1];
    toEnd[end] = 1;
    List<List<Arc>> merged = new ArrayList<>(Collections.nCopies(end + 1, List.of()));
    for (int node = end - 1; node >= 0; node--) {
      Map<Map.Entry<String, Integer>, Double> arcs = new LinkedHashMap<>();
      for (Arc arc : nodes.get(node)) {
        int next = node + arc.distance();
        if (arc.word().equals(EMPTY)) {
          toEnd[node] = Math.max(toEnd[node], arc.probability() * toEnd[next]);
          merged
              .get(next)
              .forEach(
                  later ->
                      arcs.merge(
                          Map.entry(later.word(), arc.distance() + later.distance()),
                          arc.probability() * later.probability(),
                          Math::max));
        } else {
          arcs.merge(Map.entry(arc.word(), arc.distance()), arc.probability(), Math::max);
          arcs.merge(Map.entry(arc.word(), end - node), arc.probability() * toEnd[next], Math::max);
        }
      }
      merged.set(
          node,
          arcs.entrySet().stream()
              .filter(arc -> arc.getValue() > 0)
              .map(arc -> new Arc(arc.getKey().getKey(), arc.getValue(), arc.getKey().getValue()))
              .toList());
    }
    return new WordLattice(merged.subList(0, end));
  }

  /** An arc that ends {@code distance} nodes further on. */
  public record Arc(String word, double probability, int distance) {}
}
