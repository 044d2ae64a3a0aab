package dev.weft.alignment.internals.groundwork.chart;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A tree of edges in a {@link Chart}, and the product of their weights. */
public record Derivation(
    int edge, @Nullable Derivation left, @Nullable Derivation right, double weight) {
  /** Gives every edge, top down. */
  public void forEachEdge(IntConsumer action) {
    action.accept(edge);
    if (left != null) {
      left.forEachEdge(action);
    }
    if (right != null) {
      right.forEachEdge(action);
    }
  }
}
