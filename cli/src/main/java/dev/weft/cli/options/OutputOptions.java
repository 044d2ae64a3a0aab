package dev.weft.cli.options;

import dev.weft.cli.console.Environment;
import dev.weft.cli.output.Output;
import dev.weft.cli.output.OutputFormat;
import dev.weft.cli.output.Printer;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where results go, and in what form. */
public final class OutputOptions {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write here in place of standard output.")
  private @Nullable Path path;

  @Option(
      names = "--output-format",
      paramLabel = "FORMAT",
      description = "pharaoh, scores or jsonl.")
  private @Nullable OutputFormat format;

  @Option(
      names = "--min-confidence",
      paramLabel = "P",
      description = "Leave out links with a lower confidence.")
  private float minConfidence;

  @Option(
      names = "--min-score",
      paramLabel = "S",
      description = "Give an empty line for a pair with a lower score.")
  private float minScore;

  public Printer printer(OutputFormat byDefault) {
    return new Printer(
        format != null ? format : byDefault,
        UsageException.requireRange("--min-confidence", minConfidence, 0, 1),
        UsageException.requireRange("--min-score", minScore, 0, 1));
  }

  public Output open(Environment environment) throws IOException {
    return Output.open(path, environment);
  }
}
