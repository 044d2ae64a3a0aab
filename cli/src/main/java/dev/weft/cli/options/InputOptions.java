package dev.weft.cli.options;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.cli.console.Environment;
import dev.weft.cli.input.ImportSource;
import dev.weft.cli.input.InputFile;
import dev.weft.cli.input.PairInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The corpus and the files that go with it. */
public final class InputOptions {
  @Option(
      names = {"-i", "--input"},
      paramLabel = "FILE",
      description = "Sentence pairs, one a line: source ||| target. - is standard input.")
  private @Nullable String input;

  @Option(
      names = {"-s", "--source"},
      paramLabel = "FILE",
      description = "Source sentences; with -t, in place of -i.")
  private @Nullable String source;

  @Option(
      names = {"-t", "--target"},
      paramLabel = "FILE",
      description = "Target sentences.")
  private @Nullable String target;

  @Option(
      names = "--baseline",
      paramLabel = "[NAME=]LINKS[,REVERSE]",
      description =
          "Another aligner's links, as a voter: Pharaoh or GIZA A3.final, one file or one for each direction. Repeatable.")
  private List<String> baselines = new ArrayList<>();

  @Option(
      names = "--trees",
      paramLabel = "FILE",
      description = "Penn parses of the English side, one a line.")
  private @Nullable String trees;

  public boolean isGiven() {
    return input != null || source != null || target != null;
  }

  public boolean hasBaselines() {
    return !baselines.isEmpty();
  }

  /**
   * The input, to be read in the way of a model if there is one.
   *
   * @param twice copies pipes to temporary files
   */
  public PairInput resolve(
      TextOptions text, @Nullable Model model, Environment environment, boolean twice)
      throws IOException {
    if (input != null ? source != null || target != null : source == null || target == null) {
      throw new UsageException("give either -i FILE, or both -s FILE and -t FILE");
    }
    if (Stream.concat(Stream.of(input, source, target, trees), baselines.stream())
            .filter("-"::equals)
            .count()
        > 1) {
      throw new UsageException("only one input can be standard input");
    }
    Opener opener =
        name -> {
          InputFile file = InputFile.of(name, environment.in());
          return twice ? file.rereadable(environment.resources()) : file;
        };
    List<ImportSource> imports = new ArrayList<>();
    for (String baseline : baselines) {
      imports.add(importOf(baseline, imports, opener));
    }
    return new PairInput(
        opener.open(input != null ? input : requireNonNull(source)),
        target == null ? null : opener.open(target),
        text.encoding(),
        imports,
        trees == null ? null : opener.open(trees),
        model != null ? model.languages() : text.languages.get(),
        model != null && text.tokenizer() == Tokenizer.SPACES
            ? model.description().tokenizer()
            : text.tokenizer(),
        text.maxTokens());
  }

  private static ImportSource importOf(String argument, List<ImportSource> earlier, Opener opener)
      throws IOException {
    // A file whose own name has = or , in it is taken as it is.
    boolean named = argument.matches("[\\w.-]+=.+") && !Files.exists(Path.of(argument));
    String name =
        named ? argument.substring(0, argument.indexOf('=')) : "baseline-" + (earlier.size() + 1);
    if (earlier.stream().anyMatch(other -> other.name().equals(name))) {
      throw new UsageException("two baselines are named " + name);
    }
    String paths = named ? argument.substring(name.length() + 1) : argument;
    List<InputFile> files = new ArrayList<>();
    for (String path : Files.exists(Path.of(paths)) ? new String[] {paths} : paths.split(",", 2)) {
      files.add(opener.open(path));
    }
    return new ImportSource(name, files);
  }

  private interface Opener {
    InputFile open(String name) throws IOException;
  }
}
