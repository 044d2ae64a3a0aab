package dev.weft.cli.options;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.cli.console.Terminal;
import picocli.CommandLine.Option;

/** How pairs are added to a saved model. */
public final class UpdateOptions {
  @Option(
      names = "--min-training-score",
      paramLabel = "S",
      description =
          "An update leaves out pairs that the model knows well and scores lower; up to the default, only if they are many (default: ${DEFAULT-VALUE}).")
  private float minScore = TrainingOptions.DEFAULT_MIN_SCORE;

  /** The options, changed so that they add to a model. */
  public TrainingOptions addingTo(Model model, TrainingOptions options, Terminal terminal) {
    for (String voter : model.description().frozenVoters()) {
      terminal.note("the model's " + voter + " stays as it is; only a full training changes that");
    }
    return options
        .from(model)
        .minScore(UsageException.requireRange("--min-training-score", minScore, 0, 1));
  }
}
