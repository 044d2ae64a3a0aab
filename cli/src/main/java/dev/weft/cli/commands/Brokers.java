package dev.weft.cli.commands;

import dev.weft.cli.broker.EmbeddedBroker;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.ClusterOptions;
import dev.weft.topologies.cluster.Cluster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Chooses between the user's cluster and an embedded broker. */
final class Brokers {
  private Brokers() {}

  /** An embedded broker runs until the command ends. */
  static Cluster namedOrEmbedded(
      ClusterOptions options, Path folder, int port, Environment environment) throws IOException {
    // A wrong option should fail before a broker is started for it.
    Cluster named = options.cluster(environment);
    if (options.namesACluster(environment)) {
      return named;
    }
    environment.terminal().begin("starting a broker", 0);
    EmbeddedBroker broker = environment.resources().add(new EmbeddedBroker(folder, port, Map.of()));
    environment.terminal().clear();
    return options.cluster(environment, broker.address());
  }
}
