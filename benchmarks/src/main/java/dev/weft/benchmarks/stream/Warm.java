package dev.weft.benchmarks.stream;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.benchmarks.Benchmarks;
import dev.weft.benchmarks.GoldSet;
import dev.weft.benchmarks.Programs;
import dev.weft.cli.console.Resources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Who waits in a service that has learnt its text, and behind a flood of stray tags. */
@Command(
    name = "warm",
    description =
        "Prints the share of known text that waits and the latency of the rest, and the delay behind stray tags.")
public final class Warm implements Callable<Integer> {
  private static final int STRAYS = 200;
  private static final int BEHIND_STRAYS = 1300;

  @Parameters(
      paramLabel = "SET",
      description =
          "A gold set. Its further text is shuffled; the last of it is sent once the rest is learnt.")
  private Path folder;

  @Option(names = "--rate", description = "Pairs a second (default: ${DEFAULT-VALUE}).")
  private int rate = 100;

  @Option(names = "--seconds", description = "Length of the run (default: ${DEFAULT-VALUE}).")
  private int seconds = 60;

  @Override
  public Integer call() throws IOException, InterruptedException {
    GoldSet set = GoldSet.read(folder, Integer.MAX_VALUE);
    List<Pair> pairs =
        new ArrayList<>(
            set.corpus().subList(set.test().size() + set.dev().size(), set.corpus().size()));
    Collections.shuffle(pairs, new Random(1));
    int learnt = pairs.size() - rate * seconds;
    try (Resources resources = Programs.scratch()) {
      Server server = resources.add(new Server(resources.temporaryFolder(), "4g"));
      Traffic traffic = resources.add(new Traffic(server.cluster));
      Benchmarks.header("Measure", "Value");
      behindStrays(set.languages(), pairs, traffic);
      pairs.subList(BEHIND_STRAYS, learnt).forEach(pair -> traffic.send(set.languages(), pair));
      traffic.awaitAll();
      // The service counts a burst as over after a silence.
      Thread.sleep(20_000);
      double heldBefore = server.meter("weft_pairs_held_total");
      int first = traffic.sent();
      long started = System.nanoTime();
      for (int n = learnt; n < pairs.size(); n++) {
        LockSupport.parkNanos(started + (n - learnt) * 1_000_000_000L / rate - System.nanoTime());
        traffic.send(set.languages(), pairs.get(n));
      }
      traffic.awaitAll();
      long held = Math.round(server.meter("weft_pairs_held_total") - heldBefore);
      List<Double> others =
          traffic.delaysMs(first).stream().sorted().limit(pairs.size() - learnt - held).toList();
      Benchmarks.row(
          "Of %,d new pairs after %,d of their kind, those that waited | %.1f%%",
          pairs.size() - learnt, learnt, 100.0 * held / (pairs.size() - learnt));
      Benchmarks.row(
          "Latency of the others at %,d pairs/s, median and p99, ms | %.0f, %.0f",
          rate, Benchmarks.quantile(others, 0.5), Benchmarks.quantile(others, 0.99));
    }
    return 0;
  }

  private static void behindStrays(Languages languages, List<Pair> pairs, Traffic traffic)
      throws InterruptedException {
    IntStream.range(0, STRAYS)
        .forEach(n -> traffic.send(new Languages("en", "qaa-x" + n), pairs.get(n)));
    pairs.subList(0, BEHIND_STRAYS).forEach(pair -> traffic.send(languages, pair));
    traffic.awaitAll();
    Benchmarks.row(
        "The last of %,d pairs of a new language pair behind %d stray tags, s | %.1f",
        BEHIND_STRAYS, STRAYS, Collections.max(traffic.delaysMs(STRAYS)) / 1000);
    Benchmarks.row(
        "The last stray pair, s | %.1f",
        Collections.max(traffic.delaysMs(0).subList(0, STRAYS)) / 1000);
  }
}
