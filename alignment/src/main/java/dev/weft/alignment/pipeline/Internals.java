package dev.weft.alignment.pipeline;

import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.stages.Draft;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;

/**
 * The one door between this package, which programs may rely on, and what is behind it. It is
 * public for Weft's own modules, and may change with any release.
 */
public final class Internals {
  private Internals() {}

  public static ModelParts parts(Model model) {
    return model.parts;
  }

  public static Model model(ModelParts parts) {
    return new Model(parts);
  }

  /** Splits and checks a pair; throws {@link InvalidPairException} if it cannot be aligned. */
  public static PreparedPair prepare(
      Pair pair, Languages languages, Tokenizer tokenizer, int maxTokens) {
    return PairChecks.prepare(pair, languages, tokenizer, maxTokens);
  }

  /** The checks that hold under any tokenizer, for a pair whose model is not known yet. */
  public static void requireUsableText(Pair pair, int maxTokens) {
    PairChecks.requireUsableText(pair, maxTokens);
  }

  /** Checks a pair and readies it for the stages. */
  public static Draft start(Model model, Pair pair, int maxTokens) {
    return new Draft(
        model.parts, prepare(pair, model.languages(), model.parts.header().tokenizer(), maxTokens));
  }

  /** The result of a draft whose links are found. */
  public static Alignment alignment(Draft draft) {
    return new Alignment(draft);
  }
}
