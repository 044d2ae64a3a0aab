package dev.weft.cli.service;

import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.TextOptions;
import dev.weft.cli.options.TrainOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.formats.tables.GoldFile;
import dev.weft.formats.text.InputFile;
import dev.weft.store.BlankModel;
import dev.weft.store.ModelTopic;
import dev.weft.topologies.cluster.JobScope;
import dev.weft.topologies.cluster.TopicSetup;
import dev.weft.topologies.retraining.RetrainingSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the retraining job. */
public final class RetrainOptions {
  @Mixin private final TrainOptions train = new TrainOptions();

  @Option(
      names = "--sample-size",
      paramLabel = "N",
      description = "Pairs kept for each language pair (default: ${DEFAULT-VALUE}).")
  private int sampleSize = RetrainingSettings.DEFAULT_SAMPLE_SIZE;

  @Option(
      names = "--min-new",
      paramLabel = "SHARE",
      description =
          "Run the round that --every calls for only if this share of the sample is new (default: ${DEFAULT-VALUE}).")
  private double minNew = 0;

  @Option(
      names = "--min-score",
      paramLabel = "S",
      description =
          "Leave out pairs that the live model knows well and scores lower; up to the default, only if they are many. 0 also keeps swapped and foreign ones (default: ${DEFAULT-VALUE}).")
  private float minScore = TrainingOptions.DEFAULT_MIN_SCORE;

  @Option(
      names = "--gold",
      paramLabel = "GOLD.tsv",
      description =
          "Compare a new model with the live one on these links, in place of held-out pairs.")
  private @Nullable String gold;

  /**
   * With an encoder, publishes the model that lets a new language pair be answered at once. A
   * process that is for some languages only leaves the others alone.
   */
  void offerEncoder(TopicSetup setup, TextOptions text, Environment environment)
      throws IOException {
    List<EncoderId> encoders = train.encoder.resolve(environment);
    if (!encoders.isEmpty() && text.languages.given(JobScope::new).equals(JobScope.ALL)) {
      setup.ensureAll();
      try (ModelTopic topic = setup.cluster().modelTopic()) {
        BlankModel.publish(text.tokenizer(), encoders, topic);
      }
    }
  }

  public RetrainingSettings resolve(Path folder, TextOptions text, Environment environment)
      throws IOException {
    if ((gold != null || train.isForOneLanguagePair()) && !text.languages.isComplete()) {
      throw new UsageException(
          "--gold, --tune and --dictionary need --source-lang and --target-lang, to say which language pair they are for");
    }
    List<GoldPair> pairs =
        gold == null
            ? List.of()
            : GoldFile.pairs(
                InputFile.of(gold, environment.in()),
                text.encoding(),
                text.tokenizer(),
                text.maxTokens());
    return new RetrainingSettings(
        folder,
        text.languages.given(JobScope::new),
        UsageException.requireRange("--sample-size", sampleSize, 1, Integer.MAX_VALUE),
        UsageException.requireRange("--min-new", minNew, 0, 1),
        UsageException.requireRange("--min-score", minScore, 0, 1),
        text.maxTokens(),
        train.resolve(text, text.tokenizer(), environment),
        train.choosesAShape() || text.tokenizer() != Tokenizer.SPACES,
        languages -> text.languages.allow(languages) ? pairs : List.of());
  }
}
