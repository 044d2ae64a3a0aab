package dev.weft.topologies.cluster;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnsupportedVersionException;

/** The groups of a deployment, seen from outside, under either of Kafka's protocols. */
public final class GroupCalls {
  private GroupCalls() {}

  /**
   * The groups with a prefix that have members now, of those that this account may see. Redpanda
   * may list groups without their state.
   */
  public static Set<String> active(String prefix, AdminCalls calls) {
    return AdminCalls.get(calls.admin.listGroups().valid()).stream()
        .filter(group -> group.groupId().startsWith(prefix))
        .filter(
            group ->
                group
                    .groupState()
                    .filter(state -> state != GroupState.UNKNOWN)
                    .map(state -> state != GroupState.EMPTY && state != GroupState.DEAD)
                    .orElseGet(() -> hasMembers(group.groupId(), calls)))
        .map(GroupListing::groupId)
        .collect(Collectors.toSet());
  }

  public static boolean hasMembers(Cluster cluster, String name) {
    try (AdminCalls calls = new AdminCalls(cluster)) {
      return hasMembers(name, calls);
    }
  }

  private static boolean hasMembers(String name, AdminCalls calls) {
    List<String> id = List.of(name);
    return exists(calls.admin.describeConsumerGroups(id).all(), group -> !group.members().isEmpty())
        || exists(calls.admin.describeStreamsGroups(id).all(), group -> !group.members().isEmpty());
  }

  /** A group of the other protocol is reported as not found. */
  private static <G> boolean exists(KafkaFuture<Map<String, G>> groups, Predicate<G> wanted) {
    try {
      return AdminCalls.get(groups).values().stream().anyMatch(wanted);
    } catch (GroupIdNotFoundException | UnsupportedVersionException e) {
      return false;
    }
  }

  /** The offsets that a group has committed. */
  public static Map<TopicPartition, Long> offsets(String name, AdminCalls calls) {
    Map<TopicPartition, Long> offsets = new HashMap<>();
    AdminCalls.get(calls.admin.listConsumerGroupOffsets(name).partitionsToOffsetAndMetadata())
        .forEach(
            (partition, committed) -> {
              if (committed != null) {
                offsets.put(partition, committed.offset());
              }
            });
    return offsets;
  }
}
