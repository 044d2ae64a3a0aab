package dev.weft.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Filters and formats results, the same for every command. Thread-safe. */
public record Printer(OutputFormat format, float minConfidence, float minScore) {
  public byte[] print(Result result) {
    if (result.score() < minScore && format != OutputFormat.SCORES) {
      return placeholder(result.number());
    }
    return format.format(result.confidentAt(minConfidence)).getBytes(UTF_8);
  }

  /** For a pair without a result, so that output stays in step with input. */
  public byte[] placeholder(long number) {
    return format.placeholder().getBytes(UTF_8);
  }
}
