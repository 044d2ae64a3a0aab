package dev.weft.alignment.voters.context;

import dev.weft.alignment.links.Grid;
import dev.weft.alignment.scoring.Evidence;
import java.util.List;

/** One direction of one pair: each column's word is to choose a row's word, or none. */
final class Choices {
  /** A cell with less belief is no candidate. */
  private static final float MIN_BELIEF = 0.01f;

  final Surroundings around;
  final Words rows;
  final Words columns;
  private final Evidence pair;
  private final Grid beliefs;
  private final boolean turned;

  private Choices(
      Evidence pair, Grid beliefs, Surroundings around, Words rows, Words columns, boolean turned) {
    this.pair = pair;
    this.beliefs = beliefs;
    this.around = around;
    this.rows = rows;
    this.columns = columns;
    this.turned = turned;
  }

  /** Those of the target words, and then those of the source words. */
  static List<Choices> of(Evidence pair, Grid beliefs, List<Words> words) {
    Surroundings around = Surroundings.of(beliefs);
    return List.of(
        new Choices(pair, beliefs, around, words.get(0), words.get(1), false),
        new Choices(pair, beliefs, around.turned(), words.get(1), words.get(0), true));
  }

  boolean isCandidate(int i, int j) {
    return (turned ? beliefs.get(j, i) : beliefs.get(i, j)) > MIN_BELIEF;
  }

  /** What the two words say for a cell. The root, as the first pass is too sure of its words. */
  float evidence(int i, int j) {
    return (float) Math.sqrt(turned ? pair.weights().backward(j, i) : pair.weights().forward(i, j));
  }

  /** The first pass's posterior in this direction. */
  float firstPass(int i, int j) {
    return turned ? pair.posteriors().backward(j, i) : pair.posteriors().forward(i, j);
  }

  void addTo(Grid grid, int i, int j, float value) {
    grid.add(turned ? j : i, turned ? i : j, value);
  }
}
