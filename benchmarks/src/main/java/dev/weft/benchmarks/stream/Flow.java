package dev.weft.benchmarks.stream;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.avro.ModelManifest;
import dev.weft.benchmarks.Benchmarks;
import dev.weft.benchmarks.GoldSet;
import dev.weft.benchmarks.Programs;
import dev.weft.cli.console.Resources;
import dev.weft.store.ModelTopic;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** A long stream through one {@code weft serve}, as fast as it takes it. */
@Command(
    name = "flow",
    description =
        "Streams a corpus through weft serve in a 4 GB heap, and prints its rates, sizes and error as it goes.")
public final class Flow implements Callable<Integer> {
  private static final int STEP = 200_000;

  /** Pairs that are sent and not out yet. Enough that those which wait do not hold up the rest. */
  private static final int WINDOW = 100_000;

  @Parameters(index = "0", paramLabel = "FILE", description = "Sentence pairs.")
  private Path corpus;

  @Parameters(
      index = "1",
      paramLabel = "SET",
      description =
          "A gold set of their languages. Its test pairs are sent after the first step and at the end.")
  private Path folder;

  private final long started = System.nanoTime();
  private double leastHeap = Double.MAX_VALUE;
  private long lookedAt;

  @Override
  public Integer call() throws IOException, InterruptedException {
    GoldSet set = GoldSet.read(folder, 0);
    List<Pair> pairs = GoldSet.pairs(corpus, Integer.MAX_VALUE);
    try (Resources resources = Programs.scratch()) {
      Server server = resources.add(new Server(resources.temporaryFolder(), "4g"));
      Traffic traffic = resources.add(new Traffic(server.cluster));
      ModelTopic topic = resources.add(server.cluster.modelTopic());
      Benchmarks.header(
          "Aligned",
          "Seconds",
          "Learnt",
          "Waited",
          "Model, MB",
          "Models topic, MB",
          "Least heap, MB",
          "Resident, MB",
          "AER");
      for (int n = 1; n <= pairs.size(); n++) {
        while (traffic.sent() - traffic.received() > WINDOW) {
          pause(server);
        }
        traffic.send(set.languages(), pairs.get(n - 1));
        if (n == STEP || n == pairs.size()) {
          traffic.awaitAll();
          row(
              server,
              traffic,
              Server.live(topic, set.languages()),
              String.format(Locale.ROOT, "%.2f", traffic.error(set.languages(), set.test())));
        } else if (n > WINDOW + STEP && n % STEP == WINDOW) {
          row(server, traffic, Server.live(topic, set.languages()), "");
        }
      }
    }
    return 0;
  }

  /** The least heap in use comes close to what is live. */
  private void pause(Server server) throws InterruptedException {
    Thread.sleep(200);
    if (System.nanoTime() - lookedAt > Duration.ofSeconds(3).toNanos()) {
      lookedAt = System.nanoTime();
      leastHeap = Math.min(leastHeap, server.heapMegabytes());
    }
  }

  private void row(Server server, Traffic traffic, Optional<ModelManifest> live, String error)
      throws IOException {
    Benchmarks.row(
        "%,d | %.0f | %,d | %,.0f | %.0f | %,.0f | %,.0f | %,.0f | %s",
        traffic.received(),
        (System.nanoTime() - started) / 1e9,
        live.map(ModelManifest::getTrainingPairs).orElse(0L),
        server.meter("weft_pairs_held_total"),
        live.map(ModelManifest::getBytes).orElse(0L) / 1e6,
        server.diskMegabytes("models-"),
        Math.min(leastHeap, server.heapMegabytes()),
        server.process.residentBytes() / 1e6,
        error);
    leastHeap = Double.MAX_VALUE;
  }
}
