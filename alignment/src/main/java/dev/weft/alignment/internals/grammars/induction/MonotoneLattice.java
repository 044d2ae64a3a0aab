package dev.weft.alignment.internals.grammars.induction;

import dev.weft.alignment.internals.grammars.Biphrase;
import dev.weft.alignment.internals.grammars.SpanHashes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;

/** The forward-backward algorithm of a {@link FiniteStateGrammar} on one pair. */
final class MonotoneLattice {
  /** Every path covers the same words, so a factor for each word only keeps the sums in range. */
  private static final double SCALE_PER_WORD = 200;

  private static final double MIN_POSTERIOR = 1e-6;

  private final FiniteStateGrammar grammar;
  private final double[] p;
  private final Biphrase pair;
  private final int states;
  private final int width;
  private final int nodes;
  private final List<Arc> arcs = new ArrayList<>();
  private final int[] firstArc;
  private final double[] alpha;
  private final double[] beta;

  /** By node: the mass that leaves it through each preterminal into each state. */
  private final double[] leaving;

  private double total;

  /** Phrases have at most {@code longest} words on a side. */
  MonotoneLattice(FiniteStateGrammar grammar, double[] probabilities, Biphrase pair, int longest) {
    this.grammar = grammar;
    this.p = probabilities;
    this.pair = pair;
    states = grammar.states;
    width = pair.target().length + 1;
    nodes = (pair.source().length + 1) * width;
    firstArc = new int[nodes + 1];
    alpha = new double[nodes * states];
    beta = new double[nodes * states];
    leaving = new double[nodes * states * states];
    findArcs(longest);
    forward();
  }

  private void findArcs(int longest) {
    SpanHashes sources = new SpanHashes(pair.source());
    SpanHashes targets = new SpanHashes(pair.target());
    for (int node = 0; node < nodes; node++) {
      int i = node / width;
      int j = node % width;
      double sourceScale = 1;
      for (int down = 0;
          down <= Math.min(longest, pair.source().length - i);
          down++, sourceScale *= SCALE_PER_WORD) {
        double scale = sourceScale;
        for (int across = 0;
            across <= Math.min(longest, width - 1 - j);
            across++, scale *= SCALE_PER_WORD) {
          int phrase =
              down + across == 0
                  ? -1
                  : grammar.numbers.get(
                      Biphrase.key(sources.of(i, i + down), targets.of(j, j + across)));
          if (phrase >= 0) {
            arcs.add(
                new Arc(node, node + down * width + across, grammar.emission(phrase, 0), scale));
          }
        }
      }
      firstArc[node + 1] = arcs.size();
    }
  }

  private void forward() {
    int square = states * states;
    System.arraycopy(p, grammar.start(0), alpha, 0, states);
    for (int node = 0; node < nodes; node++) {
      for (int a = 0; a < states; a++) {
        double mass = alpha[node * states + a];
        for (int onward = 0, rule = grammar.transition(a, 0, 0); onward < square; onward++) {
          leaving[node * square + onward] += mass * p[rule + onward];
        }
      }
      for (Arc arc : arcs.subList(firstArc[node], firstArc[node + 1])) {
        for (int k = 0; k < states; k++) {
          double weight = arc.scale() * p[arc.emission() + k];
          for (int b = 0; b < states; b++) {
            alpha[arc.to() * states + b] += weight * leaving[node * square + k * states + b];
          }
        }
      }
    }
    for (int a = 0; a < states; a++) {
      total += alpha[(nodes - 1) * states + a] * p[grammar.stop(a)];
    }
  }

  /** Runs the backward pass, and adds the pair's expected counts. */
  void count(FixedPointCounts counts) {
    if (!(total > 0) || Double.isInfinite(total)) {
      return;
    }
    for (int a = 0, last = (nodes - 1) * states; a < states; a++) {
      beta[last + a] = p[grammar.stop(a)] / total;
      counts.add(grammar.stop(a), alpha[last + a] * beta[last + a]);
    }
    double[] entering = new double[states * states];
    for (int node = nodes - 2; node >= 0; node--) {
      if (countArcs(node, entering, counts) < MIN_POSTERIOR) {
        continue;
      }
      for (int a = 0; a < states; a++) {
        for (int onward = 0, rule = grammar.transition(a, 0, 0);
            onward < entering.length;
            onward++) {
          beta[node * states + a] += p[rule + onward] * entering[onward];
          counts.add(rule + onward, alpha[node * states + a] * p[rule + onward] * entering[onward]);
        }
      }
    }
    for (int a = 0; a < states; a++) {
      counts.add(grammar.start(a), alpha[a] * beta[a]);
    }
  }

  /** Returns the probability of passing through the node. */
  private double countArcs(int node, double[] entering, FixedPointCounts counts) {
    Arrays.fill(entering, 0);
    double through = 0;
    for (Arc arc : arcs.subList(firstArc[node], firstArc[node + 1])) {
      for (int k = 0; k < states && beta[arc.to() * states] > 0; k++) {
        double weight = arc.scale() * p[arc.emission() + k];
        double used = 0;
        for (int b = 0; b < states; b++) {
          entering[k * states + b] += weight * beta[arc.to() * states + b];
          used += weight * beta[arc.to() * states + b] * leaving[(node * states + k) * states + b];
        }
        counts.add(arc.emission() + k, used);
        through += used;
      }
    }
    return through;
  }

  /**
   * After {@link #count}, with one state: each two adjacent arcs as one phrase, with its
   * probability.
   */
  void chunks(double floor, ObjDoubleConsumer<Biphrase> found) {
    double step = p[grammar.transition(0, 0, 0)];
    for (Arc first : arcs) {
      double before = leaving[first.from()] * first.scale() * p[first.emission()];
      for (int next = firstArc[first.to()];
          before * beta[first.to()] > floor && next < firstArc[first.to() + 1];
          next++) {
        Arc second = arcs.get(next);
        double probability =
            before * step * second.scale() * p[second.emission()] * beta[second.to()];
        if (probability > floor) {
          found.accept(
              pair.slice(
                  first.from() / width,
                  second.to() / width,
                  first.from() % width,
                  second.to() % width),
              probability);
        }
      }
    }
  }

  private record Arc(int from, int to, int emission, double scale) {}
}
