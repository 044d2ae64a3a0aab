package dev.weft.benchmarks;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** How well the pair score tells translations (labels V and F) from misaligned pairs (label A). */
@Command(name = "pair-score", description = "Prints the pair score table of docs/quality.md.")
final class PairScoreAuc implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Named like en-de.tsv, with source, target, another tool's score and a label.")
  private List<Path> files = List.of();

  @Option(
      names = "--threshold",
      description =
          "The score at which kept and dropped pairs are counted (default: ${DEFAULT-VALUE}).")
  private double threshold = 0.5;

  @Override
  public Integer call() throws IOException {
    Benchmarks.header(
        "Set",
        "AUC",
        "AUC, even lines",
        "AUC without --tokenize",
        "AUC of column 3",
        "Translations kept",
        "Misaligned kept",
        "Extended kept",
        "In another language kept");
    double[] means = new double[8];
    for (Path file : files) {
      List<String[]> rows = rowsOf(file);
      String name = file.getFileName().toString().replace(".tsv", "");
      Languages languages = new Languages(name.substring(0, 2), name.substring(3));
      Model model = trained(rows, languages, Tokenizer.ICU);
      List<Scored> raw = scored(model, rows, n -> rows.get(n)[1]);
      double[] cells = {
        auc(raw),
        auc(IntStream.range(0, raw.size()).filter(n -> n % 2 == 1).mapToObj(raw::get).toList()),
        auc(scored(trained(rows, languages, Tokenizer.SPACES), rows, n -> rows.get(n)[1])),
        auc(rows.stream().map(row -> new Scored(Double.parseDouble(row[2]), row[3])).toList()),
        kept(raw, Scored::isTranslation),
        kept(raw, Scored::isMisaligned),
        kept(
            scored(model, rows, n -> rows.get(n)[1] + " " + rows.get((n + 1) % rows.size())[1]),
            Scored::isTranslation),
        keptInAnotherLanguage(model, files.get((files.indexOf(file) + 1) % files.size()))
      };
      print(name, cells);
      Arrays.setAll(means, k -> means[k] + cells[k] / files.size());
    }
    print("Mean", means);
    return 0;
  }

  private static void print(String name, double[] cells) {
    Benchmarks.row(
        "%s | %.3f | %.3f | %.3f | %.3f | %.0f%% | %.0f%% | %.0f%% | %.0f%%",
        name,
        cells[0],
        cells[1],
        cells[2],
        cells[3],
        100 * cells[4],
        100 * cells[5],
        100 * cells[6],
        100 * cells[7]);
  }

  private static List<String[]> rowsOf(Path file) throws IOException {
    return Files.readAllLines(file).stream().map(line -> line.split("\t", -1)).toList();
  }

  /** Of the translations of the next file, whose targets are in a language that the model lacks. */
  private double keptInAnotherLanguage(Model model, Path file) throws IOException {
    List<String[]> rows = rowsOf(file);
    return kept(scored(model, rows, n -> rows.get(n)[1]), Scored::isTranslation);
  }

  private static Model trained(List<String[]> rows, Languages languages, Tokenizer tokenizer) {
    Trainer trainer = new Trainer(TrainingOptions.of(languages).tokenizer(tokenizer));
    rows.forEach(row -> trainer.add(Pair.of(row[0], row[1])));
    return trainer.train();
  }

  private static List<Scored> scored(Model model, List<String[]> rows, IntFunction<String> target) {
    return IntStream.range(0, rows.size())
        .parallel()
        .mapToObj(
            n ->
                new Scored(
                    GoldSet.draft(model, Pair.of(rows.get(n)[0], target.apply(n))).pairScore(),
                    rows.get(n)[3]))
        .toList();
  }

  /** The chance that a translation outscores a misaligned pair, with a tie as a half. */
  private static double auc(List<Scored> pairs) {
    double[] misaligned =
        pairs.stream().filter(Scored::isMisaligned).mapToDouble(Scored::score).toArray();
    return pairs.stream()
        .filter(Scored::isTranslation)
        .flatMapToDouble(
            good -> Arrays.stream(misaligned).map(bad -> (1 + Math.signum(good.score() - bad)) / 2))
        .average()
        .orElseThrow();
  }

  private double kept(List<Scored> pairs, Predicate<Scored> kind) {
    return pairs.stream()
        .filter(kind)
        .mapToInt(pair -> pair.score() >= threshold ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private record Scored(double score, String label) {
    boolean isTranslation() {
      return label.equals("V") || label.equals("F");
    }

    boolean isMisaligned() {
      return label.equals("A");
    }
  }
}
