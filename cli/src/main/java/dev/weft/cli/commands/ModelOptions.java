package dev.weft.cli.commands;

import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.cli.console.Environment;
import dev.weft.cli.input.PairInput;
import dev.weft.cli.options.InputOptions;
import dev.weft.cli.options.TextOptions;
import dev.weft.cli.options.TrainOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.store.ModelFile;
import dev.weft.store.ModelFolder;
import dev.weft.store.VersionedModel;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A corpus and the model to align it with: a saved one, or one trained on that corpus. */
final class ModelOptions {
  @Mixin final InputOptions input = new InputOptions();
  @Mixin final TextOptions text = new TextOptions();
  @Mixin final TrainOptions train = new TrainOptions();

  @Option(
      names = "--model",
      paramLabel = "DIR",
      description = "Use this saved model in place of training on the input.")
  @Nullable Path folder;

  /** The saved model, if one is named. */
  @Nullable VersionedModel load(Environment environment) throws IOException {
    if (train.hasNoVoters() && !input.hasBaselines()) {
      throw new UsageException("with --voters none, give the links to work on with --baseline");
    }
    if (folder == null) {
      return null;
    }
    environment.terminal().begin("loading the model", 0);
    VersionedModel saved = ModelFolder.load(folder);
    train.requireMetBy(saved.model(), text);
    return saved;
  }

  /** Loads the model or trains it, ready to align the input. */
  FileAligner aligner(Environment environment) throws IOException, InterruptedException {
    Workers workers = new Workers(text.threads(), environment.terminal());
    VersionedModel saved = load(environment);
    if (saved != null) {
      PairInput pairs = input.resolve(text, saved.model(), environment, false);
      return new FileAligner(saved.model(), saved::version, pairs, 0, workers);
    }
    PairInput pairs = input.resolve(text, null, environment, true);
    TrainingOptions options =
        train.resolve(text, pairs.tokenizer(), environment).apply(pairs.languages());
    // Unusable rows get their warning when they are reached again.
    FileTraining.Trained trained = FileTraining.train(pairs, options, workers, problem -> {});
    return new FileAligner(
        trained.model(),
        () -> ModelFile.versionOf(trained.model()),
        pairs,
        trained.rows(),
        workers);
  }
}
