package dev.weft.alignment.internals.sentences;

import dev.weft.alignment.internals.groundwork.counts.Logistic;
import dev.weft.alignment.parallel.Progress;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * Sums over the ways to cut two lists of sentences into beads, and gives each bead's probability.
 *
 * <p>A point (i, j) is after i sentences of the source and j of the target. There a path is among
 * beads, or in a gap of either side, which is dear to open and cheap to go on with. Points are
 * visited by their diagonal i + j, so that rivals have used as many sentences, and those far behind
 * the best are dropped. With a bound on their number, time is linear.
 */
final class Search {

  /** In nats, as are the next. */
  private static final float BEAM = 16;

  private static final float OPEN = -4.5f;
  private static final float CLOSE = -3.5f;
  private static final float SWITCH = -2;
  private static final float EXTEND = -0.05f;

  /** Of a gap at the start, in place of opening it; and what a gap at the end gets back. */
  private static final float EDGE = -0.5f;

  private static final float END = 1;

  /** Of a block that has moved. */
  private static final float MOVE = -8;

  /** The words of a bead with lower odds by its shape and lengths are not looked at. */
  private static final float HOPELESS = -11;

  private static final int MAX_WIDTH = 64;

  /** A bead's probability is final once the search is so many diagonals past it. */
  private static final int LAG = 400;

  private static final int REACH = 2 * Bead.MOST;
  private static final int AMONG_BEADS = 0;
  private static final int STATES = 3;
  private static final float FAINT = 1e-4f;
  private static final double NEVER = -1e30;

  private final Scorer scorer;
  private final int[] sources;
  private final int[] targets;
  private final Corridor corridor;
  private final boolean isForMoved;
  private final List<Diagonal> diagonals = new ArrayList<>();
  private final List<Bead> found = new ArrayList<>();

  /** The number of the first of the diagonals that are kept. */
  private int base;

  // The ways into one state of one point.
  private final double[] ways = new double[Bead.MOST * Bead.MOST + 4];
  private final int[] steps = new int[ways.length];
  private int wayCount;

  /**
   * The lists hold the numbers of sentences. For blocks that have moved they are what was left
   * over, so a bead needs strong evidence unless it goes on from another.
   */
  Search(Scorer scorer, int[] sources, int[] targets, Corridor corridor, boolean isForMoved) {
    this.scorer = scorer;
    this.sources = sources;
    this.targets = targets;
    this.corridor = corridor;
    this.isForMoved = isForMoved;
  }

  /** The beads of both sides that are not quite unlikely, and the single ones among those. */
  List<Bead> run(Progress progress) {
    int last = sources.length + targets.length;
    for (int d = 0; d <= last; d++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted");
      }
      visit(d);
      progress.advance(isForMoved || d == 0 ? 0 : corridor.middle(d) - corridor.middle(d - 1));
      if (d == last || diagonals.size() == 4 * LAG) {
        settle(d, d == last);
      }
    }
    return found;
  }

  private Diagonal diagonal(int d) {
    return diagonals.get(d - base);
  }

  private void visit(int d) {
    int from = d == 0 ? 0 : diagonal(d - 1).low;
    int to = d == 0 ? 0 : diagonal(d - 1).high + 1;
    int firstSource = sources.length;
    int firstTarget = targets.length;
    for (int back = 1; back <= Math.min(d, REACH); back++) {
      Diagonal earlier = diagonal(d - back);
      if (back > 1) {
        from = Math.min(from, earlier.low + Math.max(1, back - Bead.MOST));
        to = Math.max(to, earlier.high + Math.min(Bead.MOST, back - 1));
      }
      firstSource = Math.min(firstSource, earlier.low);
      firstTarget = Math.min(firstTarget, d - back - earlier.high);
    }
    if (firstSource < sources.length && firstTarget < targets.length) {
      scorer.forgetBefore(sources[firstSource], targets[firstTarget]);
    }
    Diagonal now = new Diagonal(Math.max(from, corridor.low(d)), Math.min(to, corridor.high(d)));
    diagonals.add(now);
    for (int i = now.low; i <= now.high; i++) {
      fill(now, i, d - i);
    }
    now.prune(corridor.middle(d));
  }

  private void fill(Diagonal now, int i, int j) {
    boolean isStart = i + j == 0;
    for (int side = 0; side < 2; side++) {
      int a = 1 - side;
      int b = side;
      if (i >= a && j >= b) {
        way(i, j, a, b, AMONG_BEADS, OPEN + EXTEND);
        way(i, j, a, b, 1 + side, EXTEND);
        // One order of two gaps is enough, but the other must stay possible near a corridor's wall.
        way(i, j, a, b, 2 - side, side == Bead.TARGET ? EXTEND + SWITCH : OPEN + CLOSE);
      }
      close(now, i, 1 + side, isStart && side == 0 ? (isForMoved ? 0 : EDGE) : NEVER);
    }
    float entry = isForMoved ? MOVE : isStart ? (float) NEVER : CLOSE;
    if (i < sources.length || j < targets.length) {
      way(i, j, 0, 0, 1, entry);
      way(i, j, 0, 0, 2, entry);
    }
    if (i > 0) {
      way(i, j, 1, 0, AMONG_BEADS, scorer.skip(Bead.SOURCE));
    }
    if (j > 0) {
      way(i, j, 0, 1, AMONG_BEADS, scorer.skip(Bead.TARGET));
    }
    addBeads(i, j);
    close(now, i, AMONG_BEADS, isStart && !isForMoved ? 0 : NEVER);
  }

  private void addBeads(int i, int j) {
    for (int a = 1; a <= Math.min(i, Bead.MOST) && sources[i - 1] - sources[i - a] == a - 1; a++) {
      for (int b = 1;
          b <= Math.min(j, Bead.MOST) && targets[j - 1] - targets[j - b] == b - 1;
          b++) {
        Diagonal before = diagonal(i + j - a - b);
        double behind = before.log(i - a, AMONG_BEADS) - before.best;
        if (behind > -BEAM) {
          float plain = scorer.withoutWords(sources[i - a], a, targets[j - b], b);
          if (plain > HOPELESS && behind + plain > -BEAM) {
            way(
                i,
                j,
                a,
                b,
                AMONG_BEADS,
                plain + jump(i - a, j - b) + scorer.ofWords(sources[i - a], a, targets[j - b], b));
          }
        }
      }
    }
  }

  /** Among left-over sentences, a bead that follows a hole starts a new block. */
  private float jump(int i, int j) {
    return isForMoved
            && ((i > 0 && sources[i] - sources[i - 1] > 1)
                || (j > 0 && targets[j] - targets[j - 1] > 1))
        ? MOVE / 2
        : 0;
  }

  private void way(int i, int j, int a, int b, int state, double log) {
    double before = diagonal(i + j - a - b).log(i - a, state);
    if (before > NEVER / 2) {
      ways[wayCount] = before + log;
      steps[wayCount++] = (a * (Bead.MOST + 1) + b) * STATES + state;
    }
  }

  /** Sums the ways, and keeps each one's share. */
  private void close(Diagonal now, int i, int state, double otherwise) {
    double most = otherwise;
    for (int k = 0; k < wayCount; k++) {
      most = Math.max(most, ways[k]);
    }
    float sum = 0;
    for (int k = 0; k < wayCount; k++) {
      float share = ways[k] - most < -9 ? 0 : Logistic.roughExp((float) (ways[k] - most));
      ways[k] = share;
      sum += share;
    }
    int vertex = (i - now.first) * STATES + state;
    now.logs[vertex] = sum > 0 ? most + Logistic.roughLog(sum) : most;
    for (int k = 0; k < wayCount; k++) {
      if (ways[k] > 0) {
        now.arcs.add(vertex << 8 | steps[k]);
        now.shares.add((float) ways[k] / sum);
      }
    }
    wayCount = 0;
  }

  /** Lets the probability flow back from the last diagonal, and drops those that are settled. */
  private void settle(int last, boolean isEnd) {
    diagonals.forEach(diagonal -> Arrays.fill(diagonal.flows, 0));
    Diagonal end = diagonal(last);
    float sum = 0;
    for (int vertex = 0; vertex < end.flows.length; vertex++) {
      double log = end.log(end.first + vertex / STATES, vertex % STATES) - end.best;
      end.flows[vertex] =
          Logistic.roughExp(
              (float) Math.max(-70, log + (isEnd && !isForMoved && vertex % STATES > 0 ? END : 0)));
      sum += end.flows[vertex];
    }
    int settled = isEnd ? last + 1 : last - LAG;
    for (int d = last; d >= base; d--) {
      Diagonal now = diagonal(d);
      for (int k = now.arcs.size() - 1; k >= 0; k--) {
        int vertex = now.arcs.getInt(k) >> 8;
        float flow = now.flows[vertex] * now.shares.getFloat(k);
        int step = now.arcs.getInt(k) & 0xFF;
        int a = step / STATES / (Bead.MOST + 1);
        int b = step / STATES % (Bead.MOST + 1);
        int i = now.first + vertex / STATES - a;
        if (d - a - b >= base) {
          Diagonal before = diagonal(d - a - b);
          before.flows[(i - before.first) * STATES + step % STATES] += flow;
        }
        if (d < settled && a + b > 0 && vertex % STATES == AMONG_BEADS && flow > FAINT * sum) {
          int j = d - a - b - i;
          found.add(
              new Bead(
                  a > 0 ? sources[i] : 0, a, b > 0 ? targets[j] : 0, b, Math.min(1, flow / sum)));
        }
      }
    }
    diagonals.subList(0, settled - base).clear();
    base = settled;
  }

  /** The points with one i + j, by their i. */
  private static final class Diagonal {
    final int first;
    final double[] logs;
    final float[] flows;

    /** For each way into a state: that state's place here, and the step that it came by. */
    final IntArrayList arcs = new IntArrayList();

    final FloatArrayList shares = new FloatArrayList();

    /** The points that are still followed. */
    int low;

    int high;
    double best = NEVER;

    Diagonal(int low, int high) {
      first = low;
      this.low = low;
      this.high = high;
      logs = new double[(high - low + 1) * STATES];
      flows = new float[logs.length];
    }

    double log(int i, int state) {
      return i < low || i > high ? NEVER : logs[(i - first) * STATES + state];
    }

    private double bestOf(int i) {
      return Math.max(log(i, 0), Math.max(log(i, 1), log(i, 2)));
    }

    void prune(int middle) {
      for (double log : logs) {
        best = Math.max(best, log);
      }
      while (bestOf(low) < best - BEAM) {
        low++;
      }
      while (bestOf(high) < best - BEAM) {
        high--;
      }
      while (high - low >= MAX_WIDTH) {
        if (bestOf(low) - 0.05 * Math.abs(low - middle)
            < bestOf(high) - 0.05 * Math.abs(high - middle)) {
          low++;
        } else {
          high--;
        }
      }
    }
  }
}
