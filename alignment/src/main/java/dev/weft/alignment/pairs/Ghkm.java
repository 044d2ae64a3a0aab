package dev.weft.alignment.pairs;

import dev.weft.alignment.links.Links;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Extracts the minimal tree-to-string rules of Galley, Hopkins, Knight and Marcu (2004). */
public final class Ghkm {
  private final List<String> leaves;
  private final List<String> string;
  private final Links links;
  private final List<String> rules = new ArrayList<>();

  private Ghkm(List<String> leaves, List<String> string, Links links) {
    this.leaves = leaves;
    this.string = string;
    this.links = links;
  }

  /**
   * The rules of one pair, top down, such as {@code VP(VBP("have") x0:NP) -> x0 "haben"}. An
   * unlinked word of the string goes to the highest rule that can take it.
   *
   * @param links with the index into the tree's leaves first
   */
  public static List<String> minimalRules(
      Tree tree, List<String> leaves, List<String> string, Links links) {
    Ghkm extraction = new Ghkm(leaves, string, links);
    if (links.size() > 0) {
      extraction.extract(new Frontier(tree, 0, string.size()));
    }
    return extraction.rules;
  }

  private void extract(Frontier root) {
    List<Frontier> variables = new ArrayList<>();
    StringBuilder rule = new StringBuilder();
    expand(root.node(), variables, rule);
    rule.append(" ->");
    for (int j = root.start(); j < root.end(); ) {
      int variable = 0;
      while (variable < variables.size() && variables.get(variable).start() != j) {
        variable++;
      }
      if (variable < variables.size()) {
        rule.append(" x").append(variable);
        j = variables.get(variable).end();
      } else {
        rule.append(' ').append(quoted(string.get(j++)));
      }
    }
    rules.add(rule.toString());
    variables.forEach(this::extract);
  }

  private void expand(Tree node, List<Frontier> variables, StringBuilder rule) {
    rule.append(node.label()).append('(');
    if (node.isLeaf()) {
      rule.append(quoted(leaves.get(node.start())));
    }
    for (Tree child : node.children()) {
      rule.append(child.start() == node.start() ? "" : " ");
      Frontier frontier = frontier(child);
      if (frontier == null) {
        expand(child, variables, rule);
      } else {
        rule.append('x').append(variables.size()).append(':').append(child.label());
        variables.add(frontier);
      }
    }
    rule.append(')');
  }

  /** A node is a frontier if it has links, and none from outside it falls among them. */
  private @Nullable Frontier frontier(Tree node) {
    Links inside = links.filter((i, j) -> i >= node.start() && i < node.end()).invert();
    if (inside.size() == 0) {
      return null;
    }
    int start = inside.source(0);
    int end = inside.source(inside.size() - 1) + 1;
    return links.filter((i, j) -> j >= start && j < end).size() == inside.size()
        ? new Frontier(node, start, end)
        : null;
  }

  private static String quoted(String word) {
    return '"' + word.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private record Frontier(Tree node, int start, int end) {}
}
