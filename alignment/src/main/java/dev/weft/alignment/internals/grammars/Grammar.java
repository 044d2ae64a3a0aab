package dev.weft.alignment.internals.grammars;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A stochastic inversion transduction grammar in normal form (Wu 1997). Each category's structural
 * and lexical rules sum to 1. Immutable.
 */
public final class Grammar {
  /** The category of whatever has no other. */
  public static final int MAIN = 0;

  /** The most categories that a grammar can have. */
  public static final int MAX_CATEGORIES = 8;

  /** The number of structural rules; see {@link #structuralRule}. */
  public static final int STRUCTURAL_RULES = 2 * MAX_CATEGORIES * MAX_CATEGORIES * MAX_CATEGORIES;

  private final float[] start;
  private final float[] structural;
  private final List<Rule> lexical;

  Grammar(float[] start, float[] structural, List<Rule> lexical) {
    this.start = start;
    this.structural = structural;
    this.lexical = lexical;
  }

  /** The number of the rule {@code head -> [left right]} or {@code head -> <left right>}. */
  public static int structuralRule(int head, boolean inverted, int left, int right) {
    return (((inverted ? MAX_CATEGORIES : 0) + left) * MAX_CATEGORIES + right) * MAX_CATEGORIES
        + head;
  }

  public static int headOf(int rule) {
    return rule % MAX_CATEGORIES;
  }

  public static int rightOf(int rule) {
    return rule / MAX_CATEGORIES % MAX_CATEGORIES;
  }

  public static int leftOf(int rule) {
    return rule / (MAX_CATEGORIES * MAX_CATEGORIES) % MAX_CATEGORIES;
  }

  public static boolean isInverted(int rule) {
    return rule >= STRUCTURAL_RULES / 2;
  }

  /** The probability that a sentence pair is of this category. */
  public float start(int category) {
    return start[category];
  }

  public float structural(int rule) {
    return structural[rule];
  }

  public List<Rule> lexical() {
    return lexical;
  }

  /** The number of categories that have a rule. */
  public long categories() {
    return IntStream.concat(
            lexical.stream().mapToInt(Rule::category),
            IntStream.range(0, STRUCTURAL_RULES)
                .filter(rule -> structural[rule] > 0)
                .map(Grammar::headOf))
        .distinct()
        .count();
  }

  /** The uniform mixture. A category that only some grammars have keeps their rules. */
  public static Grammar mixture(List<Grammar> grammars) {
    RuleCounts sum = new RuleCounts();
    grammars.forEach(grammar -> sum.add(grammar, 1));
    return sum.normalized();
  }

  public void write(BinaryOutput out) throws IOException {
    out.writeFloats(start);
    out.writeFloats(structural);
    out.writeList(
        lexical,
        (rule, to) -> {
          to.writeInt(rule.category());
          to.writeInts(rule.phrase().source());
          to.writeInts(rule.phrase().target());
          to.writeFloat(rule.probability());
        });
  }

  public static Grammar read(BinaryInput in) throws IOException {
    return new Grammar(
        in.readFloats(),
        in.readFloats(),
        in.readList(
            from ->
                new Rule(
                    from.readInt(),
                    new Biphrase(from.readInts(), from.readInts()),
                    from.readFloat())));
  }

  /** A lexical rule. */
  public record Rule(int category, Biphrase phrase, float probability) {}
}
