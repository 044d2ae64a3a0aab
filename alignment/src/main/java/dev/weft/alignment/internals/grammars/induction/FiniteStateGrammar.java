package dev.weft.alignment.internals.grammars.induction;

import dev.weft.alignment.internals.grammars.Biphrase;
import dev.weft.alignment.internals.grammars.Grammar;
import dev.weft.alignment.internals.grammars.RuleCounts;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2DoubleMap;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A monotone finite-state transduction grammar, {@code A -> P B | empty} and {@code P -> biphrase},
 * with as many preterminals P as nonterminals. It bootstraps an ITG as in Saers and Wu (2013).
 *
 * <p>It holds counts, in one array: starts, stops, transitions, then emissions.
 */
final class FiniteStateGrammar {
  private static final double MIN_COUNT = 1e-3;
  private static final double PERTURBATION = 0.3;

  final int states;
  final List<Biphrase> phrases;
  final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
  private final double[] counts;

  FiniteStateGrammar(int states, List<Biphrase> phrases, IntToDoubleFunction countAt) {
    this.states = states;
    this.phrases = phrases;
    numbers.defaultReturnValue(-1);
    phrases.forEach(phrase -> numbers.put(phrase.key(), numbers.size()));
    counts = IntStream.range(0, emission(phrases.size(), 0)).mapToDouble(countAt).toArray();
  }

  /** Word pairs weighted by co-occurrence, and each word alone. */
  static FiniteStateGrammar initial(List<Biphrase> pairs) {
    Object2DoubleLinkedOpenHashMap<Biphrase> phrases = new Object2DoubleLinkedOpenHashMap<>();
    for (Biphrase pair : pairs) {
      for (int i = -1; i < pair.source().length; i++) {
        for (int j = i < 0 ? 0 : -1; j < pair.target().length; j++) {
          phrases.addTo(
              pair.slice(Math.max(0, i), i + 1, Math.max(0, j), j + 1), 2.0 / pair.length());
        }
      }
    }
    return ofOneState(phrases, pairs.size());
  }

  private static FiniteStateGrammar ofOneState(
      Object2DoubleLinkedOpenHashMap<Biphrase> phrases, double sentences) {
    double[] emitted = phrases.values().toDoubleArray();
    double[] first = {sentences, sentences, Arrays.stream(emitted).sum()};
    return new FiniteStateGrammar(
        1,
        List.copyOf(phrases.keySet()),
        at -> at < first.length ? first[at] : emitted[at - first.length]);
  }

  int size() {
    return counts.length;
  }

  int start(int state) {
    return state;
  }

  int stop(int state) {
    return states + state;
  }

  int transition(int from, int preterminal, int to) {
    return 2 * states + (from * states + preterminal) * states + to;
  }

  int emission(int phrase, int preterminal) {
    return 2 * states + states * states * states + phrase * states + preterminal;
  }

  /** The maximum-likelihood probabilities, at the places of their counts. */
  double[] probabilities() {
    double[] totals = new double[1 + 2 * states];
    IntUnaryOperator distribution =
        at ->
            at < states
                ? 0
                : at < 2 * states
                    ? 1 + at - states
                    : at < emission(0, 0)
                        ? 1 + (at - 2 * states) / (states * states)
                        : 1 + states + (at - emission(0, 0)) % states;
    for (int at = 0; at < counts.length; at++) {
      totals[distribution.applyAsInt(at)] += counts[at];
    }
    return IntStream.range(0, counts.length)
        .mapToDouble(at -> counts[at] == 0 ? 0 : counts[at] / totals[distribution.applyAsInt(at)])
        .toArray();
  }

  /** With new counts. Unused phrases go, but never a single word: every pair must keep a path. */
  FiniteStateGrammar reestimated(FixedPointCounts expected) {
    int[] kept =
        IntStream.range(0, phrases.size())
            .filter(
                p ->
                    phrases.get(p).length() == 1
                        || IntStream.range(0, states)
                                .mapToDouble(k -> expected.get(emission(p, k)))
                                .sum()
                            >= MIN_COUNT)
            .toArray();
    int first = emission(0, 0);
    return new FiniteStateGrammar(
        states,
        Arrays.stream(kept).mapToObj(phrases::get).toList(),
        at ->
            MIN_COUNT / 100
                + expected.get(
                    at < first
                        ? at
                        : emission(kept[(at - first) / states], (at - first) % states)));
  }

  /** A grammar of one state with these phrases too. */
  FiniteStateGrammar withChunks(Object2DoubleMap<Biphrase> chunks) {
    Object2DoubleLinkedOpenHashMap<Biphrase> all = new Object2DoubleLinkedOpenHashMap<>();
    for (int p = 0; p < phrases.size(); p++) {
      all.put(phrases.get(p), counts[emission(p, 0)]);
    }
    chunks
        .object2DoubleEntrySet()
        .forEach(chunk -> all.addTo(chunk.getKey(), chunk.getDoubleValue()));
    return ofOneState(all, counts[start(0)]);
  }

  /** Doubles every category. A seeded perturbation lets the two halves drift apart. */
  FiniteStateGrammar split(long seed) {
    FiniteStateGrammar twice = new FiniteStateGrammar(2 * states, phrases, at -> 0);
    for (int a = 0; a < twice.states; a++) {
      twice.counts[twice.start(a)] = counts[start(a / 2)];
      twice.counts[twice.stop(a)] = 4 * counts[stop(a / 2)];
      for (int k = 0; k < twice.states; k++) {
        for (int b = 0; b < twice.states; b++) {
          twice.counts[twice.transition(a, k, b)] = counts[transition(a / 2, k / 2, b / 2)];
        }
      }
      for (int p = 0; p < phrases.size(); p++) {
        twice.counts[twice.emission(p, a)] = counts[emission(p, a / 2)];
      }
    }
    Random random = new Random(seed);
    Arrays.setAll(
        twice.counts, at -> twice.counts[at] * (1 + PERTURBATION * (2 * random.nextDouble() - 1)));
    return twice;
  }

  /**
   * The ITG: each structural rule's mass is shared by its straight and inverted form. An ITG has no
   * empty rule, so the last phrase of a pair is emitted by the nonterminal itself.
   */
  Grammar toInversionGrammar() {
    double[] p = probabilities();
    RuleCounts rules = new RuleCounts();
    double[][] ending = new double[states][states];
    for (int a = 0; a < states; a++) {
      rules.addStart(a, p[start(a)]);
      for (int k = 0; k < states; k++) {
        for (int b = 0; b < states; b++) {
          ending[a][k] += p[transition(a, k, b)] * p[stop(b)];
          rules.addStructural(
              Grammar.structuralRule(a, false, states + k, b),
              p[transition(a, k, b)] * (1 - p[stop(b)]) / 2);
          rules.addStructural(
              Grammar.structuralRule(a, true, states + k, b),
              p[transition(a, k, b)] * (1 - p[stop(b)]) / 2);
        }
      }
    }
    for (int phrase = 0; phrase < phrases.size(); phrase++) {
      double[] emitted = Arrays.copyOfRange(p, emission(phrase, 0), emission(phrase + 1, 0));
      // A category that hardly ever emits this phrase would only slow the biparser.
      double floor = 0.02 * Arrays.stream(emitted).max().orElseThrow();
      for (int a = 0; a < states; a++) {
        double[] last = ending[a];
        double asLast = IntStream.range(0, states).mapToDouble(k -> last[k] * emitted[k]).sum();
        rules.addLexical(states + a, phrases.get(phrase), emitted[a] > floor ? emitted[a] : 0);
        rules.addLexical(a, phrases.get(phrase), asLast > floor / 10 ? asLast : 0);
      }
    }
    return rules.normalized();
  }
}
