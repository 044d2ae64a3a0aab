package dev.weft.benchmarks;

import dev.weft.alignment.inspection.Misfits;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.PairChecks;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which pairs a round of learning leaves out as swapped or in another language. */
@Command(
    name = "misfits",
    description =
        "Prints the share of each set's pairs that a model of the first set takes for misfits.")
final class MisfitRates implements Callable<Integer> {
  private static final int TESTED = 1000;

  @Parameters(
      paramLabel = "SET",
      arity = "2..*",
      description =
          "Folders of gold sets. The model learns from the end of the first, and is tried on the start of each.")
  private List<Path> sets = List.of();

  @Option(names = "--pairs", description = "The size of the model (default: ${DEFAULT-VALUE}).")
  private int size = 3000;

  @Override
  public Integer call() throws IOException {
    GoldSet own = GoldSet.read(sets.get(0), Integer.MAX_VALUE);
    Trainer trainer = new Trainer(TrainingOptions.of(own.languages()));
    own.corpus().subList(own.corpus().size() - size, own.corpus().size()).forEach(trainer::add);
    Misfits misfits = Misfits.of(trainer.train());
    Benchmarks.header("Set", "Left out", "Left out when swapped");
    for (Path set : sets) {
      List<Pair> pairs = GoldSet.pairs(set.resolve("corpus.txt.gz"), TESTED);
      Benchmarks.row(
          "%s | %.1f%% | %.1f%%",
          set.getFileName(),
          percent(misfits, pairs),
          percent(
              misfits,
              pairs.stream()
                  .map(pair -> Pair.of(/* source= */ pair.target(), /* target= */ pair.source()))
                  .toList()));
    }
    return 0;
  }

  private static double percent(Misfits misfits, List<Pair> pairs) {
    return 100.0
        * pairs.stream()
            .flatMap(
                pair ->
                    misfits
                        .faultOf(
                            PairChecks.prepare(
                                pair, Languages.UNKNOWN, Tokenizer.SPACES, HmmAligner.MAX_LENGTH))
                        .stream())
            .count()
        / pairs.size();
  }
}
