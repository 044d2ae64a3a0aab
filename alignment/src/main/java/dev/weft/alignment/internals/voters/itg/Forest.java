package dev.weft.alignment.internals.voters.itg;

import dev.weft.alignment.internals.groundwork.chart.Chart;
import dev.weft.alignment.internals.groundwork.chart.Derivation;
import dev.weft.alignment.internals.groundwork.chart.KBest;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.links.Links;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The ITG alignments of one pair that survived the search. */
public final class Forest {
  private static final String NOTHING = "ε";

  final Chart chart;
  final int goal;
  final List<Block> blocks;
  private final int sourceLength;
  private final int targetLength;

  Forest(Chart chart, int goal, List<Block> blocks, int sourceLength, int targetLength) {
    this.chart = chart;
    this.goal = goal;
    this.blocks = blocks;
    this.sourceLength = sourceLength;
    this.targetLength = targetLength;
  }

  /** Each link's probability, by inside-outside. */
  public Grid posteriors() {
    Grid links = new Grid(sourceLength, targetLength);
    chart.posteriors(
        goal,
        (edge, probability) -> {
          if (chart.rule(edge) >= 0) {
            Block block = blocks.get(chart.rule(edge));
            for (int k = 0; k < block.links(); k++) {
              links.add(block.source(k), block.target(k), (float) probability);
            }
          }
        });
    return links;
  }

  /** Up to k alignments, best first; no two are the same. */
  public List<Ranked> best(int k) {
    return KBest.of(chart, goal, k).stream()
        .map(derivation -> new Ranked(links(derivation), derivation.weight() / chart.inside(goal)))
        .toList();
  }

  Links links(Derivation derivation) {
    Links.Builder links = new Links.Builder();
    derivation.forEachEdge(
        edge -> {
          for (int k = 0; chart.rule(edge) >= 0 && k < blocks.get(chart.rule(edge)).links(); k++) {
            links.add(
                blocks.get(chart.rule(edge)).source(k), blocks.get(chart.rule(edge)).target(k));
          }
        });
    return links.build();
  }

  /**
   * The best derivation in brackets: {@code [ ]} is straight, {@code < >} inverted, and a leaf is
   * {@code source/target}, with {@code +} between words and ε for none.
   */
  public String tree(List<String> source, List<String> target) {
    return bracket(KBest.of(chart, goal, 1).get(0), LgfnParser.GOAL, source, target);
  }

  /** A run of joins of one kind gets one pair of brackets. */
  private String bracket(Derivation node, int parent, List<String> source, List<String> target) {
    int rule = chart.rule(node.edge());
    List<String> parts = new ArrayList<>();
    for (Derivation child : new Derivation[] {node.left(), node.right()}) {
      if (child != null) {
        parts.add(bracket(child, rule, source, target));
      }
    }
    if (node.left() == null) {
      int item = chart.head(node.edge());
      Block block =
          rule >= 0
              ? blocks.get(rule)
              : new Block(sourceLength, sourceLength, targetLength, targetLength);
      target
          .subList(chart.targetStart(item), block.targetStart())
          .forEach(word -> parts.add(NOTHING + "/" + escaped(word)));
      source
          .subList(chart.sourceStart(item), block.sourceStart())
          .forEach(word -> parts.add(escaped(word) + "/" + NOTHING));
      if (rule >= 0) {
        parts.add(
            joined(source.subList(block.sourceStart(), block.sourceEnd()))
                + "/"
                + joined(target.subList(block.targetStart(), block.targetEnd())));
      }
    }
    parts.remove("");
    String inside = String.join(" ", parts);
    boolean inverted = rule == LgfnParser.INVERTED;
    boolean continuesParent = parent == (inverted ? LgfnParser.INVERTED : LgfnParser.STRAIGHT);
    return continuesParent || (parts.size() <= 1 && rule != LgfnParser.STRAIGHT)
        ? inside
        : inverted ? "< " + inside + " >" : "[ " + inside + " ]";
  }

  private static String joined(List<String> words) {
    return words.stream().map(Forest::escaped).collect(Collectors.joining("+"));
  }

  private static String escaped(String word) {
    return word.replaceAll("[\\\\/+ ]|^ε$", "\\\\$0");
  }

  /** An alignment and its probability among those of the forest. */
  public record Ranked(Links links, double probability) {}
}
