package dev.weft.cli.service;

import dev.weft.cli.commands.Subcommand;
import dev.weft.cli.console.Environment;
import dev.weft.server.monitoring.StatusJson;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.status.Status;
import dev.weft.topologies.status.StatusReader;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft status}. */
@Command(
    name = "status",
    description =
        "Shows how a deployment stands: its models, rates, lag, waiting pairs, last rounds and rejects.")
public final class StatusCommand implements Subcommand {
  @Option(names = "--json", description = "Print one JSON object, as /v1/status has it.")
  private boolean json;

  @Mixin private final ClusterOptions kafka = new ClusterOptions();

  @Override
  public void run(Environment environment) throws IOException {
    Cluster cluster = kafka.cluster(environment);
    kafka.setup(cluster).require(cluster.topics().sentencePairs());
    environment.terminal().begin("reading the topics", 0);
    Status status = environment.resources().add(new StatusReader(cluster)).read();
    for (String line : json ? List.of(StatusJson.of(status).toString()) : StatusText.of(status)) {
      environment.print(line);
    }
  }
}
