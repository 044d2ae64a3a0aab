package dev.weft.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What a model loses by learning in steps. */
@Command(
    name = "updates",
    description =
        "Prints the test AER of ten updates of a tenth each, beside that of one training.")
final class Updates implements Callable<Integer> {
  private static final int STEPS = 10;

  @Parameters(paramLabel = "SET", arity = "1..*", description = "Folders of gold sets.")
  private List<Path> sets = List.of();

  @Option(names = "--no-kept-pairs", description = "As for weft train.")
  private boolean keepsNoPairs;

  @Override
  public Integer call() throws IOException {
    Benchmarks.header("Set", "Pairs", "One training", "Ten updates", "Ratio");
    for (Path folder : sets) {
      GoldSet set = GoldSet.read(folder, Integer.MAX_VALUE);
      List<Pair> pairs = new ArrayList<>(set.corpus());
      Collections.shuffle(pairs, new Random(1));
      Model model = null;
      for (int step = 0; step < STEPS; step++) {
        TrainingOptions options = TrainingOptions.of(set.languages()).keepPairs(!keepsNoPairs);
        Trainer trainer = new Trainer(model == null ? options : options.from(model));
        pairs
            .subList(step * pairs.size() / STEPS, (step + 1) * pairs.size() / STEPS)
            .forEach(trainer::add);
        model = trainer.train();
      }
      double once = Ablation.error(set.train(options -> options), set.test());
      double stepwise = Ablation.error(requireNonNull(model), set.test());
      Benchmarks.row(
          "%s | %,d | %.1f | %.1f | %.3f",
          folder.getFileName(), pairs.size(), once, stepwise, stepwise / once);
    }
    return 0;
  }
}
