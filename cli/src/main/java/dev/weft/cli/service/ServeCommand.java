package dev.weft.cli.service;

import dev.weft.alignment.pipeline.SentenceAligner;
import dev.weft.cli.commands.Subcommand;
import dev.weft.cli.console.Environment;
import dev.weft.cli.console.Failures;
import dev.weft.cli.console.Resources;
import dev.weft.cli.options.Converters;
import dev.weft.cli.options.TextOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.server.api.ApiServer;
import dev.weft.server.api.ServedModels;
import dev.weft.server.broker.DurableBroker;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicSetup;
import dev.weft.topologies.documents.DocumentService;
import dev.weft.topologies.recovery.Health;
import dev.weft.topologies.retraining.RetrainingService;
import dev.weft.topologies.retraining.RetrainingSettings;
import dev.weft.topologies.service.AlignmentService;
import dev.weft.topologies.service.Limits;
import dev.weft.topologies.service.ServiceSettings;
import dev.weft.topologies.status.StatusWatch;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft serve}. */
@Command(
    name = "serve",
    description =
        "Aligns the pairs and the documents of Kafka topics until it is stopped. Without --bootstrap-servers it also runs a durable embedded broker and the retraining job.")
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
      names = "--controller-port",
      paramLabel = "N",
      description = "Port of its controller, which no client needs (default: a free one).")
  private int controllerPort;

  @Option(
      names = "--max-waiting",
      paramLabel = "N",
      description = "Pairs of one partition that may wait for a model (default: ${DEFAULT-VALUE}).")
  private long maxWaiting = Limits.DEFAULT_MAX_WAITING_PAIRS;

  @Option(
      names = "--max-wait",
      paramLabel = "TIME",
      converter = Converters.DurationOrZero.class,
      description =
          "How long a pair may wait for a running job to learn from it; 0 for not at all (default: 2m).")
  private Duration maxWait = ServiceSettings.DEFAULT_MAX_WAIT;

  @Option(
      names = "--model-memory",
      paramLabel = "MB",
      description =
          "Heap for the models that are loaded at one time (default: half of the heap, or a third beside the embedded job).")
  private @Nullable Long modelMb;

  @Option(
      names = "--every",
      paramLabel = "TIME",
      description = "The longest gap between rounds of the embedded retraining job (default: 10m).")
  private Duration every = Duration.ofMinutes(10);

  @Option(
      names = "--retention",
      paramLabel = "TIME",
      description =
          "The embedded broker deletes input and results after this long, read or not (default: never).")
  private @Nullable Duration retention;

  @Option(
      names = "--api-port",
      paramLabel = "N",
      description = "Also serve the HTTP API and its page, on this port; 0 for a free one.")
  private @Nullable Integer apiPort;

  @Mixin private final ApiOptions api = new ApiOptions();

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
    RetrainingSettings retraining = retrain.resolve(folder, text, environment);
    boolean standsAlone = !kafka.namesACluster(environment);
    ServiceSettings settings =
        new ServiceSettings(
            folder.resolve("state"),
            text.threads(),
            limits,
            status.stallTimeout(),
            maxWait,
            modelMb != null
                ? UsageException.requireRange("--model-memory", modelMb, 1, Integer.MAX_VALUE) << 20
                : Runtime.getRuntime().maxMemory() / (standsAlone ? 3 : 2),
            standsAlone ? retraining.scope() : null);
    if (apiPort != null && status.wants(apiPort)) {
      throw new UsageException("--api-port must not be the port of the metrics; see --http-port");
    }
    ApiServer.Settings apiSettings =
        apiPort == null
            ? null
            : api.resolve(apiPort, Runtime.getRuntime().maxMemory() / 3, text, environment);
    List<Health> parts = new ArrayList<>();
    TopicSetup setup = kafka.setup(cluster(parts, environment));
    setup.ensureAll();
    retrain.offerEncoder(setup, text, environment);

    PrometheusMeterRegistry meters = StatusOptions.meters();
    resources.add(() -> log.info("stopped aligning"));
    AlignmentService service = resources.add(AlignmentService.start(setup, settings, meters));
    parts.add(service);
    resources.add(
        DocumentService.start(setup, settings, service, SentenceAligner.create(), meters));
    CompletableFuture<String> failure = service.failure();
    if (standsAlone) {
      RetrainingService job =
          new RetrainingService(
              setup,
              retraining,
              RetrainCommand.logged(text.threads()),
              meters,
              status.stallTimeout());
      parts.add(job);
      inBackground(
          () -> job.runEvery(every, service.models()::offer, RetrainCommand::log),
          failure,
          resources);
    }
    if (apiSettings != null) {
      ApiOptions.serve(
          apiSettings,
          new ServedModels.Live(service.models(), service::loadSoon),
          new ApiServer.Service(
              service.activity(), resources.add(new StatusWatch(setup.cluster()))),
          environment);
    }
    status.serve(meters, parts, environment);
    log.info("aligning {} on {}", setup.cluster().topics().sentencePairs(), setup.cluster());
    try {
      throw new IOException(failure.get());
    } catch (ExecutionException e) {
      throw new IOException(Failures.describe(e), e);
    }
  }

  /** The user's cluster, or else a broker that runs until the command ends and joins the parts. */
  private Cluster cluster(List<Health> parts, Environment environment) throws IOException {
    // A wrong option should fail before a broker is started for it.
    Cluster named = kafka.cluster(environment);
    if (kafka.namesACluster(environment)) {
      if (retention != null) {
        throw new UsageException(
            "--retention is for the embedded broker; on a cluster, set retention.ms on the topics");
      }
      return named;
    }
    environment.terminal().begin("starting a broker", 0);
    DurableBroker broker =
        environment
            .resources()
            .add(
                new DurableBroker(
                    folder.resolve("broker"),
                    UsageException.requireRange("--port", port, 0, 65535),
                    UsageException.requireRange("--controller-port", controllerPort, 0, 65535),
                    retention));
    environment.terminal().clear();
    parts.add(broker);
    return kafka.cluster(environment, broker.address());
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
