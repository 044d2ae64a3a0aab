package dev.weft.alignment.internals.groundwork.chart;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A packed forest over the spans of a sentence pair, which both biparsers fill. An item is a source
 * span, a target span and a category; an edge derives it from two items or from words.
 *
 * <p>All the edges of an item must be added before it is used in another edge. Inside and Viterbi
 * scores are then kept up as edges come. Weights are plain numbers that multiply.
 */
public final class Chart {
  /** In place of an item. */
  public static final int NONE = -1;

  private static final int BITS = 12;
  private static final int MASK = (1 << BITS) - 1;

  private final Long2IntOpenHashMap itemOfKey = new Long2IntOpenHashMap();
  private long[] keys = new long[256];
  private double[] inside = new double[256];
  private double[] best = new double[256];
  private int[] lastEdge = new int[256];
  private int items;

  /** For each edge: its item, its two children, its rule, and the item's edge before it. */
  private int[] edgeFields = new int[5 * 256];

  private double[] weights = new double[256];
  private int edges;

  public Chart() {
    itemOfKey.defaultReturnValue(NONE);
  }

  /** The item with these spans and this category, made if it is new. Items count up from 0. */
  public int item(int sourceStart, int sourceEnd, int targetStart, int targetEnd, int category) {
    int known =
        itemOfKey.putIfAbsent(key(sourceStart, sourceEnd, targetStart, targetEnd, category), items);
    return known != NONE
        ? known
        : newItem(sourceStart, sourceEnd, targetStart, targetEnd, category);
  }

  private static long key(
      int sourceStart, int sourceEnd, int targetStart, int targetEnd, int category) {
    long key = sourceStart;
    key = (key << BITS) | sourceEnd;
    key = (key << BITS) | targetStart;
    key = (key << BITS) | targetEnd;
    return (key << BITS) | category;
  }

  /** For a parser that keeps its own index: {@link #item} will not find this one. */
  public int newItem(int sourceStart, int sourceEnd, int targetStart, int targetEnd, int category) {
    if (items == keys.length) {
      keys = Arrays.copyOf(keys, 2 * items);
      inside = Arrays.copyOf(inside, 2 * items);
      best = Arrays.copyOf(best, 2 * items);
      lastEdge = Arrays.copyOf(lastEdge, 2 * items);
    }
    keys[items] = key(sourceStart, sourceEnd, targetStart, targetEnd, category);
    lastEdge[items] = NONE;
    return items++;
  }

  /** Adds a way to derive an item. The children, in source order, may be {@link #NONE}. */
  public void addEdge(int item, int left, int right, int rule, double weight) {
    if (edges == weights.length) {
      weights = Arrays.copyOf(weights, 2 * edges);
      edgeFields = Arrays.copyOf(edgeFields, 10 * edges);
    }
    int at = 5 * edges;
    edgeFields[at] = item;
    edgeFields[at + 1] = left;
    edgeFields[at + 2] = right;
    edgeFields[at + 3] = rule;
    edgeFields[at + 4] = lastEdge[item];
    weights[edges] = weight;
    lastEdge[item] = edges++;
    inside[item] += weight * inside(left) * inside(right);
    best[item] = Math.max(best[item], weight * best(left) * best(right));
  }

  public int items() {
    return items;
  }

  public int sourceStart(int item) {
    return (int) (keys[item] >>> (4 * BITS));
  }

  public int sourceEnd(int item) {
    return (int) (keys[item] >>> (3 * BITS)) & MASK;
  }

  public int targetStart(int item) {
    return (int) (keys[item] >>> (2 * BITS)) & MASK;
  }

  public int targetEnd(int item) {
    return (int) (keys[item] >>> BITS) & MASK;
  }

  public int category(int item) {
    return (int) keys[item] & MASK;
  }

  /** The sum over an item's derivations; 1 for {@link #NONE}. */
  public double inside(int item) {
    return item == NONE ? 1 : inside[item];
  }

  /** The weight of an item's best derivation; 1 for {@link #NONE}. */
  public double best(int item) {
    return item == NONE ? 1 : best[item];
  }

  public int head(int edge) {
    return edgeFields[5 * edge];
  }

  public int left(int edge) {
    return edgeFields[5 * edge + 1];
  }

  public int right(int edge) {
    return edgeFields[5 * edge + 2];
  }

  public int rule(int edge) {
    return edgeFields[5 * edge + 3];
  }

  double weight(int edge) {
    return weights[edge];
  }

  int lastEdge(int item) {
    return lastEdge[item];
  }

  int edgeBefore(int edge) {
    return edgeFields[5 * edge + 4];
  }

  /**
   * The outside pass: gives each edge that a derivation of the goal can use, with its probability.
   */
  public void posteriors(int goal, Posterior action) {
    double[] outside = new double[items];
    outside[goal] = 1 / inside[goal];
    for (int edge = edges - 1; edge >= 0; edge--) {
      double above = outside[head(edge)] * weights[edge];
      if (above > 0) {
        int left = left(edge);
        int right = right(edge);
        if (left != NONE) {
          outside[left] += above * inside(right);
        }
        if (right != NONE) {
          outside[right] += above * inside(left);
        }
        action.accept(edge, above * inside(left) * inside(right));
      }
    }
  }

  /** The same items and edges, with a new weight for each edge. */
  public Chart reweighted(IntToDoubleFunction weightOfEdge) {
    Chart copy = new Chart();
    for (int item = 0; item < items; item++) {
      copy.item(
          sourceStart(item), sourceEnd(item), targetStart(item), targetEnd(item), category(item));
    }
    for (int edge = 0; edge < edges; edge++) {
      copy.addEdge(
          head(edge), left(edge), right(edge), rule(edge), weightOfEdge.applyAsDouble(edge));
    }
    return copy;
  }

  /** Takes an edge's probability. */
  public interface Posterior {
    void accept(int edge, double probability);
  }
}
