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

  public @Nullable Path path() {
    return path;
  }

  public FileKind kind() {
    return FileKind.of(path);
  }

  /** Refuses a name that promises something other than these kinds. */
  public void require(String content, FileKind... kinds) {
    FileKind.require(path, content, kinds);
  }

  public boolean isTo(Path other) {
    return Output.areTheSame(List.of(path == null ? Path.of("-") : path, other));
  }

  /** For lines of text, which pass for a table of one column. */
  public Output open(Environment environment) throws IOException {
    return open(environment, "plain text", FileKind.TSV, FileKind.CSV);
  }

  public Output open(Environment environment, String content, FileKind... kinds)
      throws IOException {
    require(content, kinds);
    return Output.open(path, environment);
  }
}
