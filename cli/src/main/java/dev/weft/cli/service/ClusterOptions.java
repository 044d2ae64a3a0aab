package dev.weft.cli.service;

import dev.weft.cli.console.Environment;
import dev.weft.cli.options.UsageException;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import dev.weft.schemas.Encoding;
import dev.weft.schemas.SchemaRegistry;
import dev.weft.schemas.Topics;
import dev.weft.schemas.WeftSerdes;
import dev.weft.store.time.Time;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicSetup;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Properties;
import java.util.Set;
import org.apache.kafka.clients.CommonClientConfigs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to reach Kafka and the schema registry. */
public final class ClusterOptions {
  /** The port of the broker in {@code weft serve}, and where the other commands look by default. */
  public static final int DEFAULT_PORT = 9092;

  private static final String VARIABLE_PREFIX = "WEFT_KAFKA_";

  private static final String REGISTRY_URL = "schema.registry.url";

  @Option(
      names = "--bootstrap-servers",
      paramLabel = "HOST:PORT",
      description = "The Kafka cluster.")
  private @Nullable String bootstrapServers;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Kafka properties. WEFT_KAFKA_* variables override them.")
  private @Nullable Path config;

  @Option(
      names = "--schema-registry",
      paramLabel = "URL",
      description = "A registry with the Confluent API.")
  private @Nullable String registry;

  @Option(
      names = "--record-format",
      paramLabel = "NAME",
      description =
          "How to write records: avro, confluent or json (default: confluent with a registry, else avro).")
  private @Nullable Encoding encoding;

  @Option(
      names = "--record-version",
      paramLabel = "N",
      description =
          "The version of the records to write: 1 for consumers of release 0.1.0, or 2 (default: the one that the deployment writes, or 2 for a new one).")
  private @Nullable Integer recordVersion;

  @Option(
      names = "--topic-prefix",
      paramLabel = "TEXT",
      description = "Put before every topic name, to keep deployments apart.")
  private String topicPrefix = "";

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "Partitions of the pair topics, if they have to be created.")
  private @Nullable Integer partitions;

  /** Read once, as the file may be a pipe. */
  private @Nullable Properties fromFile;

  private final Set<String> ignored = new HashSet<>();

  /** Whether a cluster is named by an option, the file or the environment. */
  public boolean namesACluster(Environment environment) throws IOException {
    return properties(environment).containsKey(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG);
  }

  /** The cluster that is named, or else the broker of a local {@code weft serve}. */
  public Cluster cluster(Environment environment) throws IOException {
    return cluster(environment, "127.0.0.1:" + DEFAULT_PORT);
  }

  /** The cluster that is named, or else the one at this address. */
  public Cluster cluster(Environment environment, String fallbackAddress) throws IOException {
    if (!topicPrefix.matches("[\\w.-]{0,100}")) {
      throw new UsageException("--topic-prefix may have only letters, digits, '.', '_' and '-'");
    }
    Map<String, String> properties = properties(environment);
    properties.putIfAbsent(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, fallbackAddress);
    try {
      SchemaRegistry client =
          SchemaRegistry.from(properties, name -> warnOf(name, properties, environment))
              .orElse(null);
      properties.keySet().removeIf(SchemaRegistry::isProperty);
      Encoding written =
          encoding != null ? encoding : client != null ? Encoding.CONFLUENT : Encoding.AVRO;
      WeftSerdes serdes = new WeftSerdes(written, client);
      return new Cluster(
          properties,
          new Topics(topicPrefix),
          serdes,
          recordVersion == null
              ? OptionalInt.empty()
              : OptionalInt.of(
                  UsageException.requireRange(
                      "--record-version", recordVersion, 1, serdes.version())),
          Time.SYSTEM);
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  private void warnOf(String name, Map<String, String> properties, Environment environment) {
    if (ignored.add(name)) {
      environment
          .terminal()
          .warn(
              "the registry property "
                  + name
                  + " has no effect"
                  + (properties.containsKey(REGISTRY_URL)
                      ? "; see docs/registry.md"
                      : " without --schema-registry"));
    }
  }

  /** The topic that an option names, with the deployment's prefix. */
  public static String topic(String option, String name, Cluster cluster) {
    if (!name.matches("\\w[\\w.-]{0,140}")) {
      throw new UsageException(option + " may have only letters, digits, '.', '_' and '-'");
    }
    return cluster.topics().prefix() + name;
  }

  /** The set-up of a cluster that other processes share. */
  public TopicSetup setup(Cluster cluster) {
    return setup(cluster, 6);
  }

  public TopicSetup setup(Cluster cluster, int defaultPartitions) {
    return new TopicSetup(
        cluster,
        UsageException.requireRange(
            "--partitions", partitions != null ? partitions : defaultPartitions, 1, 10_000));
  }

  private Map<String, String> properties(Environment environment) throws IOException {
    if (config != null && fromFile == null) {
      fromFile = new Properties();
      fromFile.load(
          new StringReader(
              String.join(
                  "\n", Lines.all(InputFile.of(config.toString(), environment.in()), null))));
    }
    Map<String, String> properties = new HashMap<>();
    if (fromFile != null) {
      fromFile.forEach((name, value) -> properties.put(name.toString(), value.toString()));
    }
    environment
        .variables()
        .forEach(
            (name, value) -> {
              if (name.startsWith(VARIABLE_PREFIX)) {
                properties.put(propertyName(name.substring(VARIABLE_PREFIX.length())), value);
              }
            });
    Optional.ofNullable(bootstrapServers)
        .ifPresent(value -> properties.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, value));
    Optional.ofNullable(registry).ifPresent(value -> properties.put(REGISTRY_URL, value));
    return properties;
  }

  /** One underscore is a dot, two are an underscore and three a hyphen, as in Kafka's own image. */
  private static String propertyName(String variable) {
    return variable
        .toLowerCase(Locale.ROOT)
        .replace('_', '.')
        .replace("...", "-")
        .replace("..", "_");
  }
}
