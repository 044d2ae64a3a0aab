package dev.weft.formats.grammars;

import dev.weft.alignment.internals.grammars.Grammar;
import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.formats.text.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** The rules of an induced grammar as text. */
public final class GrammarRules {
  private GrammarRules() {}

  /** By category, likeliest first, each after its probability and a tab. */
  public static List<String> lines(Grammar grammar, Lexicons words) {
    List<Line> lines = new ArrayList<>();
    for (int category = 0; category < Grammar.MAX_CATEGORIES; category++) {
      lines.add(new Line("S", grammar.start(category), name(category)));
    }
    for (int rule = 0; rule < Grammar.STRUCTURAL_RULES; rule++) {
      String children = name(Grammar.leftOf(rule)) + " " + name(Grammar.rightOf(rule));
      lines.add(
          new Line(
              name(Grammar.headOf(rule)),
              grammar.structural(rule),
              Grammar.isInverted(rule) ? "<" + children + ">" : "[" + children + "]"));
    }
    for (Grammar.Rule rule : grammar.lexical()) {
      lines.add(
          new Line(
              name(rule.category()),
              rule.probability(),
              words(rule.phrase().source(), words.source())
                  + " ||| "
                  + words(rule.phrase().target(), words.target())));
    }
    return lines.stream()
        .filter(line -> line.probability() > 0)
        .sorted(Comparator.comparing(Line::head).thenComparingDouble(line -> -line.probability()))
        .map(
            line ->
                Decimals.significant(line.probability())
                    + "\t"
                    + line.head()
                    + " -> "
                    + line.body())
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

  private record Line(String head, float probability, String body) {}
}
