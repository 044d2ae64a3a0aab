package dev.weft.cli.options;

import dev.weft.cli.console.Environment;
import dev.weft.cli.output.Output;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code -o} of a command that writes one file. */
public final class OutputFileOption {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write here in place of standard output.")
  private @Nullable Path path;

  public boolean isNamed(String extension) {
    return path != null && Output.isNamed(path, extension);
  }

  public boolean isTo(Path other) {
    return Output.areTheSame(List.of(path == null ? Path.of("-") : path, other));
  }

  public Output open(Environment environment) throws IOException {
    return Output.open(path, environment);
  }
}
