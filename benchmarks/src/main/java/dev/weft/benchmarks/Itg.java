package dev.weft.benchmarks;

import dev.weft.alignment.internals.voters.itg.Forest;
import dev.weft.alignment.internals.voters.itg.ItgAligner;
import dev.weft.alignment.internals.voters.itg.Mira;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.links.Accuracy;
import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The two experiments of Huang, Vogel and Chen (2011). */
@Command(name = "itg", description = "Prints the ITG tables of docs/grammars.md.")
final class Itg implements Callable<Integer> {
  private static final int LENGTH = 20;
  private static final int ALIGNMENTS = 1000;

  /** The paper stops counting here. */
  private static final int CAP = 10_000;

  @Parameters(
      paramLabel = "DIR",
      arity = "0..*",
      description = "Gold sets on which to compare 1-best and 20-best training.")
  private List<Path> sets = List.of();

  @Option(
      names = "--max-pairs",
      description = "Pairs of each corpus to train on (default: ${DEFAULT-VALUE}).")
  private int maxPairs = 20_000;

  @Override
  public Integer call() throws IOException {
    Benchmarks.header("% unlinked", "LG, mean, capped at 10,000", "LGFN, mean");
    for (int removed = 0; removed <= 5; removed++) {
      Random random = new Random(removed);
      int kept = LENGTH - removed;
      List<Links> alignments =
          Stream.generate(() -> randomAlignment(kept, random)).limit(ALIGNMENTS).toList();
      Benchmarks.row(
          "%d | %.1f | %.1f",
          100 * removed / LENGTH,
          alignments.parallelStream()
              .mapToDouble(links -> Math.min(CAP, LgDerivations.count(links, LENGTH)))
              .average()
              .orElseThrow(),
          alignments.parallelStream()
              .mapToLong(links -> ItgAligner.derivations(links, LENGTH, LENGTH))
              .average()
              .orElseThrow());
    }
    System.out.println();
    Benchmarks.header("Set", "Untuned", "1-best MIRA", "20-best MIRA");
    for (Path folder : sets) {
      compareTraining(GoldSet.read(folder, maxPairs));
    }
    return 0;
  }

  private static void compareTraining(GoldSet set) {
    Model model = set.train(options -> options.voters(Set.of("baseline")).spanRepair(false));
    List<Evidence> dev = GoldSet.evidence(model, set.dev());
    List<Evidence> test = GoldSet.evidence(model, set.test());
    List<GoldLinks> gold = set.dev().stream().map(GoldPair::links).toList();
    double[] errors =
        IntStream.of(0, 1, Mira.K)
            .parallel()
            .mapToDouble(
                k ->
                    viterbiError(
                        k == 0 ? ItgAligner.UNTUNED : Mira.train(dev, gold, k), test, set.test()))
            .toArray();
    Benchmarks.row("%s | %.1f | %.1f | %.1f", set.languages(), errors[0], errors[1], errors[2]);
  }

  /** A pair on which the aligner abstains has no links. */
  private static double viterbiError(
      ItgAligner aligner, List<Evidence> pairs, List<GoldPair> gold) {
    Accuracy accuracy = Accuracy.ZERO;
    for (int n = 0; n < pairs.size(); n++) {
      Forest forest = aligner.parse(pairs.get(n));
      accuracy =
          accuracy.plus(
              forest == null ? Links.NONE : forest.best(1).get(0).links(), gold.get(n).links());
    }
    return 100 * accuracy.aer();
  }

  private static Links randomAlignment(int kept, Random random) {
    List<Integer> order = permutation(LENGTH, random.nextBoolean(), random);
    Links.Builder links = new Links.Builder();
    random.ints(0, LENGTH).distinct().limit(kept).forEach(i -> links.add(i, order.get(i)));
    return links.build();
  }

  /**
   * Uniform over the ITG permutations whose top join is of one kind: a left part, and a right one
   * of the other kind.
   */
  private static List<Integer> permutation(int length, boolean inverted, Random random) {
    if (length == 1) {
      return List.of(0);
    }
    double[] ofOneKind = new double[length + 1];
    ofOneKind[1] = 1;

    for (int n = 2; n <= length; n++) {
      for (int left = 1; left < n; left++) {
        ofOneKind[n] += (left == 1 ? 1 : 2) * ofOneKind[left] * ofOneKind[n - left];
      }
    }
    int left = 0;
    for (double draw = random.nextDouble() * ofOneKind[length]; draw >= 0 && left < length - 1; ) {
      left++;
      draw -= (left == 1 ? 1 : 2) * ofOneKind[left] * ofOneKind[length - left];
    }
    int leftShift = inverted ? length - left : 0;
    int rightShift = inverted ? 0 : left;
    List<Integer> first = permutation(left, random.nextBoolean(), random);
    List<Integer> second = permutation(length - left, !inverted, random);
    return Stream.concat(
            first.stream().map(j -> j + leftShift), second.stream().map(j -> j + rightShift))
        .toList();
  }
}
