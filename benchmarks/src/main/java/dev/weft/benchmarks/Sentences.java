package dev.weft.benchmarks;

import dev.weft.alignment.documents.Bitext;
import dev.weft.alignment.documents.Group;
import dev.weft.alignment.documents.SentenceAlignment;
import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.SentenceAligner;
import dev.weft.store.ModelFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** How many groups of sentences are exactly right, and whether their scores say so. */
@Command(name = "sentences", description = "Prints the table of docs/documents.md.")
final class Sentences implements Callable<Integer> {
  private static final int BINS = 10;

  @Parameters(
      paramLabel = "SET",
      arity = "1..*",
      description = "Folders with test.jsonl.gz, and perhaps dev.jsonl.gz.")
  private List<Path> folders = List.of();

  @Option(names = "--alone", description = "Give it one pair of documents at a time.")
  private boolean alone;

  @Option(names = "--encoder", description = "As in weft sentences.")
  private @Nullable String encoder;

  @Option(names = "--model", description = "As in weft sentences.")
  private @Nullable Path model;

  @Override
  public Integer call() throws IOException {
    SentenceAligner aligner =
        encoder == null ? SentenceAligner.create() : SentenceAligner.create().encoder(encoder);
    aligner = model == null ? aligner : aligner.model(ModelFolder.load(model).model());
    Benchmarks.header(
        "Set",
        "Strict F1",
        "Calibration error",
        "Unrelated documents found",
        "Translations taken for such");
    for (Path folder : folders) {
      List<GoldDocuments> test = GoldDocuments.read(folder, "test");
      List<GoldDocuments> more = alone ? List.of() : GoldDocuments.read(folder, "dev");
      score(
          folder,
          test,
          align(
              aligner,
              Stream.concat(test.stream(), more.stream()).map(GoldDocuments::bitext).toList()));
    }
    return 0;
  }

  private List<SentenceAlignment> align(SentenceAligner aligner, List<Bitext> documents) {
    int threads = Runtime.getRuntime().availableProcessors();
    return alone
        ? new Workers(threads, Progress.SILENT)
            .map(documents.size(), n -> aligner.align(documents.subList(n, n + 1)).get(0))
        : aligner.threads(threads).align(documents);
  }

  private static void score(
      Path folder, List<GoldDocuments> test, List<SentenceAlignment> results) {
    double given = 0;
    double right = 0;
    double rightPairs = 0;
    double[] gaps = new double[BINS];
    // By whether the documents are translations: how many there are, and how many are called none.
    int[][] verdicts = new int[2][2];
    for (int n = 0; n < test.size(); n++) {
      Set<List<List<Integer>>> gold = test.get(n).gold();
      for (Group group : results.get(n).groups()) {
        int hit = gold.contains(List.of(group.source(), group.target())) ? 1 : 0;
        given++;
        right += hit;
        rightPairs += group.isPair() ? hit : 0;
        gaps[Math.min(BINS - 1, (int) (group.score() * BINS))] += group.score() - hit;
      }
      int[] verdict = verdicts[test.get(n).pairs() > 0 ? 1 : 0];
      verdict[0]++;
      verdict[1] += results.get(n).isTranslation() ? 0 : 1;
    }
    double precision = right / given;
    double recall = rightPairs / (double) test.stream().mapToLong(GoldDocuments::pairs).sum();
    Benchmarks.row(
        "%s | %.3f | %.3f | %d of %d | %d of %d",
        folder.getFileName(),
        2 * precision * recall / (precision + recall),
        DoubleStream.of(gaps).map(Math::abs).sum() / given,
        verdicts[0][1],
        verdicts[0][0],
        verdicts[1][1],
        verdicts[1][0]);
  }
}
