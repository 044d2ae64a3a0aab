package dev.weft.alignment.internals.groundwork.syntax;

import dev.weft.alignment.pairs.Tree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * Puts English verbs after their objects, as Xiang, Deng and Zhou (2010) do for Pashto. An order
 * lists the original position of each word.
 */
public final class VerbFinalOrder {
  private static final Set<String> VERBS = Set.of("VB", "VBD", "VBG", "VBN", "VBP", "VBZ");
  private static final Set<String> CLAUSE_ENDS =
      Set.of(".", ",", ":", "CC", "WDT", "WP", "WP$", "WRB", "SCONJ");

  private VerbFinalOrder() {}

  /** The paper's rule, {@code VP(VB*, rest) -> VP(rest, VB*)}, at every verb phrase. */
  public static int[] of(Tree tree) {
    IntArrayList order = new IntArrayList();
    visit(tree, order);
    return order.toIntArray();
  }

  private static void visit(Tree node, IntArrayList order) {
    if (node.isLeaf()) {
      order.add(node.start());
      return;
    }
    List<Tree> children = new ArrayList<>(node.children());
    if (node.label().equals("VP") && VERBS.contains(children.get(0).label())) {
      Collections.rotate(children, -1);
    }
    children.forEach(child -> visit(child, order));
  }

  /**
   * The rule without a tree: a verb phrase is taken to run to the end of its clause. Nested verb
   * phrases end together, so their verbs come out in reverse.
   *
   * @param tags Penn tags, and SCONJ for a subordinating conjunction
   */
  public static int[] ofTags(List<String> tags) {
    IntArrayList order = new IntArrayList();
    IntArrayList verbs = new IntArrayList();
    for (int at = 0; at <= tags.size(); at++) {
      if (at == tags.size() || CLAUSE_ENDS.contains(tags.get(at))) {
        while (!verbs.isEmpty()) {
          order.add(verbs.popInt());
        }
      }
      if (at < tags.size()) {
        (VERBS.contains(tags.get(at)) ? verbs : order).add(at);
      }
    }
    return order.toIntArray();
  }
}
