package dev.weft.cli.commands;

import dev.weft.cli.console.Environment;
import dev.weft.cli.console.Failures;
import dev.weft.cli.console.Resources;
import dev.weft.cli.options.ClusterOptions;
import dev.weft.cli.options.RetrainOptions;
import dev.weft.cli.options.StatusOptions;
import dev.weft.cli.options.TextOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.retraining.RetrainingJob;
import dev.weft.topologies.retraining.RetrainingSettings;
import dev.weft.topologies.service.AlignmentService;
import dev.weft.topologies.service.Limits;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft serve}. */
@Command(
    name = "serve",
    description =
        "Runs the topology until stopped. Without --bootstrap-servers it also runs a durable embedded broker and the retraining job.")
public final class ServeCommand implements Subcommand {
  @Mixin private final ClusterOptions kafka = new ClusterOptions();

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "Local state; each instance needs its own (default: ${DEFAULT-VALUE}).")
  private Path folder = Path.of("weft-data");

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Port of the embedded broker (default: ${DEFAULT-VALUE}).")
  private int port = ClusterOptions.DEFAULT_PORT;

  @Option(
      names = "--max-waiting",
      paramLabel = "N",
      description = "Pairs of one partition that may wait for a model (default: ${DEFAULT-VALUE}).")
  private long maxWaiting = Limits.DEFAULT_MAX_WAITING_PAIRS;

  @Option(
      names = "--every",
      paramLabel = "TIME",
      description = "How often the embedded retraining job runs (default: 10m).")
  private Duration every = Duration.ofMinutes(10);

  @Mixin private final StatusOptions status = new StatusOptions();
  @Mixin private final TextOptions text = new TextOptions();
  @Mixin private final RetrainOptions retrain = new RetrainOptions();

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    Logger log = LoggerFactory.getLogger(ServeCommand.class);
    Resources resources = environment.resources();
    Limits limits =
        new Limits(
            text.maxTokens(),
            UsageException.requireRange("--max-waiting", maxWaiting, 0, Long.MAX_VALUE));
    RetrainingSettings retraining = retrain.resolve(folder.resolve("sample"), text, environment);
    Cluster cluster =
        Brokers.namedOrEmbedded(
            kafka,
            folder.resolve("broker"),
            UsageException.requireRange("--port", port, 0, 65535),
            environment);
    kafka.setup(cluster).ensureAll();

    PrometheusMeterRegistry meters = StatusOptions.meters();
    Map<String, String> settings =
        Map.of(
            StreamsConfig.STATE_DIR_CONFIG,
            Files.createDirectories(folder.resolve("state")).toString(),
            StreamsConfig.NUM_STREAM_THREADS_CONFIG,
            String.valueOf(text.threads()));
    resources.add(() -> log.info("stopped aligning"));
    AlignmentService service =
        resources.add(new AlignmentService(cluster, settings, limits, meters));
    status.serve(meters, service::isAlive, service::isReady, environment);
    service.start();
    log.info("aligning {} on {}", cluster.topics().sentencePairs(), cluster);

    CompletableFuture<String> failure = service.failure();
    if (!kafka.namesACluster(environment)) {
      inBackground(
          () -> {
            try (RetrainingJob job =
                new RetrainingJob(
                    cluster, retraining, RetrainCommand.logged(text.threads()), meters)) {
              job.runEvery(every, text.languages::allow, RetrainCommand::log);
            }
          },
          failure,
          resources);
    }
    try {
      throw new IOException(failure.get());
    } catch (ExecutionException e) {
      throw new IOException("retraining stopped: " + Failures.describe(e), e);
    }
  }

  private static void inBackground(
      Job job, CompletableFuture<String> failure, Resources resources) {
    Thread thread =
        new Thread(
            () -> {
              try {
                job.run();
              } catch (IOException | InterruptedException | RuntimeException | Error e) {
                failure.completeExceptionally(e);
              }
            },
            "weft-retraining");
    thread.start();
    resources.add(
        () -> {
          thread.interrupt();
          thread.join();
        });
  }

  @Override
  public boolean isService() {
    return true;
  }

  private interface Job {
    void run() throws IOException, InterruptedException;
  }
}
