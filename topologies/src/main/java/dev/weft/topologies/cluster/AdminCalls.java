package dev.weft.topologies.cluster;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeLogDirsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.errors.UnsupportedVersionException;

/** An admin client whose calls block, and throw what the cluster answered. Thread-safe. */
public final class AdminCalls implements AutoCloseable {
  final Admin admin;

  /** Calls wait as long as the cluster's properties say. */
  public AdminCalls(Cluster cluster) {
    admin = Admin.create(cluster.adminSettings());
  }

  static <T> T get(KafkaFuture<T> call) {
    try {
      return call.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof KafkaException answer
          ? answer
          : new KafkaException(e.getCause());
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  /** The topics of these names that exist. */
  public Layout layout(Collection<String> names) {
    Map<String, Layout.Topic> found = new TreeMap<>();
    admin
        .describeTopics(names)
        .topicNameValues()
        .forEach(
            (name, call) -> {
              try {
                TopicDescription topic = get(call);
                found.put(name, new Layout.Topic(topic.topicId(), topic.partitions().size()));
              } catch (UnknownTopicOrPartitionException e) {
                // A missing topic is left out.
              }
            });
    return new Layout(found);
  }

  /** Where the committed records of some partitions end. Only their leaders can answer. */
  public Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions) {
    return ends(partitions, IsolationLevel.READ_COMMITTED);
  }

  Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions, IsolationLevel isolation) {
    Map<TopicPartition, Long> ends = new HashMap<>();
    get(admin
            .listOffsets(
                partitions.stream()
                    .collect(Collectors.toMap(partition -> partition, key -> OffsetSpec.latest())),
                new ListOffsetsOptions(isolation))
            .all())
        .forEach((partition, end) -> ends.put(partition, end.offset()));
    return ends;
  }

  /** A topic's settings; none if the cluster does not tell them to this account. */
  public Map<String, String> settings(String topic) {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    try {
      return requireNonNull(get(admin.describeConfigs(List.of(resource)).all()).get(resource))
          .entries()
          .stream()
          .filter(entry -> entry.value() != null)
          .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
    } catch (AuthorizationException | UnsupportedVersionException | InvalidRequestException e) {
      return Map.of();
    }
  }

  /** The free bytes on the fullest disk of any broker, if the cluster says so at once. */
  public OptionalLong freeBytes() {
    try {
      int timeoutMs = 2000;
      List<Integer> brokers =
          get(admin.describeCluster(new DescribeClusterOptions().timeoutMs(timeoutMs)).nodes())
              .stream()
              .map(Node::id)
              .toList();
      return get(
              admin
                  .describeLogDirs(brokers, new DescribeLogDirsOptions().timeoutMs(timeoutMs))
                  .allDescriptions())
          .values()
          .stream()
          .flatMap(folders -> folders.values().stream())
          .flatMapToLong(folder -> folder.usableBytes().stream())
          .min();
    } catch (ApiException e) {
      return OptionalLong.empty();
    }
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
