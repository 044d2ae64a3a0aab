package dev.weft.alignment.internals.groundwork.chart;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The exact k best derivations of a chart, found lazily (Huang and Chiang 2005, algorithm 3). */
public final class KBest {
  private final Chart chart;
  private final Int2ObjectOpenHashMap<Ranking> rankings = new Int2ObjectOpenHashMap<>();

  private KBest(Chart chart) {
    this.chart = chart;
  }

  /** Up to k derivations of an item, best first. The first is the Viterbi derivation. */
  public static List<Derivation> of(Chart chart, int item, int k) {
    KBest search = new KBest(chart);
    List<Derivation> found = new ArrayList<>();
    for (Derivation next;
        found.size() < k && (next = search.derivation(item, found.size())) != null; ) {
      found.add(next);
    }
    return found;
  }

  private @Nullable Derivation derivation(int item, int rank) {
    if (item == Chart.NONE) {
      return null;
    }
    Ranking ranking = rankings.get(item);
    if (ranking == null) {
      ranking = new Ranking(item);
      rankings.put(item, ranking);
    }
    return ranking.get(rank);
  }

  /** An edge with the derivations of these ranks below it. */
  private record Choice(int edge, int leftRank, int rightRank, double weight) {}

  private final class Ranking {
    private final List<Derivation> found = new ArrayList<>();
    private final PriorityQueue<Choice> frontier =
        new PriorityQueue<>(
            Comparator.comparingDouble(Choice::weight).reversed().thenComparingInt(Choice::edge));
    private @Nullable Choice last;

    Ranking(int item) {
      for (int edge = chart.lastEdge(item); edge != Chart.NONE; edge = chart.edgeBefore(edge)) {
        frontier.add(
            new Choice(
                edge,
                0,
                0,
                chart.weight(edge) * chart.best(chart.left(edge)) * chart.best(chart.right(edge))));
      }
    }

    @Nullable Derivation get(int rank) {
      while (found.size() <= rank) {
        if (last != null) {
          // Each pair of ranks has one predecessor this way, so none is queued twice.
          offer(last.edge(), last.leftRank(), last.rightRank() + 1);
          if (last.rightRank() == 0) {
            offer(last.edge(), last.leftRank() + 1, 0);
          }
        }
        Choice next = frontier.poll();
        last = next;
        if (next == null) {
          return null;
        }
        found.add(
            new Derivation(
                next.edge(),
                derivation(chart.left(next.edge()), next.leftRank()),
                derivation(chart.right(next.edge()), next.rightRank()),
                next.weight()));
      }
      return found.get(rank);
    }

    private void offer(int edge, int leftRank, int rightRank) {
      double weight =
          chart.weight(edge)
              * weightAt(chart.left(edge), leftRank)
              * weightAt(chart.right(edge), rightRank);
      if (weight > 0) {
        frontier.add(new Choice(edge, leftRank, rightRank, weight));
      }
    }

    /** 0 if the item has no derivation of that rank. */
    private double weightAt(int item, int rank) {
      if (rank == 0) {
        return chart.best(item);
      }
      Derivation derivation = derivation(item, rank);
      return derivation == null ? 0 : derivation.weight();
    }
  }
}
