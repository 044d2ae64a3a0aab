package dev.weft.alignment.internals.grammars;

import it.unimi.dsi.fastutil.objects.Object2DoubleLinkedOpenHashMap;
import java.util.Arrays;
import java.util.List;

/** Counts of rules, from which a {@link Grammar} is estimated. */
public final class RuleCounts {
  private final double[] start = new double[Grammar.MAX_CATEGORIES];
  private final double[] structural = new double[Grammar.STRUCTURAL_RULES];
  private final Object2DoubleLinkedOpenHashMap<Key> lexical =
      new Object2DoubleLinkedOpenHashMap<>();

  public void addStart(int category, double count) {
    start[category] += count;
  }

  public void addStructural(int rule, double count) {
    structural[rule] += count;
  }

  public void addLexical(int category, Biphrase phrase, double count) {
    if (count > 0) {
      lexical.addTo(new Key(category, phrase), count);
    }
  }

  /** Adds a multiple of a grammar's probabilities. */
  public void add(Grammar grammar, double weight) {
    Arrays.setAll(start, category -> start[category] + weight * grammar.start(category));
    Arrays.setAll(structural, rule -> structural[rule] + weight * grammar.structural(rule));
    grammar
        .lexical()
        .forEach(rule -> addLexical(rule.category(), rule.phrase(), weight * rule.probability()));
  }

  /** The maximum-likelihood grammar. */
  public Grammar normalized() {
    double[] totals = new double[Grammar.MAX_CATEGORIES];
    for (int rule = 0; rule < structural.length; rule++) {
      totals[Grammar.headOf(rule)] += structural[rule];
    }
    lexical
        .object2DoubleEntrySet()
        .forEach(rule -> totals[rule.getKey().category()] += rule.getDoubleValue());
    float[] starts = new float[start.length];
    double sentences = Arrays.stream(start).sum();
    for (int category = 0; category < starts.length; category++) {
      starts[category] = start[category] > 0 ? (float) (start[category] / sentences) : 0;
    }
    float[] joins = new float[structural.length];
    for (int rule = 0; rule < joins.length; rule++) {
      joins[rule] =
          structural[rule] > 0 ? (float) (structural[rule] / totals[Grammar.headOf(rule)]) : 0;
    }
    List<Grammar.Rule> rules =
        lexical.object2DoubleEntrySet().stream()
            .map(
                rule ->
                    new Grammar.Rule(
                        rule.getKey().category(),
                        rule.getKey().phrase(),
                        (float) (rule.getDoubleValue() / totals[rule.getKey().category()])))
            .toList();
    return new Grammar(starts, joins, rules);
  }

  private record Key(int category, Biphrase phrase) {}
}
