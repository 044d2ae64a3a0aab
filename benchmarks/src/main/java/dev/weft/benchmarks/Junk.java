package dev.weft.benchmarks;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What junk in the corpus costs. */
@Command(
    name = "junk",
    description = "Prints the AER of sets with as many mismatched or copied pairs as good ones.")
final class Junk implements Callable<Integer> {
  @Parameters(paramLabel = "SET", arity = "1..*", description = "Folders of gold sets.")
  private List<Path> sets = List.of();

  @Option(
      names = "--copied",
      split = ",",
      description = "The shares of the junk that are copies (default: ${DEFAULT-VALUE}).")
  private List<Double> copied = List.of(0.0, 0.5, 1.0);

  @Override
  public Integer call() throws IOException {
    Benchmarks.header("Set", "Copies among the junk", "AER", "Ratio to clean", "Dev ratio");
    for (Path folder : sets) {
      GoldSet set = GoldSet.read(folder, Integer.MAX_VALUE);
      Model clean = set.train(options -> options);
      for (double share : copied) {
        Model model = withJunk(set, share).train(options -> options);
        double error = Ablation.accuracy(model, set.test()).aer();
        Benchmarks.row(
            "%s | %.0f%% | %.1f | %.3f | %.3f",
            folder.getFileName(),
            100 * share,
            100 * error,
            error / Ablation.accuracy(clean, set.test()).aer(),
            Ablation.accuracy(model, set.dev()).aer() / Ablation.accuracy(clean, set.dev()).aer());
      }
    }
    return 0;
  }

  private static GoldSet withJunk(GoldSet set, double copied) {
    Random random = new Random(1);
    List<Pair> pairs = new ArrayList<>(set.corpus());
    for (Pair pair : set.corpus()) {
      pairs.add(
          Pair.of(
              pair.source(),
              random.nextDouble() < copied
                  ? pair.source()
                  : set.corpus().get(random.nextInt(set.corpus().size())).target()));
    }
    return new GoldSet(set.languages(), pairs, set.test(), set.dev());
  }
}
