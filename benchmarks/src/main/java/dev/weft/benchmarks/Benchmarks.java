package dev.weft.benchmarks;

import dev.weft.benchmarks.soak.Soak;
import dev.weft.benchmarks.stream.Flow;
import dev.weft.benchmarks.stream.ManyLanguages;
import dev.weft.benchmarks.stream.Warm;
import dev.weft.cli.console.Logging;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The measurements behind the figures in the docs. {@code benchmarks/run} starts it. */
@Command(
    name = "benchmarks/run",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {
      Quality.class,
      Ablation.class,
      Curve.class,
      Junk.class,
      Imports.class,
      Calibration.class,
      PairScoreAuc.class,
      TransferWeights.class,
      Markup.class,
      Sentences.class,
      SentenceSpeed.class,
      Speed.class,
      Service.class,
      Api.class,
      Scale.class,
      LongRun.class,
      Floor.class,
      SerialShare.class,
      Soak.class,
      MisfitRates.class,
      Updates.class,
      UpdateCost.class,
      Warm.class,
      Flow.class,
      ManyLanguages.class,
      KernelsCommand.class,
      Itg.class,
      GrammarInduction.class
    })
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) {
    Logging.configure(false, false);
    System.exit(
        new CommandLine(new Benchmarks()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  /** Prints one row of a Markdown table. */
  public static void row(String format, Object... cells) {
    System.out.println(String.format(Locale.ROOT, "| " + format + " |", cells));
  }

  /** Prints the head of a Markdown table. */
  public static void header(String... names) {
    System.out.println(
        "| " + String.join(" | ", names) + " |\n" + "|---".repeat(names.length) + "|");
  }

  public static double quantile(List<Double> values, double share) {
    return values.stream()
        .sorted()
        .skip((long) (share * (values.size() - 1) + 0.5))
        .findFirst()
        .orElseThrow();
  }
}
