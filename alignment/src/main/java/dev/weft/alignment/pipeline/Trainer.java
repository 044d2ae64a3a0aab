package dev.weft.alignment.pipeline;

import dev.weft.alignment.flow.PreparedPair;
import dev.weft.alignment.groundwork.corpus.CorpusBuilder;
import dev.weft.alignment.groundwork.parallel.Progress;
import dev.weft.alignment.groundwork.parallel.Workers;
import dev.weft.alignment.training.GoldExamples;
import dev.weft.alignment.training.Training;
import dev.weft.alignment.voters.polling.Annotations;
import dev.weft.alignment.voters.polling.GoldExample;
import dev.weft.alignment.voters.polling.TrainingData;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Collects pairs and trains one {@link Model} on them. The same pairs, in any order, give the same
 * model.
 */
public final class Trainer {
  private final TrainingOptions options;
  private @Nullable CorpusBuilder<Annotations> pairs;

  /** A trainer with no pairs yet. The options must not be changed afterwards. */
  public Trainer(TrainingOptions options) {
    this.options = options;
    options.effectiveVoters().forEach(kind -> kind.requireFit(options.languages));
    pairs = new CorpusBuilder<>(options.memoryBytes);
  }

  /** Adds a pair; throws {@link InvalidPairException} for one that cannot be aligned. */
  public void add(Pair pair) {
    add(prepare(pair));
  }

  /** Adds a pair that {@link #prepare} has checked. */
  public void add(PreparedPair pair) {
    Annotations notes = pair.annotations();
    collected()
        .add(
            pair.source(),
            pair.target(),
            notes.equals(Annotations.NONE) ? null : notes,
            notes.bytes());
  }

  /** The part of {@link #add(Pair)} that any thread may do. */
  public PreparedPair prepare(Pair pair) {
    return PairChecks.prepare(pair, options.languages, options.tokenizer, options.maxTokens);
  }

  /** The number of distinct pairs held. */
  public int size() {
    return collected().size();
  }

  /** Trains on all cores. The trainer cannot be used afterwards. */
  public Model train() {
    return train(new Workers(Runtime.getRuntime().availableProcessors(), Progress.SILENT));
  }

  /** Trains on these workers; their number does not change the model. */
  public Model train(Workers workers) {
    if (size() == 0) {
      throw new IllegalStateException("there are no pairs to train on");
    }
    if (collected().sampledShare() < 1) {
      workers
          .progress()
          .note(
              String.format(
                  Locale.ROOT,
                  "training on a sample of %,d pairs (%.0f%%) to stay within %,d MB; a larger heap takes more",
                  size(),
                  100 * collected().sampledShare(),
                  options.memoryBytes >> 20));
    }
    CorpusBuilder.Built<Annotations> built = collected().build(workers);
    pairs = null;
    GoldExamples examples = new GoldExamples(built.corpus(), built.notes());
    List<GoldExample> gold =
        options.gold.stream().map(pair -> examples.of(prepare(pair.pair()), pair.links())).toList();
    return new Model(
        Training.run(
            new TrainingData(options.plan(), built.corpus(), built.notes(), gold, workers)));
  }

  private CorpusBuilder<Annotations> collected() {
    if (pairs == null) {
      throw new IllegalStateException("this trainer has trained already");
    }
    return pairs;
  }
}
