package dev.weft.topologies.retraining;

import dev.weft.alignment.groundwork.parallel.Workers;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.Internals;
import dev.weft.alignment.pipeline.InvalidPairException;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.text.Languages;
import dev.weft.store.ModelFile;
import dev.weft.store.ModelFormatException;
import dev.weft.store.ModelTopic;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One round of retraining for one language pair: train, compare, publish. */
final class Round {
  /** With fewer held-out pairs a comparison is chance. */
  private static final int MIN_HELD_OUT = 5;

  private static final int SCORING_BATCH = 4096;

  private final Languages languages;
  private final Samples samples;
  private final ModelTopic topic;
  private final RetrainingSettings settings;
  private final Workers workers;

  Round(
      Languages languages,
      Samples samples,
      ModelTopic topic,
      RetrainingSettings settings,
      Workers workers) {
    this.languages = languages;
    this.samples = samples;
    this.topic = topic;
    this.settings = settings;
    this.workers = workers;
  }

  RetrainingJob.Outcome run() throws IOException {
    Samples.Counts counts = samples.counts(languages);
    Optional<String> liveVersion = topic.live(languages);
    if (liveVersion.isPresent()
        && (counts.fresh() == 0 || counts.fresh() < settings.minNewShare() * counts.pairs())) {
      return outcome(
          RetrainingJob.Result.SKIPPED,
          "only %d of %d pairs are new".formatted(counts.fresh(), counts.pairs()));
    }
    List<GoldPair> gold = settings.gold().apply(languages);
    List<Pair> heldOut = samples.heldOut(languages);
    Model live = liveVersion.isEmpty() ? null : inService();
    if (live != null && gold.isEmpty() && heldOut.size() < MIN_HELD_OUT) {
      return outcome(
          RetrainingJob.Result.SKIPPED,
          "only %d pairs are held out to compare models on".formatted(heldOut.size()));
    }

    Trainer trainer = new Trainer(settings.training().apply(languages), workers);
    int leftOut = fill(trainer, live);
    if (trainer.size() == 0) {
      return outcome(RetrainingJob.Result.SKIPPED, "no pair of the sample can be trained on");
    }
    Model candidate = trainer.train();
    String report =
        "trained on %d pairs, leaving out %d"
            .formatted(Internals.parts(candidate).description().trainingPairs(), leftOut);
    if (live != null) {
      Comparison comparison =
          gold.isEmpty()
              ? Comparison.onHeldOut(candidate, live, heldOut)
              : Comparison.onGold(candidate, live, gold);
      report += "; " + comparison;
      if (!comparison.isNoWorse()) {
        samples.markUsed(languages, counts.fresh());
        return outcome(RetrainingJob.Result.WORSE, report);
      }
    }
    workers.progress().begin("publishing", 0);
    Optional<String> published =
        topic.publish(
            ModelFile.of(candidate), Internals.parts(candidate).description(), liveVersion::equals);
    if (published.isEmpty()) {
      return outcome(
          RetrainingJob.Result.OVERTAKEN, "another version went live while this one was trained");
    }
    samples.markUsed(languages, counts.fresh());
    return outcome(RetrainingJob.Result.PUBLISHED, published.get() + " " + report);
  }

  /**
   * The rival of a new model. Instances pass over a damaged version for an older one, and so does
   * this; one from a newer release must not be replaced blindly.
   */
  private @Nullable Model inService() throws IOException {
    for (String version : topic.liveAndOlder(languages)) {
      try {
        return topic.pull(languages, version).read().model();
      } catch (ModelFormatException e) {
        if (e.kind() == ModelFormatException.Kind.TOO_NEW) {
          throw e;
        }
        workers.progress().note(String.valueOf(e.getMessage()));
      }
    }
    return null;
  }

  /** Adds the sample to a trainer, and returns how many pairs were left out. */
  private int fill(Trainer trainer, @Nullable Model live) {
    workers.progress().begin("reading the sample", samples.counts(languages).pairs());
    List<Pair> batch = new ArrayList<>();
    int[] leftOut = {0};
    samples.forEachTrainingPair(
        languages,
        pair -> {
          batch.add(pair);
          if (batch.size() == SCORING_BATCH) {
            leftOut[0] += drain(batch, trainer, live);
          }
        });
    return leftOut[0] + drain(batch, trainer, live);
  }

  /**
   * At most half is left out for its score: a model that knows nothing of a new domain must not
   * keep that domain from being learnt. The sample comes in hash order, so each batch is a fair
   * draw.
   */
  private int drain(List<Pair> batch, Trainer trainer, @Nullable Model live) {
    List<Float> scores =
        workers.map(
            batch.size(),
            n ->
                live == null || settings.minScore() <= 0
                    ? 1
                    : Comparison.score(live, batch.get(n)));
    double floor =
        Math.min(
            settings.minScore(),
            scores.stream().sorted().skip(scores.size() / 2).findFirst().orElse(0f));
    int leftOut = 0;
    for (int n = 0; n < batch.size(); n++) {
      leftOut += scores.get(n) >= floor && add(trainer, batch.get(n)) ? 0 : 1;
    }
    workers.progress().advance(batch.size());
    batch.clear();
    return leftOut;
  }

  private static boolean add(Trainer trainer, Pair pair) {
    try {
      trainer.add(pair);
      return true;
    } catch (InvalidPairException e) {
      // The text of a pair with a bad import or tree is still good, and a resend is a duplicate.
      return (pair.tree() != null || !pair.imports().isEmpty())
          && add(trainer, pair.with(List.of(), null));
    }
  }

  private RetrainingJob.Outcome outcome(RetrainingJob.Result result, String detail) {
    return new RetrainingJob.Outcome(languages, result, detail);
  }
}
