package dev.weft.alignment.internals.grammars.induction;

import dev.weft.alignment.internals.grammars.Grammar;
import dev.weft.alignment.internals.grammars.RuleCounts;
import it.unimi.dsi.fastutil.longs.Long2ByteOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.LongStream;

/** The rules that a segmented grammar gets for free, and their categories. */
final class Conditioning {
  static final Conditioning NONE = new Conditioning(new RuleCounts().normalized(), rule -> 0, 0);

  private final Grammar grammar;
  private final Long2ByteOpenHashMap categoryOfKey = new Long2ByteOpenHashMap();

  /** Takes each biphrase whose rules have at least this expected count together. */
  Conditioning(Grammar grammar, IntToDoubleFunction countOfLexicalRule, double minCount) {
    this.grammar = grammar;
    Long2DoubleOpenHashMap sums = new Long2DoubleOpenHashMap();
    Long2DoubleOpenHashMap bests = new Long2DoubleOpenHashMap();
    for (int r = 0; r < grammar.lexical().size(); r++) {
      Grammar.Rule rule = grammar.lexical().get(r);
      double count = countOfLexicalRule.applyAsDouble(r);
      sums.addTo(rule.phrase().key(), count);
      if (count > bests.get(rule.phrase().key())) {
        bests.put(rule.phrase().key(), count);
        categoryOfKey.put(rule.phrase().key(), (byte) rule.category());
      }
    }
    categoryOfKey.keySet().removeIf((long key) -> sums.get(key) < minCount);
    if (grammar.categories() <= 2) {
      // The one preterminal of an unsplit grammar is no category of its own.
      categoryOfKey.replaceAll((key, category) -> (byte) Grammar.MAIN);
    }
  }

  LongStream keys() {
    return categoryOfKey.keySet().longStream();
  }

  boolean has(long key) {
    return categoryOfKey.containsKey(key);
  }

  /** The main category for a biphrase that is not here. */
  int category(long key) {
    return categoryOfKey.get(key);
  }

  boolean hasStructural(int rule) {
    return grammar.structural(rule) > 0;
  }

  int categories() {
    return (int) Math.max(1, grammar.categories());
  }
}
