package dev.weft.benchmarks;

import dev.weft.alignment.pipeline.Description;
import dev.weft.avro.SentencePair;
import dev.weft.cli.console.Resources;
import dev.weft.cli.service.StatusOptions;
import dev.weft.records.PairRecords;
import dev.weft.schemas.Topics;
import dev.weft.schemas.WeftSerdes;
import dev.weft.server.broker.EmbeddedBroker;
import dev.weft.store.ModelFolder;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicCursor;
import dev.weft.topologies.cluster.TopicSetup;
import dev.weft.topologies.service.AlignmentService;
import dev.weft.topologies.service.Limits;
import dev.weft.topologies.service.ServiceSettings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.Serializer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The topology under exactly-once, with the broker and both clients in the same process. */
@Command(
    name = "service",
    description = "Prints the topology's rate beside that of weft align --model, and its latency.")
final class Service implements Callable<Integer> {
  private static final int LATENCY_PAIRS_PER_SECOND = 1000;

  @Parameters(index = "0", paramLabel = "FILE", description = "Sentence pairs.")
  private Path corpus;

  @Parameters(index = "1", paramLabel = "MODEL", description = "A model folder.")
  private Path folder;

  @Option(names = "--runs", description = "Runs of each job (default: ${DEFAULT-VALUE}).")
  private int runs = 3;

  @Option(
      names = "--seconds",
      description = "Length of the latency run (default: ${DEFAULT-VALUE}).")
  private int seconds = 20;

  private final int threads = Runtime.getRuntime().availableProcessors();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Description description = ModelFolder.load(folder).model().description();
    Serializer<SentencePair> serializer = new WeftSerdes().sentencePair().serializer();
    List<byte[]> records =
        GoldSet.pairs(corpus, Integer.MAX_VALUE).stream()
            .map(
                pair ->
                    serializer.serialize(
                        "", PairRecords.toRecord("", description.languages(), pair, Map.of())))
            .toList();
    List<Double> alone = new ArrayList<>();
    List<Double> withRecords = new ArrayList<>();
    List<Double> served = new ArrayList<>();
    List<Double> delays = List.of();
    for (int run = 0; run < runs; run++) {
      try (Resources resources = Programs.scratch()) {
        Path scratch = resources.temporaryFolder();
        alone.add(
            records.size()
                / Programs.seconds(
                    scratch.resolve("links"),
                    Map.of(),
                    Programs.WEFT,
                    "align",
                    "-i",
                    corpus,
                    "--model",
                    folder));
        withRecords.add(
            records.size()
                / Programs.seconds(
                    scratch.resolve("links"),
                    Map.of(),
                    Programs.WEFT,
                    "align",
                    "-i",
                    corpus,
                    "--model",
                    folder,
                    "--output-format",
                    "jsonl"));
        EmbeddedBroker broker =
            resources.add(new EmbeddedBroker(scratch.resolve("broker"), 0, Map.of()));
        Cluster cluster =
            new Cluster(
                Map.of("bootstrap.servers", broker.address()), Topics.DEFAULT, new WeftSerdes());
        TopicSetup setup = new TopicSetup(cluster, threads);
        setup.ensureAll();
        resources
            .add(cluster.modelTopic())
            .publish(ModelFolder.open(folder), description, live -> true);
        KafkaProducer<byte[], byte[]> producer = resources.add(cluster.producer());
        TopicCursor results =
            resources.add(new TopicCursor(cluster, cluster.topics().alignedPairs()));
        ServiceSettings settings =
            new ServiceSettings(scratch.resolve("state"), threads, Limits.DEFAULT);
        AlignmentService service =
            resources.add(AlignmentService.start(setup, settings, StatusOptions.meters()));
        while (service.whyNotReady().isPresent()) {
          Thread.sleep(10);
        }
        long started = System.nanoTime();
        exchange(records, 0, producer, results);
        served.add(records.size() * 1e9 / (System.nanoTime() - started));
        if (run == runs - 1) {
          delays =
              exchange(
                  records.subList(0, Math.min(records.size(), seconds * LATENCY_PAIRS_PER_SECOND)),
                  1_000_000_000 / LATENCY_PAIRS_PER_SECOND,
                  producer,
                  results);
        }
      }
    }
    Benchmarks.header("Measure", "Value");
    Benchmarks.row("weft align --model, pairs/s | %,.0f", Benchmarks.quantile(alone, 0.5));
    Benchmarks.row(
        "The same with whole records, as jsonl | %,.0f", Benchmarks.quantile(withRecords, 0.5));
    Benchmarks.row(
        "Topology, from first send to last committed result, pairs/s | %,.0f",
        Benchmarks.quantile(served, 0.5));
    Benchmarks.row("The same in the first run, while the JVM compiles | %,.0f", served.get(0));
    Benchmarks.row("Latency at 1,000 pairs/s, median, ms | %.0f", Benchmarks.quantile(delays, 0.5));
    Benchmarks.row("The same, p99, ms | %.0f", Benchmarks.quantile(delays, 0.99));
    return 0;
  }

  /** Sends at a fixed pace and returns each record's delay in ms, counted from when it was due. */
  private static List<Double> exchange(
      List<byte[]> records,
      long nanosBetween,
      KafkaProducer<byte[], byte[]> producer,
      TopicCursor results) {
    long started = System.nanoTime();
    CompletableFuture<Void> sending =
        CompletableFuture.runAsync(
            () -> {
              for (int n = 0; n < records.size(); n++) {
                LockSupport.parkNanos(started + n * nanosBetween - System.nanoTime());
                Future<RecordMetadata> unused =
                    producer.send(
                        new ProducerRecord<>(
                            Topics.DEFAULT.sentencePairs(),
                            ByteBuffer.allocate(Integer.BYTES).putInt(n).array(),
                            records.get(n)));
              }
            });
    List<Double> delays = new ArrayList<>();
    while (delays.size() < records.size() && !sending.isCompletedExceptionally()) {
      results
          .poll()
          .forEach(
              result ->
                  delays.add(
                      (System.nanoTime()
                              - started
                              - ByteBuffer.wrap(result.key()).getInt() * nanosBetween)
                          / 1e6));
    }
    sending.join();
    return delays;
  }
}
