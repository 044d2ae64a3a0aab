package dev.weft.topologies.cluster;

import static java.util.Objects.requireNonNull;

import dev.weft.schemas.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reaches a cluster, creates the topics that are missing, and checks those that are there. */
public final class TopicSetup {
  private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);
  private static final int REACH_TIMEOUT_MS = 5000;
  private static final int CREATE_ATTEMPTS = 50;

  /** Room for the batch header around the largest record. */
  private static final int MIN_MESSAGE_BYTES = Cluster.MAX_RECORD_BYTES + 12;

  /** Retired chunks leave the disk only when their segment is closed and cleaned. */
  private static final Map<String, String> MODELS_SETTINGS =
      Map.of(
          TopicConfig.CLEANUP_POLICY_CONFIG,
          TopicConfig.CLEANUP_POLICY_COMPACT,
          TopicConfig.SEGMENT_BYTES_CONFIG,
          String.valueOf(64 << 20),
          TopicConfig.SEGMENT_MS_CONFIG,
          String.valueOf(Duration.ofHours(1).toMillis()),
          TopicConfig.MIN_CLEANABLE_DIRTY_RATIO_CONFIG,
          "0.1");

  private static final Map<String, String> PAIRS_SETTINGS =
      Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE);

  private final Cluster cluster;
  private final int partitions;

  /**
   * New pair topics get this many partitions; {@code replication.factor} is the cluster's unless
   * set.
   */
  public TopicSetup(Cluster cluster, int partitions) {
    this.cluster = cluster;
    this.partitions = partitions;
  }

  /** Readies all four topics. */
  public void ensureAll() throws IOException {
    Topics topics = cluster.topics();
    ensure(topics.sentencePairs(), topics.alignedPairs(), topics.rejectedPairs(), topics.models());
  }

  /** Readies some topics, so that an account needs rights to no others. */
  public void ensure(String... names) throws IOException {
    Admin admin = Admin.create(cluster.adminSettings());
    try {
      reach(admin);
      Set<String> present = admin.listTopics().names().get();
      create(
          admin,
          Stream.of(names).filter(name -> !present.contains(name)).map(this::newTopic).toList());
      for (String name : names) {
        check(admin, name);
      }
    } catch (ExecutionException e) {
      throw new IOException(
          "cannot set up the topics on "
              + cluster
              + ": "
              + requireNonNull(e.getCause()).getMessage(),
          e);
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  private void reach(Admin admin) throws IOException, InterruptedException {
    try {
      admin
          .describeCluster(new DescribeClusterOptions().timeoutMs(REACH_TIMEOUT_MS))
          .clusterId()
          .get();
    } catch (ExecutionException e) {
      throw new IOException(
          e.getCause() instanceof AuthenticationException
              ? cluster + " refused the connection: " + e.getCause().getMessage()
              : "cannot reach %s within %d s; check --bootstrap-servers, and security.protocol in --config"
                  .formatted(cluster, REACH_TIMEOUT_MS / 1000),
          e);
    }
  }

  private NewTopic newTopic(String name) {
    Optional<Short> replicas =
        Optional.ofNullable(cluster.properties().get(StreamsConfig.REPLICATION_FACTOR_CONFIG))
            .map(Short::valueOf);
    return new NewTopic(name, Optional.of(isModels(name) ? 1 : partitions), replicas)
        .configs(isModels(name) ? MODELS_SETTINGS : PAIRS_SETTINGS);
  }

  private boolean isModels(String name) {
    return name.equals(cluster.topics().models());
  }

  private static void create(Admin admin, List<NewTopic> topics)
      throws ExecutionException, InterruptedException {
    for (KafkaFuture<Void> created : admin.createTopics(topics).values().values()) {
      try {
        created.get();
      } catch (ExecutionException e) {
        // Another instance may have been quicker.
        if (!(e.getCause() instanceof TopicExistsException)) {
          throw e;
        }
      }
    }
  }

  private void check(Admin admin, String name)
      throws IOException, ExecutionException, InterruptedException {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, name);
    for (int attempt = 1; ; attempt++) {
      try {
        int found =
            requireNonNull(admin.describeTopics(List.of(name)).allTopicNames().get().get(name))
                .partitions()
                .size();
        if (isModels(name) && found != 1) {
          throw new IOException(
              "the topic "
                  + name
                  + " has "
                  + found
                  + " partitions and needs exactly 1; delete it, and Weft creates it");
        }
        check(
            name,
            requireNonNull(admin.describeConfigs(List.of(resource)).all().get().get(resource)));
        return;
      } catch (ExecutionException e) {
        if (e.getCause() instanceof AuthorizationException) {
          LOG.warn(
              "this account may not describe the topic {}, so its settings are not checked", name);
          return;
        }
        // A new topic takes a moment to reach every broker.
        if (!(e.getCause() instanceof UnknownTopicOrPartitionException)
            || attempt == CREATE_ATTEMPTS) {
          throw e;
        }
        Thread.sleep(100);
      }
    }
  }

  private void check(String name, Config settings) throws IOException {
    String policy = settings.get(TopicConfig.CLEANUP_POLICY_CONFIG).value();
    String needed =
        isModels(name) ? TopicConfig.CLEANUP_POLICY_COMPACT : TopicConfig.CLEANUP_POLICY_DELETE;
    if (!needed.equals(policy)) {
      throw new IOException(
          "the topic %s has cleanup.policy=%s, which would lose records; set it to %s"
              .formatted(name, policy, needed));
    }
    int limit = Integer.parseInt(settings.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG).value());
    if (limit < MIN_MESSAGE_BYTES && !name.equals(cluster.topics().sentencePairs())) {
      throw new IOException(
          "the topic %s has max.message.bytes=%d; set it to at least %d"
              .formatted(name, limit, MIN_MESSAGE_BYTES));
    }
  }
}
