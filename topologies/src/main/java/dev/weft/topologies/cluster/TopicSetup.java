package dev.weft.topologies.cluster;

import dev.weft.schemas.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidPartitionsException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reaches a cluster, creates the topics that are missing, and checks those that are there. A
 * setting that only an operator can mend is thrown as a {@link ConfigException}.
 */
public final class TopicSetup {
  private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);

  /** How long a change may take to reach every broker. */
  private static final Duration SPREAD = Duration.ofMinutes(1);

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

  public Cluster cluster() {
    return cluster;
  }

  /** Readies the four topics that users see. */
  public Layout ensureAll() throws IOException {
    Topics topics = cluster.topics();
    return ensure(
        topics.sentencePairs(), topics.alignedPairs(), topics.rejectedPairs(), topics.models());
  }

  /** Readies the topic of documents, and those that their pairs and rejects go to. */
  public Layout ensureForDocuments() throws IOException {
    Topics topics = cluster.topics();
    return ensure(topics.documentPairs(), topics.sentencePairs(), topics.rejectedPairs());
  }

  /** Readies some topics, so that an account needs rights to no others. */
  public Layout ensure(String... names) throws IOException {
    try (AdminCalls calls = new AdminCalls(cluster)) {
      FirstContact.require(cluster, calls.admin);
      return ensure(calls, List.of(names), partitions);
    } catch (ApiException e) {
      throw failed(e);
    }
  }

  /** Fails unless a topic exists. */
  public void require(String name) throws IOException {
    try (AdminCalls calls = new AdminCalls(cluster)) {
      FirstContact.require(cluster, calls.admin);
      if (calls.layout(List.of(name)).topics().isEmpty()) {
        throw new IOException(cluster + " has no topic " + name);
      }
    } catch (ApiException e) {
      throw failed(e);
    }
  }

  /**
   * Readies all that an aligner needs. Kafka Streams stops unless the waiting store's changelog has
   * exactly as many partitions as the input, so the one with fewer gets more. No pair moves: a
   * waiting pair belongs to its partition, not to the hash of its key.
   */
  public Layout ensureForAligner() throws IOException {
    String input = cluster.topics().sentencePairs();
    String changelog = cluster.waitingChangelog();
    Map<String, Layout.Topic> topics = new TreeMap<>(ensureAll().topics());
    try (AdminCalls calls = new AdminCalls(cluster)) {
      topics.putAll(
          ensure(calls, List.of(changelog), new Layout(topics).of(input).partitions()).topics());
      Layout layout = new Layout(topics);
      int most = Math.max(layout.of(input).partitions(), layout.of(changelog).partitions());
      for (String name : List.of(input, changelog)) {
        if (layout.of(name).partitions() < most) {
          grow(calls, name, most);
          topics.put(name, awaitLeaders(calls, name, most));
        }
      }
      return new Layout(topics);
    } catch (ApiException e) {
      throw failed(e);
    }
  }

  /**
   * Readies all that a retraining job needs. Its own topics keep the partitions that they were made
   * with, as a language pair's sample lives in one of them.
   */
  public Layout ensureForJob(JobScope scope) throws IOException {
    String changelog = scope.changelog(cluster);
    Map<String, Layout.Topic> topics =
        new TreeMap<>(
            ensure(
                    cluster.topics().sentencePairs(),
                    cluster.topics().models(),
                    cluster.roundRequests(),
                    scope.repartitionTopic(cluster))
                .topics());
    int count = new Layout(topics).of(scope.repartitionTopic(cluster)).partitions();
    topics.putAll(new TopicSetup(cluster, count).ensure(changelog).topics());
    if (new Layout(topics).of(changelog).partitions() != count) {
      throw new ConfigException(
          "the topics %s and %s need the same number of partitions; stop the jobs and delete both, and the samples are made anew from the input"
              .formatted(changelog, scope.repartitionTopic(cluster)));
    }
    return new Layout(topics);
  }

  private IOException failed(ApiException cause) {
    return new IOException(
        "cannot set up the topics on " + cluster + ": " + cause.getMessage(), cause);
  }

  private Layout ensure(AdminCalls calls, List<String> names, int partitions) {
    Map<String, Layout.Topic> topics = new TreeMap<>(calls.layout(names).topics());
    for (String name : names) {
      TopicRules rules = TopicRules.of(name, cluster);
      boolean isModels = name.equals(cluster.topics().models());
      if (!topics.containsKey(name)) {
        create(calls, rules, isModels || name.equals(cluster.roundRequests()) ? 1 : partitions);
        topics.put(name, awaitLeaders(calls, name, 1));
      }
      int found = new Layout(topics).of(name).partitions();
      if (isModels && found != 1) {
        throw new ConfigException(
            "the topic %s has %d partitions and needs exactly 1; delete it, and Weft creates it"
                .formatted(name, found));
      }
      Map<String, String> settings = onceKnown(() -> calls.settings(name));
      if (settings.isEmpty()) {
        LOG.warn(
            "the cluster does not tell this account the settings of {}, so they are not checked",
            name);
      }
      rules.check(settings);
    }
    return new Layout(topics);
  }

  private void create(AdminCalls calls, TopicRules rules, int partitions) {
    Optional<Short> replicas =
        Optional.ofNullable(cluster.properties().get(StreamsConfig.REPLICATION_FACTOR_CONFIG))
            .map(Short::valueOf);
    for (Iterator<Map<String, String>> offers = rules.offers().iterator(); ; ) {
      NewTopic topic =
          new NewTopic(rules.name(), Optional.of(partitions), replicas).configs(offers.next());
      try {
        AdminCalls.get(calls.admin.createTopics(List.of(topic)).all());
        return;
      } catch (TopicExistsException e) {
        // Another instance was quicker.
        return;
      } catch (PolicyViolationException
          | InvalidConfigurationException
          | InvalidRequestException e) {
        if (!offers.hasNext() || e instanceof AuthorizationException) {
          throw e;
        }
        LOG.info(
            "creating {} with fewer settings, as the cluster said: {}",
            rules.name(),
            e.getMessage());
      }
    }
  }

  private static void grow(AdminCalls calls, String name, int partitions) {
    try {
      AdminCalls.get(
          calls.admin.createPartitions(Map.of(name, NewPartitions.increaseTo(partitions))).all());
      LOG.info("raised the partitions of {} to {}", name, partitions);
    } catch (InvalidPartitionsException e) {
      LOG.debug("another instance raised the partitions of {}", name, e);
    } catch (AuthorizationException | PolicyViolationException e) {
      throw new ConfigException(
          "the topic %s needs %d partitions, and this account may not add them (%s); add them yourself, and delete nothing"
              .formatted(name, partitions, e.getMessage()));
    }
  }

  /** A first write that overtakes a new partition's leader can be lost (KAFKA-15591). */
  private Layout.Topic awaitLeaders(AdminCalls calls, String name, int atLeast) {
    return onceKnown(
        () -> {
          Layout layout = calls.layout(List.of(name));
          if (layout.of(name).partitions() < atLeast) {
            throw new UnknownTopicOrPartitionException(
                "new partitions of " + name + " are missing");
          }
          calls.ends(layout.partitions(name));
          return layout.of(name);
        });
  }

  private <T> T onceKnown(Supplier<T> call) {
    List<T> known = new ArrayList<>();
    cluster
        .time()
        .await(
            SPREAD,
            () -> {
              try {
                return known.add(call.get());
              } catch (UnknownTopicOrPartitionException e) {
                return false;
              }
            });
    return known.isEmpty() ? call.get() : known.get(0);
  }
}
