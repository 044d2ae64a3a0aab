package dev.weft.cli.commands;

import dev.weft.cli.console.Environment;
import dev.weft.cli.options.InputOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.eflomal.EflomalRows;
import dev.weft.formats.text.InputFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The corpus, as eflomal's programs name it. */
final class EflomalInput {
  @Option(
      names = {"-s", "--source"},
      paramLabel = "FILE",
      description = "Source sentences, one on each line.")
  private @Nullable String source;

  @Option(
      names = {"-t", "--target"},
      paramLabel = "FILE",
      description = "Their translations.")
  private @Nullable String target;

  @Option(
      names = {"-i", "--input"},
      paramLabel = "FILE",
      description = "Both, with ||| between them. - is standard input.")
  private @Nullable String joint;

  /** It can be read more than once. */
  PairInput.Text resolve(Environment environment) throws IOException {
    List<String> names = Stream.of(joint, source, target).filter(Objects::nonNull).toList();
    if (names.size() != (joint == null ? 2 : 1)) {
      throw new UsageException("give the corpus with -s and -t, or with -i");
    }
    List<InputFile> files = new ArrayList<>();
    for (String name : names) {
      files.add(InputOptions.rereadable(InputFile.of(name, environment.in()), environment));
    }
    return EflomalRows.of(files);
  }
}
