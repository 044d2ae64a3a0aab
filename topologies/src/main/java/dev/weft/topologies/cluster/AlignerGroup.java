package dev.weft.topologies.cluster;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnsupportedVersionException;

/** The group of a deployment's aligners, seen from outside, under either of Kafka's protocols. */
public final class AlignerGroup {
  private AlignerGroup() {}

  /** Whether any aligner is in it now. */
  public static boolean hasMembers(Cluster cluster) {
    List<String> id = List.of(cluster.applicationId());
    try (AdminCalls calls = new AdminCalls(cluster)) {
      return exists(
              calls.admin.describeConsumerGroups(id).all(), group -> !group.members().isEmpty())
          || exists(
              calls.admin.describeStreamsGroups(id).all(), group -> !group.members().isEmpty());
    }
  }

  /** A group of the other protocol is reported as not found. */
  private static <G> boolean exists(KafkaFuture<Map<String, G>> groups, Predicate<G> wanted) {
    try {
      return AdminCalls.get(groups).values().stream().anyMatch(wanted);
    } catch (GroupIdNotFoundException | UnsupportedVersionException e) {
      return false;
    }
  }

  /** The offsets that it has committed. */
  public static Map<TopicPartition, Long> offsets(Cluster cluster, AdminCalls calls) {
    Map<TopicPartition, Long> offsets = new HashMap<>();
    AdminCalls.get(
            calls
                .admin
                .listConsumerGroupOffsets(cluster.applicationId())
                .partitionsToOffsetAndMetadata())
        .forEach(
            (partition, committed) -> {
              if (committed != null) {
                offsets.put(partition, committed.offset());
              }
            });
    return offsets;
  }
}
