package dev.weft.alignment.internals.voters.context;

import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.voting.Evidence;
import java.util.List;

/**
 * One direction of one pair: each column's word is to choose a row's word, or none.
 *
 * @param turned whether the columns are the source's words
 */
record Choices(Evidence pair, Surroundings around, boolean turned) {
  /** Those of the target words, and then those of the source words. */
  static List<Choices> of(Evidence pair, Grid beliefs) {
    Surroundings around = Surroundings.of(beliefs, pair.settings().of(Setting.SETTLED_BELIEF));
    return List.of(new Choices(pair, around, false), new Choices(pair, around.turned(), true));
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
