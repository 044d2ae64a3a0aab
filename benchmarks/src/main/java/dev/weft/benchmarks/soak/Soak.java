package dev.weft.benchmarks.soak;

import dev.weft.benchmarks.Benchmarks;
import dev.weft.benchmarks.Child;
import dev.weft.benchmarks.Programs;
import dev.weft.benchmarks.Waiting;
import dev.weft.cli.console.Resources;
import dev.weft.store.ModelFile;
import dev.weft.store.ModelFolder;
import dev.weft.store.ModelTopic;
import dev.weft.topologies.cluster.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A whole deployment under load, through one fault after another. */
@Command(
    name = "soak",
    description =
        "Causes faults in a deployment under load, and fails if a pair is lost, doubled or wrong, or work does not resume.")
public final class Soak implements Callable<Integer> {
  /** Long enough for every instance to notice a new model or partition. */
  private static final Duration AFTERMATH = Duration.ofSeconds(4);

  private static final int FAULTS_PER_DIALECT = 3;

  @Parameters(
      paramLabel = "SET",
      description =
          "Folders such as en-cs-news with a corpus.txt.gz, one for each language pair (default: ${DEFAULT-VALUE}).")
  private List<Path> sets =
      List.of(
          Path.of("../shared/data/large/gold/en-fr-europarl"),
          Path.of("../shared/data/large/gold/en-cs-news"));

  @Option(
      names = "--seed",
      split = ",",
      description = "Chooses the faults; each seed gets a new deployment (default: 1).")
  private List<Long> seeds = List.of(1L);

  @Option(names = "--faults", description = "Faults for each seed (default: ${DEFAULT-VALUE}).")
  private int faults = 14;

  @Option(names = "--rate", description = "Pairs a second (default: ${DEFAULT-VALUE}).")
  private int rate = 100;

  @Option(
      names = "--stand-alone",
      paramLabel = "DISK",
      description =
          "In place of a cluster, one weft serve with its folder here. The disk is filled up, so give a small one of its own, such as a tmpfs of 3 GB.")
  private @Nullable Path disk;

  @Option(
      names = "--long-outage",
      paramLabel = "SECONDS",
      description =
          "Its longest outages; Kafka's longest time-outs are 300 s (default: ${DEFAULT-VALUE}).")
  private int longOutage = 320;

  @Option(
      names = "--blackouts",
      description = "Every fault kills all brokers of the cluster at once.")
  private boolean blackouts;

  @Option(names = "--java-options", description = "For the JVMs of the aligners and the jobs.")
  private String javaOptions = "";

  private final Map<String, List<Double>> pauses = new TreeMap<>();

  @Override
  public Integer call() throws Exception {
    if (disk != null
        && Files.getFileStore(disk).equals(Files.getFileStore(disk.toRealPath().resolve("..")))) {
      throw new IllegalArgumentException(
          disk + " would be filled up, so it must be the top of a file system of its own");
    }
    Path root = Files.createTempDirectory("weft-soak-");
    System.err.println("folders and logs are in " + root + ", and stay there if the soak fails");
    List<Text> texts = new ArrayList<>();
    for (Path set : sets) {
      texts.add(Text.read(set, root));
    }
    for (long seed : seeds) {
      try (Resources resources = Programs.scratch()) {
        if (!passes(seed, texts, Files.createDirectory(root.resolve("seed-" + seed)), resources)) {
          return 1;
        }
      }
      if (disk != null) {
        Utils.delete(disk.resolve("seed-" + seed).toFile());
      }
    }
    Benchmarks.header("Fault", "Times", "Median time to resume, s", "Longest, s");
    pauses.forEach(Soak::printRow);
    printRow("all", pauses.values().stream().flatMap(List::stream).toList());
    Utils.delete(root.toFile());
    return 0;
  }

  private static void printRow(String fault, List<Double> seconds) {
    Benchmarks.row(
        "%s | %d | %.1f | %.1f",
        fault, seconds.size(), Benchmarks.quantile(seconds, 0.5), Collections.max(seconds));
  }

  private boolean passes(long seed, List<Text> texts, Path folder, Resources resources)
      throws Exception {
    Deployment deployment =
        new Deployment(
            folder, disk == null ? null : disk.resolve("seed-" + seed), javaOptions, resources);
    publish(texts, deployment.cluster);
    Waiting.until("the deployment is ready", deployment::isHealthy);
    Ledger ledger = new Ledger();
    Auditor auditor =
        resources.add(new Auditor(deployment.cluster, ledger, folder.resolve("versions")));
    Crawler crawler = resources.add(new Crawler(deployment.cluster, texts, ledger, rate, seed));
    Deck deck = deck(deployment, texts, seed);
    int cutShort = 0;
    warmUp(deployment, ledger);

    for (int number = 1; number <= faults; number++) {
      if (number % FAULTS_PER_DIALECT == 0) {
        crawler.changeDialect();
      }
      int first = ledger.size();
      long repeats = auditor.repeatedWrites();
      Deck.Fault fault = deck.draw();
      Instant began = Instant.now();
      String hit = fault.cause().call();
      int end = settle(deployment, ledger, first);
      crawler.requireRunning();
      auditor.requireRunning();
      cutShort += auditor.repeatedWrites() > repeats ? 1 : 0;
      double seconds = ledger.longestDelay(first, end).toMillis() / 1000.0;
      pauses.computeIfAbsent(fault.kind(), kind -> new ArrayList<>()).add(seconds);
      System.err.printf(
          Locale.ROOT,
          "%s seed %d, fault %d: %s (%s): %.1f s; %d doubled so far%n",
          began.truncatedTo(ChronoUnit.SECONDS),
          seed,
          number,
          fault.kind(),
          hit,
          seconds,
          ledger.totals().doubled());
    }

    crawler.finish();
    try {
      Waiting.until("every pair has come out", () -> ledger.isSettled(0, ledger.size(), true));
    } catch (IllegalStateException e) {
      System.err.println(e.getMessage());
    }
    // Whatever would be written twice has been by the time that an aligner has stopped.
    for (Child aligner : deployment.aligners) {
      aligner.stop();
      if (disk != null) {
        aligner.start();
        Waiting.until("the service is ready", aligner::isReady);
      }
    }
    Auditor.Check check = auditor.finish();
    Ledger.Totals totals = ledger.totals();
    System.out.printf(
        Locale.ROOT,
        "seed %d: %d faults (%d of them aborted written results), %,d inputs acknowledged (%,d of them documents that gave pairs), %d lost, %d doubled, %d misrouted; %,d results of %d versions (%d of them updates) aligned again, %d differ; pairs that were to wait took %.0f s at the median and %.0f s at most%n",
        seed,
        faults,
        cutShort,
        totals.acknowledged(),
        totals.documents(),
        totals.lost(),
        totals.doubled(),
        totals.misrouted(),
        check.results(),
        check.versions(),
        check.updated(),
        check.wrong(),
        Benchmarks.quantile(ledger.waits(), 0.5),
        Collections.max(ledger.waits()));
    return check.updated() > 0
        && totals.documents() > 0
        && totals.lost() + totals.doubled() + totals.misrouted() + check.wrong() == 0;
  }

  private Deck deck(Deployment deployment, List<Text> texts, long seed) {
    if (disk != null) {
      return new Outages(deployment, disk, seed).deck(longOutage);
    }
    Saboteur saboteur = new Saboteur(deployment, texts, seed);
    return blackouts ? saboteur.blackouts() : saboteur.deck();
  }

  private static void publish(List<Text> texts, Cluster cluster) throws IOException {
    try (ModelTopic topic = cluster.modelTopic()) {
      for (Path folder : texts.stream().flatMap(text -> text.models().stream()).toList()) {
        ModelFile file = ModelFolder.open(folder);
        topic.publish(file, file.read().model().description(), live -> true);
      }
    }
  }

  /** Until the JVMs have compiled their code, pairs are late without any fault. */
  private static void warmUp(Deployment deployment, Ledger ledger) throws InterruptedException {
    for (int first = 0, round = 0; round < 20; round++) {
      int end = settle(deployment, ledger, first);
      if (ledger.longestDelay(first, end).compareTo(AFTERMATH) < 0) {
        return;
      }
      first = ledger.size();
    }
    throw new IllegalStateException(
        "this machine does not keep up even without faults; lower --rate");
  }

  /**
   * Waits until every process is ready and the pairs sent until then are out; returns their end.
   */
  private static int settle(Deployment deployment, Ledger ledger, int first)
      throws InterruptedException {
    Thread.sleep(AFTERMATH.toMillis());
    Waiting.until("every process is ready", deployment::isHealthy);
    // A process that has just come back must show that it works.
    Thread.sleep(1000);
    int end = ledger.size();
    Waiting.until("work has resumed", () -> ledger.isSettled(first, end, false));
    return end;
  }
}
