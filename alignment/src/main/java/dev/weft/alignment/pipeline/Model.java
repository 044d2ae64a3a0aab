package dev.weft.alignment.pipeline;

import dev.weft.alignment.flow.ModelParts;
import dev.weft.alignment.text.Languages;

/** Everything needed to align pairs of one language pair. Immutable and thread-safe. */
public final class Model {
  final ModelParts parts;

  Model(ModelParts parts) {
    this.parts = parts;
  }

  /** The languages that it was trained on. */
  public Languages languages() {
    return parts.description().languages();
  }

  /** Aligns a pair; throws {@link InvalidPairException} if that is not possible. */
  public Alignment align(Pair pair) {
    return new Alignment(Internals.start(this, pair, TrainingOptions.DEFAULT_MAX_TOKENS).finish());
  }
}
