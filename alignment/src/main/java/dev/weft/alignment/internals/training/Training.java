package dev.weft.alignment.internals.training;

import dev.weft.alignment.internals.groundwork.binary.Lazy;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.model.Header;
import dev.weft.alignment.internals.model.History;
import dev.weft.alignment.internals.model.LinkStatistics;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.model.SelectionRules;
import dev.weft.alignment.internals.phrases.PhraseTable;
import dev.weft.alignment.internals.phrases.Repair;
import dev.weft.alignment.internals.scoring.PairScorer;
import dev.weft.alignment.internals.stages.Draft;
import dev.weft.alignment.internals.stages.Stage;
import dev.weft.alignment.internals.voters.Voters;
import dev.weft.alignment.internals.voters.polling.Hold;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import dev.weft.alignment.internals.voters.polling.TrainingPlan;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.options.Combination;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One step of learning: the voters, and then the phrase table that is made from their links. */
final class Training {
  private Training() {}

  /** The voters of this text alone, with a blank in place of each other part. */
  static ModelParts voters(TrainingData data, LongList hashes) {
    TrainingPlan plan = data.plan();
    Map<Voter.Kind<?>, Lazy<Voter>> voters = new HashMap<>();
    for (Voter.Kind<?> kind : Voters.all()) {
      if (kind.isTrainedFor(plan)) {
        voters.put(kind, Lazy.of(kind.train(data)));
      }
    }
    Header header =
        new Header(
            plan.languages(), plan.tokenizer(), plan.effort(), hashes.size(), plan.settings());
    return new ModelParts(
        header,
        Lazy.of(Lexicons.of(data.corpus())),
        voters,
        Lazy.of(LinkStatistics.blankFor(data.corpus())),
        null,
        SelectionRules.untuned(plan),
        PairScorer.NONE,
        Lazy.of(History.unknown(header).plus(hashes)));
  }

  /** Whether those voters give the same links without the other parts. */
  static boolean votersSuffice(TrainingData data) {
    TrainingPlan plan = data.plan();
    return plan.repair() != Repair.ALWAYS
        && plan.combination() == Combination.POSTERIOR
        && plan.voters().contains(Voters.FIRST_PASS)
        && data.gold().isEmpty()
        && data.allNotes().isEmpty();
  }

  /** The whole model of a text, from its {@link #voters}. */
  static ModelParts completed(ModelParts voters, TrainingData data) {
    ModelParts model = voters.with(LinkStatistics.of(data), scorer(PairScorer.NONE, data));
    return data.plan().repair() != Repair.NEVER
        ? withPhrases(model, PhraseTable.EMPTY, data)
        : model;
  }

  /** A model with the counts of this text added. Its rules of selection stay. */
  static ModelParts next(ModelParts before, TrainingData data, LongList hashes) {
    ModelParts model =
        new ModelParts(
            before.header().plus(hashes.size()),
            Lazy.of(Lexicons.of(data.corpus())),
            before.voters(voter -> voter.plus(data)),
            Lazy.of(before.statistics().plus(data)),
            null,
            before.rules(),
            scorer(before.scorer(), data),
            Lazy.of(before.history().plus(hashes)));
    return before.phrases().map(phrases -> withPhrases(model, phrases, data)).orElse(model);
  }

  private static PairScorer scorer(PairScorer before, TrainingData data) {
    return before.plus(data.corpus(), data.firstPass().aligner(), data.workers());
  }

  private static ModelParts withPhrases(ModelParts model, PhraseTable before, TrainingData data) {
    return model.with(before.plus(data.corpus(), links(model, data), data.workers()));
  }

  /** The first pass's links are at hand, and close to the vote's wherever it takes part. */
  private static List<Links> links(ModelParts model, TrainingData data) {
    if (model.rules().asks(Voters.FIRST_PASS)) {
      return data.links();
    }
    try (Hold unused = model.hold()) {
      return data.workers()
          .mapItems(
              "voting",
              data.corpus().size(),
              n ->
                  new Draft(model, data.source(n), data.target(n), data.notes(n))
                      .runThrough(Stage.VOTE)
                      .voted());
    }
  }
}
