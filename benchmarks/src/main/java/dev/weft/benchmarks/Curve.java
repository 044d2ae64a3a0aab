package dev.weft.benchmarks;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** How the error changes with the amount of text. */
@Command(
    name = "curve",
    description = "Prints the test AER of a gold set with more and more text behind it.")
final class Curve implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "Text of the set's languages, in the format of fast_align.")
  private Path text;

  @Parameters(index = "1", paramLabel = "SET", description = "The folder of a gold set.")
  private Path folder;

  @Option(names = "--pairs", split = ",", description = "The amounts (default: ${DEFAULT-VALUE}).")
  private List<Integer> amounts = List.of(20_000, 60_000, 200_000, 600_000, 2_000_000);

  @Override
  public Integer call() throws IOException {
    GoldSet set = GoldSet.read(folder, 0);
    Benchmarks.header("Further pairs", "AER", "Dev AER", "Seconds of training");
    for (int amount : amounts) {
      long start = System.nanoTime();
      Trainer trainer = new Trainer(TrainingOptions.of(set.languages()));
      Stream.concat(set.test().stream(), set.dev().stream())
          .forEach(gold -> trainer.add(gold.pair()));
      GoldSet.forEachPair(text, amount, trainer::add);
      Model model = trainer.train();
      double seconds = (System.nanoTime() - start) / 1e9;
      Benchmarks.row(
          "%,d | %.1f | %.1f | %.0f",
          amount, Ablation.error(model, set.test()), Ablation.error(model, set.dev()), seconds);
    }
    return 0;
  }
}
