package dev.weft.benchmarks.stream;

import dev.weft.alignment.internals.groundwork.binary.Lazy;
import dev.weft.alignment.internals.model.Header;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.benchmarks.Benchmarks;
import dev.weft.benchmarks.GoldSet;
import dev.weft.benchmarks.Programs;
import dev.weft.cli.console.Resources;
import dev.weft.server.broker.EmbeddedBroker;
import dev.weft.store.ModelFile;
import dev.weft.store.ModelFolder;
import dev.weft.store.ModelTopic;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicSetup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** More models than fit in the heap. */
@Command(
    name = "languages",
    description =
        "Serves one model under many language tags in a 2 GB heap, with the pairs of all of them interleaved.")
public final class ManyLanguages implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "FILE", description = "Sentence pairs.")
  private Path corpus;

  @Parameters(index = "1", paramLabel = "MODEL", description = "A model folder.")
  private Path folder;

  @Option(names = "--count", description = "Language pairs (default: ${DEFAULT-VALUE}).")
  private int count = 30;

  @Option(names = "--pairs", description = "Pairs of each (default: ${DEFAULT-VALUE}).")
  private int each = 2000;

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Languages> all =
        IntStream.range(0, count).mapToObj(n -> new Languages("en", "fr-x" + n)).toList();
    List<Pair> pairs = GoldSet.pairs(corpus, count * each);
    try (Resources resources = Programs.scratch()) {
      Path root = resources.temporaryFolder();
      EmbeddedBroker broker =
          resources.add(new EmbeddedBroker(root.resolve("broker"), 0, Map.of()));
      publish(all, Server.clusterAt(broker.port()));
      long started = System.nanoTime();
      Server server = resources.add(new Server(root, "2g", broker.port(), false));
      Benchmarks.header("Measure", "Value");
      Benchmarks.row(
          "From an empty folder to ready, with %d models of %.0f MB, s | %.0f",
          count, ModelFolder.open(folder).length() / 1e6, (System.nanoTime() - started) / 1e9);
      Traffic traffic = resources.add(new Traffic(server.cluster));
      IntStream.range(0, pairs.size()).forEach(n -> traffic.send(all.get(n % count), pairs.get(n)));
      traffic.awaitAll();
      Benchmarks.row(
          "The last of %,d interleaved pairs, s | %.0f",
          pairs.size(), Collections.max(traffic.delaysMs(0)) / 1000);
      Benchmarks.row(
          "Models loaded; refused | %.0f; %.0f",
          server.meter("weft_model_loads_total"), server.meter("weft_model_refusals_total"));
      Benchmarks.row(
          "Resident memory at the end, MB | %,.0f", server.process.residentBytes() / 1e6);
    }
    return 0;
  }

  private void publish(List<Languages> all, Cluster cluster) throws IOException {
    new TopicSetup(cluster, 6).ensureAll();
    ModelParts parts = ModelFolder.load(folder).model().parts();
    Header own = parts.header();
    try (ModelTopic topic = cluster.modelTopic()) {
      for (Languages languages : all) {
        Header description =
            new Header(
                languages, own.tokenizer(), own.preset(), own.trainingPairs(), own.settings());
        ModelParts renamed =
            new ModelParts(
                description,
                Lazy.of(parts.words()),
                parts.voters(voter -> voter),
                Lazy.of(parts.statistics()),
                parts.phrases().map(Lazy::of).orElse(null),
                parts.rules(),
                parts.scorer(),
                Lazy.of(parts.history()));
        Model model = new Model(renamed);
        topic.publish(ModelFile.of(model), model.description(), live -> true);
      }
    }
  }
}
