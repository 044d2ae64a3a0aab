package dev.weft.cli.commands;

import dev.weft.alignment.groundwork.parallel.Workers;
import dev.weft.alignment.pipeline.Internals;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.cli.console.Environment;
import dev.weft.cli.console.Terminal;
import dev.weft.cli.options.InputOptions;
import dev.weft.cli.options.TextOptions;
import dev.weft.cli.options.TrainOptions;
import dev.weft.formats.corpus.PairInput;
import dev.weft.store.ModelFolder;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft train}. */
@Command(name = "train", description = "Trains a model on a file and saves it.")
public class TrainCommand implements Subcommand {
  @Mixin private final InputOptions input = new InputOptions();
  @Mixin private final TextOptions text = new TextOptions();
  @Mixin private final TrainOptions train = new TrainOptions();

  @Option(
      names = "--model",
      paramLabel = "DIR",
      required = true,
      description = "The folder to save it in.")
  private Path folder;

  @Override
  public final void run(Environment environment) throws IOException, InterruptedException {
    Terminal terminal = environment.terminal();
    PairInput pairs = input.resolve(text, null, environment, false);
    TrainingOptions options =
        adjusted(train.resolve(text, pairs.tokenizer(), environment).apply(pairs.languages()));
    ModelFolder.requireWritable(folder);
    Model model =
        FileTraining.train(pairs, options, new Workers(text.threads(), terminal), terminal::warn)
            .model();
    terminal.begin("saving", 0);
    String version = ModelFolder.save(model, folder);
    terminal.note(
        "saved model %s in %s, trained on %d distinct pairs"
            .formatted(version, folder, Internals.parts(model).description().trainingPairs()));
  }

  /** The options with what a command adds to them. */
  TrainingOptions adjusted(TrainingOptions options) {
    return options;
  }
}
