package dev.weft.cli.formats;

import dev.weft.alignment.redundancy.WordLattice;
import java.util.List;

/** Moses' lattice format: nested Python tuples of {@code ('word',probability,distance)}. */
public final class Plf {
  private Plf() {}

  public static String format(WordLattice lattice) {
    StringBuilder text = new StringBuilder("(");
    for (List<WordLattice.Arc> node : lattice.nodes()) {
      text.append('(');
      for (WordLattice.Arc arc : node) {
        text.append("('").append(arc.word().replace("\\", "\\\\").replace("'", "\\'")).append("',");
        text.append(Decimals.significant(arc.probability()))
            .append(',')
            .append(arc.distance())
            .append("),");
      }
      text.append("),");
    }
    return text.append(')').toString();
  }
}
