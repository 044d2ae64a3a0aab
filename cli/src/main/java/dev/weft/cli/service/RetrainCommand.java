package dev.weft.cli.service;

import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.parallel.Workers;
import dev.weft.cli.commands.Subcommand;
import dev.weft.cli.console.Environment;
import dev.weft.cli.console.Terminal;
import dev.weft.cli.options.TextOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.GroupCalls;
import dev.weft.topologies.cluster.Layout;
import dev.weft.topologies.cluster.TopicSetup;
import dev.weft.topologies.retraining.Outcome;
import dev.weft.topologies.retraining.RetrainingJob;
import dev.weft.topologies.retraining.RetrainingService;
import dev.weft.topologies.retraining.RetrainingSettings;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft retrain}. */
@Command(
    name = "retrain",
    description =
        "Teaches the models what is new in the stream, once or as a service. Several jobs share the language pairs.")
public final class RetrainCommand implements Subcommand {
  /** A job that was killed stays in its group for the session time-out. */
  private static final Duration DEAD_JOB = Duration.ofSeconds(20);

  @Option(
      names = "--every",
      paramLabel = "TIME",
      description = "Keep running. Rounds start from need, and at least this often, such as 10m.")
  private @Nullable Duration every;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "Local state; each job needs its own (default: ${DEFAULT-VALUE}).")
  private Path folder = Path.of("weft-data");

  @Option(
      names = "--full",
      description = "Train each model from nothing on its sample, in place of updating it.")
  private boolean full;

  @Mixin private final ClusterOptions kafka = new ClusterOptions();
  @Mixin private final TextOptions text = new TextOptions();
  @Mixin private final RetrainOptions retrain = new RetrainOptions();
  @Mixin private final StatusOptions status = new StatusOptions();

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    if (full && every != null) {
      throw new UsageException("--full is for a single run, so it does not go with --every");
    }
    RetrainingSettings settings = retrain.resolve(folder, text, environment);
    Cluster cluster = kafka.cluster(environment);
    TopicSetup setup = kafka.setup(cluster);

    PrometheusMeterRegistry meters = StatusOptions.meters();
    if (every != null) {
      retrain.offerEncoder(setup, text, environment);
      RetrainingService job =
          new RetrainingService(
              setup, settings, logged(text.threads()), meters, status.stallTimeout());
      status.serve(meters, List.of(job), environment);
      job.runEvery(every, model -> {}, RetrainCommand::log);
      return;
    }
    Layout layout = setup.ensureForJob(settings.scope());
    if (othersRun(cluster, settings.scope().applicationId(cluster), environment.terminal())) {
      return;
    }
    Workers workers = new Workers(text.threads(), environment.terminal());
    // Closed by this thread alone: RocksDB must not be closed under a scan.
    try (RetrainingJob job =
        new RetrainingJob(cluster, layout, settings, workers, meters, model -> {})) {
      runOnce(job, cluster, environment.terminal());
    }
  }

  /** Beside running jobs this one would get only some of the samples, and take those from them. */
  private boolean othersRun(Cluster cluster, String group, Terminal terminal) throws IOException {
    terminal.begin("waiting for any other job to leave", 0);
    if (cluster.time().await(DEAD_JOB, () -> !GroupCalls.hasMembers(cluster, group))) {
      return false;
    }
    if (full) {
      throw new IOException("a running job has the samples; stop it for a run with --full");
    }
    terminal.note("a running job has the samples and learns from them, so no round was run here");
    return true;
  }

  private void runOnce(RetrainingJob job, Cluster cluster, Terminal terminal)
      throws IOException, InterruptedException {
    List<Outcome> outcomes = job.runOnce(full, outcome -> terminal.note(outcome.toString()));
    if (outcomes.isEmpty()) {
      throw new IOException(
          "the topic "
              + cluster.topics().sentencePairs()
              + " has no pairs to train on; put some there with weft send");
    }
    if (outcomes.stream().anyMatch(outcome -> outcome.result() == Outcome.Result.FAILED)) {
      throw new IOException("retraining failed");
    }
  }

  /** Workers whose notes go to the log, with no progress bar. */
  static Workers logged(int threads) {
    return new Workers(
        threads,
        new Progress() {
          @Override
          public void note(String message) {
            LoggerFactory.getLogger(RetrainCommand.class).info(message);
          }
        });
  }

  static void log(Outcome outcome) {
    Level level = outcome.result() == Outcome.Result.FAILED ? Level.ERROR : Level.INFO;
    LoggerFactory.getLogger(RetrainCommand.class).atLevel(level).log("retraining {}", outcome);
  }

  @Override
  public boolean isService() {
    return every != null;
  }
}
