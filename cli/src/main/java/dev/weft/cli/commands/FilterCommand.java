package dev.weft.cli.commands;

import dev.weft.cli.console.Environment;
import dev.weft.cli.filtering.Distribution;
import dev.weft.cli.filtering.LineCopier;
import dev.weft.cli.filtering.RecordCopier;
import dev.weft.cli.filtering.ScoreSheet;
import dev.weft.cli.options.UsageException;
import dev.weft.cli.output.Output;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
      description = "Write here in place of standard output; with -s and -t, to one file or two.")
  private String output = "-";

  @Option(names = "--rest", paramLabel = "FILE[,FILE]", description = "Write all other rows here.")
  private @Nullable String rest;

  @Option(
      names = "--output-format",
      paramLabel = "tmx",
      description = "Write a translation memory, as for outputs whose names end in .tmx.")
  private @Nullable String format;

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    Function<Distribution, Distribution.Cut> rule = rule();
    List<Path> keptPaths = pathsOf(output);
    List<Path> restPaths = rest == null ? List.of() : pathsOf(rest);
    if (Output.areTheSame(Stream.concat(keptPaths.stream(), restPaths.stream()).toList())) {
      throw new UsageException("each output needs a file of its own");
    }
    List<Output> kept = Output.openAll(keptPaths, environment);
    List<Output> others = Output.openAll(restPaths, environment);
    boolean writesTmx = writesTmx(keptPaths, restPaths);
    model.scoresOnly = true;
    model.needsLanguages = writesTmx;
    FileAligner aligner = model.aligner(environment);
    ScoreSheet sheet =
        environment
            .resources()
            .add(new ScoreSheet(environment.resources().temporaryFolder().resolve("scores")));
    aligner.score(
        scored -> {
          Row row = scored.row();
          // Blank lines before a header stay with it.
          if (sheet.rows() > 0
              || writesTmx
              || !(row.pair().source() + row.pair().target()).isBlank()
              || !aligner.input().text().format().get().hasARowOnEachLine()) {
            sheet.add(row.line(), scored.value());
          }
        });
    Distribution.Cut cut = rule.apply(sheet.distribution());
    sheet.judge(
        cut,
        writesTmx
            ? new RecordCopier(
                reread(aligner.input(), environment),
                aligner.input().languages(),
                true,
                kept,
                others)
            : copier(aligner.input(), kept, others, environment));
    for (Output out : Stream.concat(kept.stream(), others.stream()).toList()) {
      out.commit();
    }
    environment.terminal().note(summary(sheet, cut));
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

  private List<Path> pathsOf(String argument) {
    return Stream.of(model.input.isTwoFiles() ? argument.split(",", 2) : new String[] {argument})
        .map(Path::of)
        .toList();
  }

  private boolean writesTmx(List<Path> kept, List<Path> others) {
    List<Path> files =
        Stream.concat(kept.stream(), others.stream())
            .filter(path -> !path.toString().equals("-"))
            .toList();
    long named = files.stream().filter(path -> Output.isNamed(path, ".tmx")).count();
    if (format != null && !format.equalsIgnoreCase("tmx")) {
      throw new UsageException(
          "--output-format takes only tmx; without it, the rows keep the format of the input");
    }
    boolean isTmx = format != null || named > 0;
    if (isTmx
        && (kept.size() > 1
            || others.size() > 1
            || (format == null && named < kept.size() + others.size()))) {
      throw new UsageException("for TMX, give -o and --rest one name each, and end both in .tmx");
    }
    return isTmx;
  }

  private static PairReader reread(PairInput input, Environment environment) throws IOException {
    return environment.resources().add(input.text().open(input.encoding(), input.languages()));
  }

  private static ScoreSheet.Verdicts copier(
      PairInput input, List<Output> kept, List<Output> rest, Environment environment)
      throws IOException {
    if (!input.text().format().get().hasARowOnEachLine()) {
      environment
          .terminal()
          .note("writing the pairs as JSON Lines, with their properties as metadata");
      return new RecordCopier(reread(input, environment), input.languages(), false, kept, rest);
    }
    List<Lines> files = new ArrayList<>();
    for (InputFile file : input.text().files()) {
      files.add(environment.resources().add(new Lines(file, input.encoding())));
    }
    return new LineCopier(files, kept, rest);
  }

  private static String summary(ScoreSheet sheet, Distribution.Cut cut) {
    Distribution scores = sheet.distribution();
    long unusable = sheet.rows() - scores.pairs();
    return String.format(
        Locale.ROOT,
        "kept %,d of %,d pairs, with scores from %.4f up%s\n%s",
        scores.keptBy(cut),
        scores.pairs(),
        cut.score(),
        unusable == 0 ? "" : "; " + unusable + " other rows cannot be aligned",
        scores.table());
  }
}
