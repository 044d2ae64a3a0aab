package dev.weft.alignment.training;

import dev.weft.alignment.flow.Description;
import dev.weft.alignment.flow.Draft;
import dev.weft.alignment.flow.LinkStatistics;
import dev.weft.alignment.flow.ModelParts;
import dev.weft.alignment.flow.SelectionRules;
import dev.weft.alignment.flow.Stage;
import dev.weft.alignment.groundwork.binary.Lazy;
import dev.weft.alignment.groundwork.corpus.Lexicons;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.spans.PhraseTable;
import dev.weft.alignment.tuning.Tuning;
import dev.weft.alignment.voters.Voters;
import dev.weft.alignment.voters.polling.TrainingData;
import dev.weft.alignment.voters.polling.TrainingPlan;
import dev.weft.alignment.voters.polling.Voter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One training run: the voters, the phrase table that is made from their links, then tuning. */
public final class Training {
  private Training() {}

  public static ModelParts run(TrainingData data) {
    ModelParts model = withVoters(data);
    if (data.plan().repairsSpans()) {
      // With the links at hand this is quick, and the model then lets go of the corpus.
      model.statistics();
      model = model.with(PhraseTable.extract(data.corpus(), links(model, data), data.workers()));
    }
    return new Tuning(data.gold(), data.workers()).tune(model);
  }

  private static ModelParts withVoters(TrainingData data) {
    TrainingPlan plan = data.plan();
    Map<Voter.Kind<?>, Lazy<Voter>> voters = new HashMap<>();
    for (Voter.Kind<?> kind : Voters.ALL) {
      if (kind.isTrainedFor(plan)) {
        voters.put(kind, Lazy.of(kind.train(data)));
      }
    }
    return new ModelParts(
        new Description(plan.languages(), plan.tokenizer(), plan.effort(), data.corpus().size()),
        Lazy.of(Lexicons.of(data.corpus())),
        voters,
        new Lazy<>(() -> LinkStatistics.of(data)),
        null,
        SelectionRules.untuned(plan.voters(), plan.combination()));
  }

  /** The first pass's links are at hand, and close to the vote's wherever it takes part. */
  private static List<Links> links(ModelParts model, TrainingData data) {
    if (model.rules().asks(Voters.FIRST_PASS)) {
      return data.links();
    }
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
