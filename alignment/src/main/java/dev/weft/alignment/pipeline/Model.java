package dev.weft.alignment.pipeline;

import dev.weft.alignment.internals.labels.Transfer;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.stages.Stage;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import java.util.List;

/** Everything needed to align pairs of one language pair. Immutable and thread-safe. */
public final class Model {
  final ModelParts parts;

  Model(ModelParts parts) {
    this.parts = parts;
  }

  /** The languages that it was trained on. */
  public Languages languages() {
    return parts.header().languages();
  }

  /** Aligns a pair; throws {@link InvalidPairException} if that is not possible. */
  public Alignment align(Pair pair) {
    return new Alignment(Internals.start(this, pair, TrainingOptions.DEFAULT_MAX_TOKENS).finish());
  }

  /**
   * Carries labels from the source of a pair to its target. They come back in the same order, each
   * with a confidence, and nest as they did.
   *
   * @throws IllegalArgumentException if a label is not within the source, or the pair cannot be
   *     aligned
   */
  public List<Label> transfer(Pair pair, List<Label> labels) {
    Labels.problemOf(labels, pair.source())
        .ifPresent(
            problem -> {
              throw new IllegalArgumentException(problem);
            });
    return Transfer.place(
        Internals.start(this, pair, TrainingOptions.DEFAULT_MAX_TOKENS)
            .runThrough(Stage.SPAN_REPAIR),
        Labels.of(labels));
  }
}
