package dev.weft.cli.service;

import dev.weft.alignment.parallel.Workers;
import dev.weft.cli.commands.Subcommand;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.LanguageOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.schemas.Topics;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.JobScope;
import dev.weft.topologies.realigning.Realignment;
import dev.weft.topologies.realigning.Selection;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft realign}. */
@Command(
    name = "realign",
    description =
        "Aligns earlier results again with the live models, exactly once, to a topic of their own. The same call goes on where the last one ended.")
public final class RealignCommand implements Subcommand {
  @Option(
      names = "--since",
      paramLabel = "WHEN",
      description = "Results written then or later, such as 2026-03-01 or 2026-03-01T14:30Z.")
  private Instant since = Instant.EPOCH;

  @Option(names = "--until", paramLabel = "WHEN", description = "Results written before then.")
  private Instant until = Instant.ofEpochMilli(Long.MAX_VALUE);

  @Mixin private final LanguageOptions languages = new LanguageOptions();

  @Option(
      names = "--model-version",
      paramLabel = "VERSION",
      split = ",",
      description = "Results of these models.")
  private @Nullable List<String> versions;

  @Option(
      names = "--to",
      paramLabel = "TOPIC",
      description = "Where to write, after --topic-prefix (default: realigned-pairs).")
  private @Nullable String destination;

  @Option(
      names = "--name",
      paramLabel = "TEXT",
      description = "A new name starts from the beginning, as for a still newer model.")
  private String name = "";

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use (default: all cores).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Mixin private final ClusterOptions kafka = new ClusterOptions();

  @Override
  public void run(Environment environment) throws IOException {
    Selection selection = selection();
    Workers workers =
        new Workers(
            UsageException.requireRange("--threads", threads, 1, 1024), environment.terminal());
    Cluster cluster = kafka.cluster(environment);
    String topic = destination(cluster);
    Realignment.Report report =
        new Realignment(kafka.setup(cluster), topic, selection, name).run(workers);
    environment
        .terminal()
        .note(
            "realigned "
                + report.realigned()
                + " pairs to "
                + topic
                + (report.copied() > 0
                    ? ", and copied " + report.copied() + " that no live model takes"
                    : "")
                + (report.resumed()
                    ? "; it went on from an earlier run, and a new --name starts afresh"
                    : ""));
  }

  private Selection selection() {
    if (!since.isBefore(until) || since.isBefore(Instant.EPOCH)) {
      throw new UsageException("--since must be before --until, and not before 1970");
    }
    Set<String> chosen = versions == null ? Set.of() : Set.copyOf(versions);
    for (String version : chosen) {
      if (!version.matches("[0-9a-f]{16}")) {
        throw new UsageException(
            "--model-version: \""
                + version
                + "\" is not 16 hex digits, as in modelVersion of a result");
      }
    }
    return new Selection(since, until, languages.given(JobScope::new), chosen);
  }

  private String destination(Cluster cluster) {
    Topics topics = cluster.topics();
    String topic =
        destination == null
            ? topics.realignedPairs()
            : ClusterOptions.topic("--to", destination, cluster);
    if (Set.of(
                topics.sentencePairs(),
                topics.alignedPairs(),
                topics.rejectedPairs(),
                topics.models(),
                cluster.roundRequests())
            .contains(topic)
        || topic.matches(".*-(changelog|repartition)")) {
      throw new UsageException("--to needs a topic of its own, and " + topic + " has another use");
    }
    return topic;
  }
}
