package dev.weft.benchmarks;

import dev.weft.alignment.links.Links;
import dev.weft.alignment.pipeline.Alignment;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Whether links with confidence p are right a share p of the time. Each set weighs the same. */
@Command(name = "calibration", description = "Prints the reliability table of docs/quality.md.")
final class Calibration implements Callable<Integer> {
  private static final int BINS = 10;

  @Parameters(paramLabel = "DIR", description = "Holds one folder for each gold set.")
  private Path data;

  @Option(names = "--tune", description = "Tune each model on its dev split.")
  private boolean tune;

  @Option(
      names = "--max-pairs",
      description = "Pairs of each corpus to train on (default: ${DEFAULT-VALUE}).")
  private int maxPairs = 20_000;

  private final double[] weight = new double[BINS];
  private final double[] confidence = new double[BINS];
  private final double[] right = new double[BINS];

  @Override
  public Integer call() throws IOException {
    for (Path folder : GoldSet.folders(data)) {
      GoldSet set = GoldSet.read(folder, maxPairs);
      if (!tune || !set.dev().isEmpty()) {
        count(set.train(options -> options.tune(tune ? set.dev() : List.of())), set.test());
      }
    }
    double total = Arrays.stream(weight).sum();
    double error = 0;
    Benchmarks.header("Confidence", "Share of links", "Mean confidence", "Share right");
    for (int bin = 0; bin < BINS; bin++) {
      if (weight[bin] > 0) {
        Benchmarks.row(
            "%.1f to %.1f | %.1f%% | %.2f | %.2f",
            bin / 10.0,
            (bin + 1) / 10.0,
            100 * weight[bin] / total,
            confidence[bin] / weight[bin],
            right[bin] / weight[bin]);
      }
      error += Math.abs(confidence[bin] - right[bin]) / total;
    }
    System.out.printf(Locale.ROOT, "%nExpected calibration error: %.3f%n", error);
    return 0;
  }

  private void count(Model model, List<GoldPair> gold) {
    List<Alignment> results = gold.parallelStream().map(pair -> model.align(pair.pair())).toList();
    double share = 1.0 / results.stream().mapToInt(result -> result.links().size()).sum();
    for (int n = 0; n < gold.size(); n++) {
      Links links = results.get(n).links();
      for (int k = 0; k < links.size(); k++) {
        int bin = Math.min(BINS - 1, (int) (BINS * results.get(n).confidence(k)));
        weight[bin] += share;
        confidence[bin] += share * results.get(n).confidence(k);
        right[bin] +=
            gold.get(n).links().possible().contains(links.source(k), links.target(k)) ? share : 0;
      }
    }
  }
}
