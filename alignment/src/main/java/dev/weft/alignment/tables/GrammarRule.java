package dev.weft.alignment.tables;

import dev.weft.alignment.internals.grammars.Grammar;
import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.voters.grammar.GrammarVoter;
import dev.weft.alignment.pipeline.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** One rule of an induced grammar: a category, and what it becomes. */
public record GrammarRule(String head, float probability, String body) {
  /** Those of a model by category, likeliest first; empty if it has no grammar. */
  public static Optional<List<GrammarRule>> of(Model model) {
    return model.parts().voter(GrammarVoter.KIND).map(voter -> of(voter.grammar(), voter.words()));
  }

  private static List<GrammarRule> of(Grammar grammar, Lexicons words) {
    List<GrammarRule> rules = new ArrayList<>();
    for (int category = 0; category < Grammar.MAX_CATEGORIES; category++) {
      rules.add(new GrammarRule("S", grammar.start(category), name(category)));
    }
    for (int rule = 0; rule < Grammar.STRUCTURAL_RULES; rule++) {
      String children = name(Grammar.leftOf(rule)) + " " + name(Grammar.rightOf(rule));
      rules.add(
          new GrammarRule(
              name(Grammar.headOf(rule)),
              grammar.structural(rule),
              Grammar.isInverted(rule) ? "<" + children + ">" : "[" + children + "]"));
    }
    for (Grammar.Rule rule : grammar.lexical()) {
      rules.add(
          new GrammarRule(
              name(rule.category()),
              rule.probability(),
              words(rule.phrase().source(), words.source())
                  + " ||| "
                  + words(rule.phrase().target(), words.target())));
    }
    return rules.stream()
        .filter(one -> one.probability() > 0)
        .sorted(
            Comparator.comparing(GrammarRule::head).thenComparingDouble(one -> -one.probability()))
        .toList();
  }

  private static String name(int category) {
    return "X" + category;
  }

  private static String words(int[] ids, Lexicon lexicon) {
    return ids.length == 0
        ? "ε"
        : Arrays.stream(ids)
            .mapToObj(id -> lexicon.word(id).form())
            .collect(Collectors.joining(" "));
  }
}
