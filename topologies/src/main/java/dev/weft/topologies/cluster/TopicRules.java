package dev.weft.topologies.cluster;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;

/**
 * The settings of one topic.
 *
 * @param policy the {@code cleanup.policy}; any other would lose records
 * @param wishes settings that only save disk, which a managed cluster may refuse
 * @param holdsLargest whether Weft writes records of the largest size to it
 */
record TopicRules(String name, String policy, Map<String, String> wishes, boolean holdsLargest) {
  /** Room for the batch header around the largest record. */
  private static final int MIN_MESSAGE_BYTES = Cluster.MAX_RECORD_BYTES + 12;

  /**
   * Retired chunks and released pairs leave the disk only when their segment is closed and cleaned.
   */
  private static final Map<String, String> QUICK_CLEANING =
      Map.of(
          TopicConfig.SEGMENT_BYTES_CONFIG, String.valueOf(64 << 20),
          TopicConfig.SEGMENT_MS_CONFIG, String.valueOf(Duration.ofHours(1).toMillis()),
          TopicConfig.MIN_CLEANABLE_DIRTY_RATIO_CONFIG, "0.1");

  private static final Map<String, String> SHORT_LIVED =
      Map.of(
          TopicConfig.RETENTION_MS_CONFIG, String.valueOf(Duration.ofHours(1).toMillis()),
          TopicConfig.SEGMENT_MS_CONFIG, String.valueOf(Duration.ofHours(1).toMillis()));

  /** Kafka Streams deletes the records that it has read. */
  private static final Map<String, String> PURGED =
      Map.of(
          TopicConfig.RETENTION_MS_CONFIG,
          "-1",
          TopicConfig.SEGMENT_BYTES_CONFIG,
          String.valueOf(64 << 20));

  static TopicRules of(String name, Cluster cluster) {
    if (name.equals(cluster.topics().models())) {
      return new TopicRules(name, TopicConfig.CLEANUP_POLICY_COMPACT, QUICK_CLEANING, true);
    }
    if (name.equals(cluster.roundRequests())) {
      return new TopicRules(name, TopicConfig.CLEANUP_POLICY_DELETE, SHORT_LIVED, false);
    }
    if (name.endsWith("-changelog")) {
      return internal(name, TopicConfig.CLEANUP_POLICY_COMPACT, QUICK_CLEANING, cluster);
    }
    if (name.endsWith("-repartition")) {
      return internal(name, TopicConfig.CLEANUP_POLICY_DELETE, PURGED, cluster);
    }
    return new TopicRules(
        name,
        TopicConfig.CLEANUP_POLICY_DELETE,
        Map.of(),
        !name.equals(cluster.topics().sentencePairs())
            && !name.equals(cluster.topics().documentPairs()));
  }

  /** As in Kafka Streams, topic.* properties are for internal topics. */
  private static TopicRules internal(
      String name, String policy, Map<String, String> own, Cluster cluster) {
    Map<String, String> wishes = new HashMap<>(own);
    wishes.putAll(cluster.propertiesUnder(StreamsConfig.TOPIC_PREFIX));
    return new TopicRules(name, policy, wishes, true);
  }

  /** The settings to ask for, from all to the fewest that can do. */
  List<Map<String, String>> offers() {
    Map<String, String> essential = Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, policy);
    Map<String, String> all = new HashMap<>(wishes);
    all.putAll(essential);
    // Deleting is Kafka's default, and the check finds a cluster that has another.
    return List.of(all, policy.equals(TopicConfig.CLEANUP_POLICY_DELETE) ? Map.of() : essential);
  }

  /** A setting that the cluster does not report passes. */
  void check(Map<String, String> settings) {
    String found = settings.getOrDefault(TopicConfig.CLEANUP_POLICY_CONFIG, policy);
    if (!found.equals(policy)) {
      throw new ConfigException(
          "the topic %s has cleanup.policy=%s, which would lose records; set it to %s"
              .formatted(name, found, policy));
    }
    String limit = settings.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG);
    if (holdsLargest && limit != null && Long.parseLong(limit) < MIN_MESSAGE_BYTES) {
      throw new ConfigException(
          "the topic %s has max.message.bytes=%s; set it to at least %d"
              .formatted(name, limit, MIN_MESSAGE_BYTES));
    }
  }
}
