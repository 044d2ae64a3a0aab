package dev.weft.benchmarks;

import dev.weft.alignment.pipeline.Description;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.cli.console.Resources;
import dev.weft.schemas.Topics;
import dev.weft.schemas.WeftSerdes;
import dev.weft.server.broker.EmbeddedBroker;
import dev.weft.store.ModelFile;
import dev.weft.store.ModelFolder;
import dev.weft.store.ModelTopic;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicCursor;
import dev.weft.topologies.cluster.TopicSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** What it takes to add pairs to a large model, and to bring the result to the instances. */
@Command(
    name = "update-cost",
    description =
        "Prints the time of adding pairs to a model, and the bytes that the round puts on the models topic.")
final class UpdateCost implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "Sentence pairs that the model has not seen.")
  private Path corpus;

  @Parameters(index = "1", paramLabel = "MODEL", description = "A model folder.")
  private Path folder;

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Integer> sizes = List.of(100, 1000, 10_000, 100_000);
    List<Pair> pairs = GoldSet.pairs(corpus, Collections.max(sizes));
    try (Resources resources = Programs.scratch()) {
      Path scratch = resources.temporaryFolder();
      EmbeddedBroker broker =
          resources.add(new EmbeddedBroker(scratch.resolve("broker"), 0, Map.of()));
      Cluster cluster =
          new Cluster(
              Map.of("bootstrap.servers", broker.address()), Topics.DEFAULT, new WeftSerdes());
      new TopicSetup(cluster, 1).ensure(cluster.topics().models());
      ModelTopic topic = resources.add(cluster.modelTopic());
      TopicCursor records = resources.add(new TopicCursor(cluster, cluster.topics().models()));
      ModelFile base = ModelFolder.open(folder);
      Description description = base.readOnDemand().model().description();
      topic.publish(base, description, live -> true);
      System.out.printf(
          Locale.ROOT,
          "The model has %,d pairs, and takes %.1f MB whole.%n",
          description.trainingPairs(),
          megabytes(records));
      Benchmarks.header("New pairs", "weft train --from, s", "On the topic, MB", "Publishing, s");
      for (int size : sizes) {
        Path text =
            Files.write(
                scratch.resolve("text"),
                pairs.stream()
                    .limit(size)
                    .map(pair -> pair.source() + " ||| " + pair.target())
                    .toList());
        Path updated = scratch.resolve("updated");
        double seconds =
            Programs.seconds(
                scratch.resolve("out"),
                Map.of(),
                Programs.WEFT,
                "train",
                "--from",
                folder,
                "-i",
                text,
                "--model",
                updated);
        long started = System.nanoTime();
        topic.publish(ModelFolder.open(updated), base, description, live -> true);
        double publishing = (System.nanoTime() - started) / 1e9;
        Benchmarks.row("%,d | %.1f | %.1f | %.1f", size, seconds, megabytes(records), publishing);
      }
    }
    return 0;
  }

  /** Of the values that have come since the last call. */
  private static double megabytes(TopicCursor records) {
    long bytes = 0;
    for (records.markEnd(); !records.reachedEnd(); ) {
      for (ConsumerRecord<byte[], byte[]> record : records.poll()) {
        bytes += Math.max(0, record.serializedValueSize());
      }
    }
    return bytes / 1e6;
  }
}
