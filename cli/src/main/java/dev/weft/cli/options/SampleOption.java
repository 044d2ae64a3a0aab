package dev.weft.cli.options;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How much of its input a command trains on. */
public final class SampleOption {
  @Option(
      names = "--sample",
      paramLabel = "N",
      description = "Train on a fair sample of so many distinct pairs, and not on all.")
  private @Nullable Integer size;

  /** 0 for all. */
  public int size() {
    return size == null ? 0 : UsageException.requireRange("--sample", size, 1, 100_000_000);
  }
}
