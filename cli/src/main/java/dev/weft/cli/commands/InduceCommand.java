package dev.weft.cli.commands;

import dev.weft.alignment.options.InductionOptions;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.cli.options.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code weft induce}. */
@Command(
    name = "induce",
    description =
        "Trains a model with an induced transduction grammar and a language model, for weft translate. The grammar votes if --voters names it.")
public final class InduceCommand extends TrainCommand {
  @Option(
      names = "--base",
      paramLabel = "KIND",
      description = "The bootstrapped grammar: categories (the default), chunked or none.")
  private InductionOptions.Base base = InductionOptions.DEFAULT.base();

  @Option(
      names = "--segment",
      paramLabel = "HOW",
      description = "conditioned on it (the default), mixed with it, or none.")
  private InductionOptions.Segmenting segmenting = InductionOptions.DEFAULT.segmenting();

  @Option(
      names = "--last-iteration",
      description = "Keep only the last segmenting iteration, in place of a mixture of all.")
  private boolean lastIteration;

  @Option(
      names = "--beam",
      paramLabel = "N",
      description = "Items of each length in the biparser (default: ${DEFAULT-VALUE}).")
  private int beam = InductionOptions.DEFAULT_BEAM;

  @Option(
      names = "--min-count",
      paramLabel = "X",
      description =
          "Expected count that a bootstrapped rule needs to be conditioned on (default: ${DEFAULT-VALUE}).")
  private double minCount = InductionOptions.DEFAULT_MIN_COUNT;

  @Override
  TrainingOptions adjusted(TrainingOptions options) {
    if (from != null) {
      throw new UsageException(
          "a grammar cannot be updated; induce it from all the pairs, without --from");
    }
    if (base == InductionOptions.Base.NONE && segmenting == InductionOptions.Segmenting.NONE) {
      throw new UsageException("--base none and --segment none leave nothing to induce");
    }
    return options.induction(
        new InductionOptions(
            base,
            segmenting,
            !lastIteration,
            UsageException.requireRange("--beam", beam, 1, 10_000),
            UsageException.requireRange("--min-count", minCount, 0, Integer.MAX_VALUE)));
  }
}
