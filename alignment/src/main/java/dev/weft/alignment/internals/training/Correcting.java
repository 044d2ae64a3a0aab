package dev.weft.alignment.internals.training;

import dev.weft.alignment.internals.model.Corrections;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.model.SelectionRules;
import dev.weft.alignment.internals.tuning.Tuning;
import dev.weft.alignment.internals.voters.Voters;
import dev.weft.alignment.internals.voters.polling.Hold;
import dev.weft.alignment.parallel.Workers;
import java.util.List;

/** Lays corrections over a model. Once they are enough, they tune one that no gold has tuned. */
public final class Correcting {
  private static final int ENOUGH_TO_TUNE = 10;

  private Correcting() {}

  /** A model with these in the place of its own. */
  public static ModelParts with(
      ModelParts model, List<Corrections.Entry> entries, Workers workers) {
    SelectionRules untuned =
        model
            .corrections()
            .untuned()
            .map(rules -> admittingEncoder(rules, model))
            .orElse(model.rules());
    ModelParts plain = model.with(Corrections.NONE).with(untuned);
    List<Corrections.Entry> distinct = new Corrections(entries, null).entries();
    boolean isTunedByGold = model.corrections().untuned().isEmpty() && plain.isTuned();
    if (distinct.size() < ENOUGH_TO_TUNE || isTunedByGold) {
      return plain.with(distinct.isEmpty() ? Corrections.NONE : new Corrections(distinct, null));
    }
    GoldExamples gold =
        new GoldExamples(
            distinct.stream()
                .map(one -> new GoldExamples.Example(one.pair(), one.links()))
                .toList());
    try (Hold unused = plain.hold()) {
      return plain
          .with(new Tuning(gold.in(plain.words()), workers).tuneRules(plain))
          .with(new Corrections(distinct, untuned));
    }
  }

  /** One may have joined since. */
  private static SelectionRules admittingEncoder(SelectionRules rules, ModelParts model) {
    return model.encoders().isEmpty() || rules.asks(Voters.ENCODER)
        ? rules
        : rules.with(
            rules
                .voting()
                .admitting(Voters.ENCODER.id(), Voters.ENCODER.weight(model.header().settings())));
  }
}
