package dev.weft.alignment.internals.voters.itg;

import dev.weft.alignment.internals.groundwork.chart.Chart;
import dev.weft.alignment.internals.groundwork.counts.Groups;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A biparser for the grammar LGFN of Huang, Vogel and Chen (2011), which has one derivation for
 * each ITG alignment.
 *
 * <p>A is a straight join and B an inverted one; neither may be the right child of its own kind. C
 * is a block with the unlinked words before it on both sides, which the paper attaches one at a
 * time in a fixed order. Both sentences get a linked end marker, to take the words after the last
 * link.
 *
 * <p>Unlinked words score 0. Weights are taken relative to the most that each covered word could
 * gain, so items of any span can be compared, and none is above 1 but for a reward for inversion.
 */
final class LgfnParser {
  static final int STRAIGHT = -1;
  static final int INVERTED = -2;
  static final int GOAL = -3;
  static final int END_MARKER = -4;

  static final int A = 0;
  static final int B = 1;
  private static final int C = 2;
  private static final int S = 3;

  private final Chart chart = new Chart();
  private final Search search;
  private final List<Block> blocks;
  private final double[] scores;
  private final double inversion;
  private final int sources;
  private final int targets;
  private final double[] sourceGains;
  private final double[] targetGains;
  private final boolean[] targetStarts;
  private final Cell[] cells;
  private long work;

  /**
   * By target span and category: the newest item, plus 1. It is of this source span if it is that
   * new.
   */
  private final int[] newest;

  private int firstOfSpan;

  /**
   * The limits of a search.
   *
   * @param beam the items kept for each source span
   * @param margin an item is dropped if it gives up more than this score, plus a little for each
   *     word
   * @param budget the most pairs of items to try
   */
  record Search(int beam, double margin, long budget) {
    private static final double MARGIN_PER_WORD = 0.25;

    double floor(int sourceWords) {
      return -margin - MARGIN_PER_WORD * sourceWords;
    }
  }

  LgfnParser(
      int sourceLength,
      int targetLength,
      List<Block> blocks,
      double[] scores,
      double inversionScore,
      Search search) {
    this.search = search;
    this.blocks = blocks;
    this.scores = scores;
    inversion = StrictMath.exp(inversionScore);
    sources = sourceLength + 1;
    targets = targetLength + 1;
    sourceGains = new double[sources + 1];
    targetGains = new double[targets + 1];
    targetStarts = new boolean[targets + 1];
    targetStarts[0] = true;
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      targetStarts[block.targetEnd()] = true;
      for (int k = 0; k < block.links(); k++) {
        double share = scores[b] / (block.links() + 1);
        sourceGains[block.source(k) + 1] = Math.max(sourceGains[block.source(k) + 1], share);
        targetGains[block.target(k) + 1] = Math.max(targetGains[block.target(k) + 1], share);
      }
    }
    for (double[] gains : List.of(sourceGains, targetGains)) {
      for (int at = 1; at < gains.length; at++) {
        gains[at] += gains[at - 1];
      }
    }
    cells = new Cell[(sources + 1) * (sources + 1)];
    Arrays.fill(cells, Cell.EMPTY);
    newest = new int[targets * targets * S];
  }

  /** The forest, or null if the budget ran out or the beam lost every derivation. */
  @Nullable Forest parse() {
    Groups byEnd = new Groups(blocks.size(), sources + 1, b -> blocks.get(b).sourceEnd());
    for (int width = 1; width <= sources; width++) {
      double floor = StrictMath.exp(search.floor(width));
      for (int start = 0, end = width; end <= sources; start++, end++) {
        // An item ends in a linked word, so it also starts after one.
        if ((start > 0 && byEnd.start(start) == byEnd.start(start + 1))
            || (end == sources && start > 0)) {
          continue;
        }
        firstOfSpan = chart.items();
        for (int at = byEnd.start(end); at < byEnd.start(end + 1); at++) {
          addBlock(byEnd.member(at), start);
        }

        for (int middle = start + 1; middle < end && end < sources; middle++) {
          Cell left = cell(start, middle);
          Cell right = cell(middle, end);
          work += 1 + (long) left.items.length * right.items.length;
          if (left.mayJoin(right)) {
            join(left.items, right.items, floor);
          }
        }
        cells[start * (sources + 1) + end] = new Cell(bestSince(firstOfSpan), chart);
        if (work > search.budget()) {
          return null;
        }
      }
    }
    int goal = addEndMarker();
    return chart.inside(goal) > 0
        ? new Forest(chart, goal, blocks, sources - 1, targets - 1)
        : null;
  }

  private int item(int sourceStart, int sourceEnd, int targetStart, int targetEnd, int category) {
    int at = (targetStart * targets + targetEnd) * S + category;
    if (newest[at] <= firstOfSpan) {
      newest[at] = 1 + chart.newItem(sourceStart, sourceEnd, targetStart, targetEnd, category);
    }
    return newest[at] - 1;
  }

  private Cell cell(int start, int end) {
    return cells[start * (sources + 1) + end];
  }

  private void addBlock(int b, int sourceStart) {
    Block block = blocks.get(b);
    for (int start = block.targetStart();
        start >= 0 && sourceStart <= block.sourceStart();
        start--) {
      double score = scores[b] - gain(sourceStart, block.sourceEnd(), start, block.targetEnd());
      work++;
      if (score < search.floor(block.sourceEnd() - sourceStart)) {
        return;
      }
      if (targetStarts[start]) {
        chart.addEdge(
            item(sourceStart, block.sourceEnd(), start, block.targetEnd(), C),
            Chart.NONE,
            Chart.NONE,
            b,
            StrictMath.exp(score));
      }
    }
  }

  private double gain(int sourceStart, int sourceEnd, int targetStart, int targetEnd) {
    return sourceGains[sourceEnd]
        - sourceGains[sourceStart]
        + targetGains[targetEnd]
        - targetGains[targetStart];
  }

  private void join(int[] lefts, int[] rights, double floor) {

    for (int right : rights) {
      int rightStart = chart.targetStart(right);
      int rightEnd = chart.targetEnd(right);
      for (int left : lefts) {
        boolean straight = chart.targetEnd(left) == rightStart;
        if ((straight
                ? chart.category(right) != A
                : chart.targetStart(left) == rightEnd && chart.category(right) != B)
            && chart.best(left) * chart.best(right) >= floor) {
          int item =
              item(
                  chart.sourceStart(left),
                  chart.sourceEnd(right),
                  straight ? chart.targetStart(left) : rightStart,
                  straight ? rightEnd : chart.targetEnd(left),
                  straight ? A : B);
          chart.addEdge(
              item, left, right, straight ? STRAIGHT : INVERTED, straight ? 1 : inversion);
        }
      }
    }
  }

  /** The marker is last on both sides, so it can only be the right child of the top join. */
  private int addEndMarker() {
    int goal = chart.item(0, sources, 0, targets, S);
    chart.addEdge(goal, marker(0, 0), Chart.NONE, GOAL, 1);
    for (int end = 1; end < sources; end++) {
      for (int left : cell(0, end).items) {
        if (chart.targetStart(left) == 0) {
          chart.addEdge(goal, left, marker(end, chart.targetEnd(left)), STRAIGHT, 1);
        }
      }
    }
    return goal;
  }

  private int marker(int sourceStart, int targetStart) {
    int before = chart.items();
    int item = chart.item(sourceStart, sources, targetStart, targets, C);
    if (item == before) {
      chart.addEdge(
          item,
          Chart.NONE,
          Chart.NONE,
          END_MARKER,
          StrictMath.exp(-gain(sourceStart, sources, targetStart, targets)));
    }
    return item;
  }

  private int[] bestSince(int first) {
    int[] kept = new int[Math.min(search.beam(), chart.items() - first)];
    boolean all = kept.length == chart.items() - first;
    for (int item = first, size = 0; item < chart.items(); item++) {
      // Too many are sorted by insertion, best first.
      int at = size;
      for (; !all && at > 0 && chart.best(kept[at - 1]) < chart.best(item); at--) {
        if (at < kept.length) {
          kept[at] = kept[at - 1];
        }
      }
      if (at < kept.length) {
        kept[at] = item;
      }
      size = Math.min(kept.length, size + 1);
    }
    return kept;
  }
}
