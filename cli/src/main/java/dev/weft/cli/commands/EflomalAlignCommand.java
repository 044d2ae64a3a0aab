package dev.weft.cli.commands;

import dev.weft.alignment.options.Dictionary;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.pipeline.Want;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.cli.console.Environment;
import dev.weft.cli.console.Terminal;
import dev.weft.cli.options.InputOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.cli.output.Batches;
import dev.weft.cli.output.Output;
import dev.weft.formats.corpus.Advice;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.eflomal.EflomalResults;
import dev.weft.formats.eflomal.PriorsFile;
import dev.weft.formats.results.Result;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft eflomal-align}. */
@Command(
    name = "eflomal-align",
    description = "Takes the flags of eflomal-align and writes its formats, for existing scripts.")
public final class EflomalAlignCommand implements Subcommand {
  /** The longest sentence that eflomal aligns. */
  private static final int MAX_TOKENS = 1023;

  @Mixin private final EflomalInput input = new EflomalInput();

  @Option(
      names = {"-f", "--forward-links"},
      paramLabel = "FILE",
      description = "Write links here, with at most one for each target word.")
  private @Nullable Path forward;

  @Option(
      names = {"-r", "--reverse-links"},
      paramLabel = "FILE",
      description = "The same with at most one for each source word. The source is first here too.")
  private @Nullable Path reverse;

  @Option(
      names = {"-F", "--forward-scores"},
      paramLabel = "FILE",
      description = "Write a score for each pair here; below 0 it is likely a translation.")
  private @Nullable Path forwardScores;

  @Option(
      names = {"-R", "--reverse-scores"},
      paramLabel = "FILE",
      description = "The same score again.")
  private @Nullable Path reverseScores;

  @Option(
      names = {"-p", "--priors"},
      paramLabel = "FILE",
      description = "Priors, of which the LEX lines count as seen links.")
  private @Nullable String priors;

  @Option(names = "--overwrite", description = "Write into files that exist.")
  private boolean overwrites;

  @Option(
      names = {"-v", "--debug"},
      description = "No effect.")
  boolean[] ignoredFlags = {};

  @Option(
      names = {
        "-m",
        "-M",
        "-l",
        "-1",
        "-2",
        "-3",
        "--model",
        "--score-model",
        "--length",
        "--ibm1-iters",
        "--hmm-iters",
        "--fert-iters",
        "--null-prior",
        "--n-samplers",
        "--source-prefix",
        "--source-suffix",
        "--target-prefix",
        "--target-suffix"
      },
      paramLabel = "X",
      description = "No effect.")
  List<Double> ignoredValues = new ArrayList<>();

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    checkOutputs();
    List<Column> links = new ArrayList<>();
    if (forward != null) {
      links.add(new Column(Output.inPlace(forward, environment), EflomalResults::forward, ""));
    }
    if (reverse != null) {
      links.add(new Column(Output.inPlace(reverse, environment), EflomalResults::reverse, ""));
    }
    List<Column> scores = new ArrayList<>();
    for (Path path : given(forwardScores, reverseScores)) {
      scores.add(
          new Column(
              Output.inPlace(path, environment),
              result -> EflomalResults.score(result.score()),
              EflomalResults.score(0)));
    }
    PairInput.Text text = input.resolve(environment);
    InputFile counts =
        priors == null
            ? null
            : InputOptions.rereadable(InputFile.of(priors, environment.in()), environment);
    Terminal terminal = environment.terminal();
    if (!links.isEmpty()) {
      fill(links, pairs(text, Tokenizer.SPACES), options(counts, Tokenizer.SPACES), terminal);
    }
    if (!scores.isEmpty()) {
      // Filters pass raw text, and a score counts no tokens. It needs no voter but the first.
      TrainingOptions options =
          options(counts, Tokenizer.ICU).voters(Set.of("baseline")).spanRepair(false);
      fill(scores, pairs(text, Tokenizer.ICU), options, terminal);
    }
    for (Column column : Stream.concat(links.stream(), scores.stream()).toList()) {
      column.out().commit();
    }
  }

  private static List<Path> given(@Nullable Path... paths) {
    return Stream.of(paths).filter(Objects::nonNull).toList();
  }

  private void checkOutputs() throws IOException {
    List<Path> paths = given(forward, reverse, forwardScores, reverseScores);
    if (paths.isEmpty() || Output.areTheSame(paths)) {
      throw new UsageException("give -f, -r, -F or -R, each with a file of its own");
    }
    for (Path path : paths) {
      if (!overwrites && Files.isRegularFile(path)) {
        throw new IOException(path + " exists; add --overwrite to write into it");
      }
    }
  }

  private static PairInput pairs(PairInput.Text text, Tokenizer tokenizer) {
    return new PairInput(
        text, null, List.of(), null, null, Languages.UNKNOWN, tokenizer, MAX_TOKENS, Advice.none());
  }

  private static TrainingOptions options(@Nullable InputFile priors, Tokenizer tokenizer)
      throws IOException {
    return TrainingOptions.of(Languages.UNKNOWN)
        .tokenizer(tokenizer)
        .maxTokens(MAX_TOKENS)
        .dictionary(priors == null ? Dictionary.NONE : PriorsFile.read(priors, tokenizer));
  }

  /** Trains on the pairs, and gives each column a line for each. */
  private static void fill(
      List<Column> columns, PairInput pairs, TrainingOptions options, Terminal terminal)
      throws IOException, InterruptedException {
    List<String> blanks = columns.stream().map(Column::blank).toList();
    Batches.Sink<List<String>> sink =
        lines -> {
          for (int k = 0; k < lines.size(); k++) {
            columns.get(k).out().line(lines.get(k));
          }
        };
    OptionalLong unusable = rowsIfNoneIsUsable(pairs);
    if (unusable.isPresent()) {
      terminal.warn("no pair can be aligned");
      for (long row = 0; row < unusable.getAsLong(); row++) {
        sink.accept(blanks);
      }
      return;
    }
    int threads = Runtime.getRuntime().availableProcessors();
    FileTraining.Trained trained =
        new FileTraining(pairs, threads, terminal).train(options, problem -> {});
    new FileAligner(
            new ModelOptions.Loaded(trained.model(), () -> "", pairs, trained.rows()),
            threads,
            terminal)
        .align(
            Set.of(Want.LINKS, Want.SCORE),
            result -> columns.stream().map(column -> column.line().apply(result)).toList(),
            number -> blanks,
            sink);
  }

  /** Callers pass a corpus in chunks, and one with nothing to align must not end their run. */
  private static OptionalLong rowsIfNoneIsUsable(PairInput pairs) throws IOException {
    try (PairReader rows = pairs.openToCheck(false)) {
      long count = 0;
      String malformed = null;
      for (Row row; (row = rows.next()) != null; count++) {
        if (pairs.problemOf(row) == null) {
          return OptionalLong.empty();
        }
        if (malformed == null && row.problem() != null && pairs.text().files().size() == 1) {
          malformed = row.at(row.problem());
        }
      }
      if (malformed != null) {
        throw new IOException(malformed);
      }
      return OptionalLong.of(count);
    }
  }

  /** An output, its line for a result, and that for a row which cannot be aligned. */
  private record Column(Output out, Function<Result, String> line, String blank) {}
}
