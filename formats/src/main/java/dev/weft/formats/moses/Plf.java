package dev.weft.formats.moses;

import dev.weft.alignment.text.WordLattice;
import dev.weft.formats.text.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Moses' lattice format: nested Python tuples of {@code ('word',probability,distance)}. */
public final class Plf {
  private static final Pattern START = Pattern.compile("\\( *\\( *\\( *'.*',");
  private static final Pattern ITEM =
      Pattern.compile(
          "\\( *'((?:[^'\\\\]++|\\\\.){1,200})' *, *([\\d.]+(?:[eE]-?\\d+)?) *, *([1-9]\\d{0,5}) *\\)|[(), ]");

  private Plf() {}

  /** Whether a line is a lattice and not a sentence. */
  public static boolean isLattice(String line) {
    return line.equals("()") || START.matcher(line).lookingAt();
  }

  /** Reads a lattice; throws {@link IllegalArgumentException} if it is malformed. */
  public static WordLattice parse(String line) {
    List<List<WordLattice.Arc>> nodes = new ArrayList<>();
    Matcher item = ITEM.matcher(line);
    int depth = 0;
    for (int at = 0; at < line.length(); at = item.end()) {
      if (!item.region(at, line.length()).lookingAt() || (item.group(1) != null && depth != 2)) {
        throw new IllegalArgumentException(
            "malformed lattice at character "
                + (at + 1)
                + "; an arc is ('word',probability,distance)");
      }
      if (item.group(1) != null) {
        nodes
            .get(nodes.size() - 1)
            .add(
                new WordLattice.Arc(
                    item.group(1).replaceAll("\\\\(.)", "$1"),
                    Double.parseDouble(item.group(2)),
                    Integer.parseInt(item.group(3))));
      } else if (item.group().equals("(") && ++depth == 2) {
        nodes.add(new ArrayList<>());
      } else if (item.group().equals(")")) {
        depth--;
      }
    }
    for (int node = 0; node < nodes.size(); node++) {
      for (WordLattice.Arc arc : nodes.get(node)) {
        if (depth != 0 || arc.distance() > nodes.size() - node || arc.probability() > 1) {
          throw new IllegalArgumentException(
              "malformed lattice: unclosed, or with an arc that runs past its end or has a probability over 1");
        }
      }
    }
    return new WordLattice(nodes);
  }

  /**
   * Moses takes a lattice with no node as the end of its input, so that is written with one empty
   * arc.
   */
  public static String format(WordLattice lattice) {
    if (lattice.nodes().isEmpty()) {
      return format(WordLattice.of(List.of(WordLattice.EMPTY)));
    }
    StringBuilder text = new StringBuilder("(");
    for (List<WordLattice.Arc> node : lattice.nodes()) {
      text.append('(');
      for (WordLattice.Arc arc : node) {
        text.append("('")
            .append(MosesEscapes.of(arc.word()).replace("\\", "\\\\").replace("'", "\\'"))
            .append("',");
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
