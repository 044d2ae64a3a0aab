package dev.weft.cli.commands;

import dev.weft.alignment.groundwork.parallel.Progress;
import dev.weft.alignment.groundwork.parallel.Workers;
import dev.weft.cli.console.Environment;
import dev.weft.cli.console.Terminal;
import dev.weft.cli.options.ClusterOptions;
import dev.weft.cli.options.RetrainOptions;
import dev.weft.cli.options.StatusOptions;
import dev.weft.cli.options.TextOptions;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicSetup;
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
        "Trains models on a sample of the stream and publishes the better ones, once or periodically.")
public final class RetrainCommand implements Subcommand {
  @Option(
      names = "--every",
      paramLabel = "TIME",
      description = "Keep running, with a round this often, such as 10m.")
  private @Nullable Duration every;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "Keeps the sample; each job needs its own (default: ${DEFAULT-VALUE}).")
  private Path folder = Path.of("weft-data");

  @Mixin private final ClusterOptions kafka = new ClusterOptions();
  @Mixin private final TextOptions text = new TextOptions();
  @Mixin private final RetrainOptions retrain = new RetrainOptions();
  @Mixin private final StatusOptions status = new StatusOptions();

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    RetrainingSettings settings = retrain.resolve(folder.resolve("sample"), text, environment);
    Cluster cluster = kafka.cluster(environment);
    TopicSetup setup = kafka.setup(cluster);
    PrometheusMeterRegistry meters = StatusOptions.meters();
    if (every != null) {
      RetrainingService job =
          new RetrainingService(
              setup, settings, logged(text.threads()), meters, status.stallTimeout());
      status.serve(meters, List.of(job), environment);
      job.runEvery(every, text.languages::allow, RetrainCommand::log);
      return;
    }
    Workers workers = new Workers(text.threads(), environment.terminal());
    // Closed by this thread alone: RocksDB must not be closed under a scan.
    try (RetrainingJob job =
        new RetrainingJob(cluster, RetrainingJob.ensureTopics(setup), settings, workers, meters)) {
      runOnce(job, cluster, environment.terminal());
    }
  }

  private void runOnce(RetrainingJob job, Cluster cluster, Terminal terminal) throws IOException {
    List<RetrainingJob.Outcome> outcomes = job.runOnce(text.languages::allow);
    outcomes.forEach(outcome -> terminal.note(outcome.toString()));
    if (outcomes.isEmpty()) {
      throw new IOException(
          "the topic "
              + cluster.topics().sentencePairs()
              + " has no pairs to train on; put some there with weft send");
    }
    if (outcomes.stream().anyMatch(outcome -> outcome.result() == RetrainingJob.Result.FAILED)) {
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

  static void log(RetrainingJob.Outcome outcome) {
    Level level = outcome.result() == RetrainingJob.Result.FAILED ? Level.ERROR : Level.INFO;
    LoggerFactory.getLogger(RetrainCommand.class).atLevel(level).log("retraining {}", outcome);
  }

  @Override
  public boolean isService() {
    return every != null;
  }
}
