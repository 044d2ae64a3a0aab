package dev.weft.cli.commands;

import dev.weft.alignment.pairs.Doubt;
import dev.weft.alignment.pipeline.Want;
import dev.weft.cli.console.Environment;
import dev.weft.cli.console.Terminal;
import dev.weft.cli.filtering.Copy;
import dev.weft.cli.filtering.Distribution;
import dev.weft.cli.filtering.Report;
import dev.weft.cli.filtering.ScoreSheet;
import dev.weft.cli.options.FileKind;
import dev.weft.cli.options.LanguageOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.cli.output.Output;
import dev.weft.formats.corpus.PairInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft filter}. */
@Command(
    name = "filter",
    description =
        "Writes the pairs that score as translations, with their other columns. Trains on the file unless given --model.")
public final class FilterCommand implements Subcommand {
  private static final float DEFAULT_MIN_SCORE = 0.5f;

  /** From this score no reason is looked for. */
  private static final float BEYOND_DOUBT = 0.9f;

  @Mixin private final ModelOptions model = new ModelOptions();

  @Option(
      names = "--min-score",
      paramLabel = "S",
      description = "Keep the pairs with this score or more (default: " + DEFAULT_MIN_SCORE + ").")
  private @Nullable Float minScore;

  @Option(
      names = "--keep",
      paramLabel = "SHARE",
      description = "Keep this share of the pairs, the best ones, such as 80%% or 0.8.")
  private @Nullable String keep;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE[,FILE]",
      description = "Write here in place of standard output; two names get a side each.")
  private String output = "-";

  @Option(names = "--rest", paramLabel = "FILE[,FILE]", description = "Write all other rows here.")
  private @Nullable String rest;

  @Option(
      names = "--output-format",
      paramLabel = "same|jsonl|tmx",
      description =
          "The format of the input, JSON Lines or a translation memory, for an output whose name does not say.")
  private @Nullable String format;

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    Function<Distribution, Distribution.Cut> rule = rule();
    if (format != null && !format.matches("(?i)same|jsonl|tmx")) {
      throw new UsageException("--output-format takes same, jsonl or tmx");
    }
    List<List<Path>> places =
        Stream.of(output, rest).filter(Objects::nonNull).map(FileKind::oneOrTwo).toList();
    if (Output.areTheSame(places.stream().flatMap(List::stream).toList())) {
      throw new UsageException("each output needs a file of its own");
    }
    List<List<Output>> outputs = new ArrayList<>();
    for (List<Path> paths : places) {
      outputs.add(Output.openAll(paths, environment));
    }
    List<Copy> copies = new ArrayList<>();
    model.scoresOnly = true;
    model.check =
        input -> {
          for (List<Path> paths : places) {
            copies.add(copyFor(paths, input, environment.terminal()));
          }
        };
    FileAligner aligner = model.aligner(environment);
    ScoreSheet sheet = score(aligner, environment);
    Distribution.Cut cut = rule.apply(sheet.distribution());
    for (int k = 0; k < places.size(); k++) {
      try (ScoreSheet.Verdicts verdicts = sheet.judge(cut, k == 0)) {
        copies.get(k).write(aligner.input(), verdicts, outputs.get(k));
      }
    }
    for (Output out : outputs.stream().flatMap(List::stream).toList()) {
      out.commit();
    }
    Report.give(sheet, cut, aligner.model(), environment.terminal());
  }

  private static ScoreSheet score(FileAligner aligner, Environment environment)
      throws IOException, InterruptedException {
    ScoreSheet sheet =
        environment
            .resources()
            .add(new ScoreSheet(environment.resources().temporaryFolder().resolve("scores")));
    aligner.each(
        Set.of(Want.SCORE, Want.DETAILS),
        row -> true,
        attempt ->
            attempt.map(
                one ->
                    new ScoreSheet.Score(
                        one.score(),
                        one.score() < BEYOND_DOUBT ? one.details().doubt() : Doubt.WORDS)),
        attempt -> {
          Optional.ofNullable(attempt.problem()).ifPresent(environment.terminal()::warn);
          sheet.add(attempt.value());
        });
    return sheet;
  }

  private Function<Distribution, Distribution.Cut> rule() {
    if (keep == null) {
      float least =
          UsageException.requireRange(
              "--min-score", minScore != null ? minScore : DEFAULT_MIN_SCORE, 0, 1);
      return scores -> scores.atLeast(least);
    }
    if (minScore != null) {
      throw new UsageException("give either --min-score or --keep");
    }
    double share =
        keep.matches("\\d*\\.?\\d+%?") ? Double.parseDouble(keep.replace("%", "e-2")) : -1;
    if (share < 0 || share > 1) {
      throw new UsageException("--keep takes a share from 0% to 100%, such as 80% or 0.8");
    }
    return scores -> scores.best(share);
  }

  private Copy copyFor(List<Path> paths, PairInput input, Terminal terminal) throws IOException {
    PairInput.Text text = input.text();
    if (paths.size() == 2) {
      if (format != null) {
        throw new UsageException(
            "two outputs are parallel files of plain text; for --output-format, give one name");
      }
      paths.forEach(path -> FileKind.require(path, "one side as plain text", FileKind.TSV));
      return text.files().size() == 2 ? Copy.SAME : Copy.SIDES;
    }
    FileKind named = FileKind.of(paths.get(0));
    boolean hasLines = text.format().get().hasARowOnEachLine();
    Copy copy =
        format != null
            ? Copy.valueOf(format.toUpperCase(Locale.ROOT))
            : named.isThatOf(text)
                ? Copy.SAME
                : switch (named) {
                  case TMX -> Copy.TMX;
                  case JSON, JSONL -> Copy.JSONL;
                  default -> hasLines || named != FileKind.ANY ? Copy.SAME : Copy.JSONL;
                };
    if (copy == Copy.TMX) {
      FileKind.require(paths.get(0), "TMX", FileKind.TMX);
      LanguageOptions.requireForTmx(input.languages());
    } else if (copy == Copy.JSONL) {
      FileKind.require(paths.get(0), "JSON Lines", FileKind.JSON, FileKind.JSONL);
      if (format == null && named == FileKind.ANY) {
        terminal.note(
            "writing the pairs as JSON Lines; to keep their format, end the output's name as the input's, or give --output-format same");
      }
    } else {
      FileKind.require(
          paths.get(0),
          "in the format of the input, or JSON Lines or TMX",
          named.isThatOf(text) ? named : FileKind.ANY);
      text.requireJoinable();
    }
    return copy;
  }
}
