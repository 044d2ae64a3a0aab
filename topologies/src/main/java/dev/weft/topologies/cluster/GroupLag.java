package dev.weft.topologies.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;

/** Asks the cluster how much of a topic a group has not committed yet. Not thread-safe. */
public final class GroupLag implements AutoCloseable {
  private static final Duration PROBE = Duration.ofSeconds(1);

  private final Cluster cluster;
  private final AdminCalls calls;
  private final String group;
  private final String topic;

  /** For each committed offset, where the first record at or after it is. */
  private final Map<TopicPartition, Gap> gaps = new HashMap<>();

  private Map<TopicPartition, Long> before = Map.of();
  private Uuid topicId = Uuid.ZERO_UUID;

  public GroupLag(Cluster cluster, String group, String topic) {
    this.cluster = cluster;
    this.group = group;
    this.topic = topic;
    calls = new AdminCalls(cluster);
  }

  /** By partition number. */
  public Map<Integer, Position> read() {
    Layout layout = calls.layout(List.of(topic));
    if (!topicId.equals(layout.of(topic).id())) {
      topicId = layout.of(topic).id();
      gaps.clear();
    }
    Map<TopicPartition, Long> committed = GroupCalls.offsets(group, calls);
    Map<TopicPartition, Long> ends = calls.ends(layout.partitions(topic));
    ends.keySet().forEach(partition -> committed.putIfAbsent(partition, 0L));
    probe(
        ends.keySet().stream()
            .filter(partition -> Objects.equals(committed.get(partition), before.get(partition)))
            .collect(Collectors.toMap(partition -> partition, committed::get)),
        ends);
    before = committed;
    Map<Integer, Position> positions = new HashMap<>();
    ends.forEach(
        (partition, end) -> {
          long offset = committed.getOrDefault(partition, 0L);
          positions.put(
              partition.partition(), new Position(offset, gap(partition, offset).end(), end));
        });
    return positions;
  }

  /** By partition number, the end of all that has been written, committed or not. */
  public Map<Integer, Long> written() {
    Map<Integer, Long> ends = new HashMap<>();
    calls
        .ends(calls.layout(List.of(topic)).partitions(topic), IsolationLevel.READ_UNCOMMITTED)
        .forEach((partition, end) -> ends.put(partition.partition(), end));
    return ends;
  }

  private Gap gap(TopicPartition partition, long committed) {
    Gap known = gaps.get(partition);
    return known != null && known.start() == committed
        ? known
        : new Gap(committed, committed, false);
  }

  /**
   * Offsets also count a sender's transaction markers, its aborted records, and what retention has
   * deleted. No commit need ever pass those, so where a committed offset stands still short of the
   * end, this reads on to the first real record.
   */
  private void probe(Map<TopicPartition, Long> still, Map<TopicPartition, Long> ends) {
    Map<TopicPartition, Gap> open = new HashMap<>();
    still.forEach(
        (partition, offset) -> {
          Gap gap = gap(partition, offset);
          if (!gap.endsAtRecord() && gap.end() < ends.getOrDefault(partition, 0L)) {
            open.put(partition, gap);
          }
        });
    if (open.isEmpty()) {
      return;
    }
    KafkaConsumer<byte[], byte[]> consumer = cluster.consumer();
    try {
      consumer.assign(open.keySet());
      open.forEach((partition, gap) -> consumer.seek(partition, gap.end()));
      for (Instant deadline = cluster.time().instant().plus(PROBE);
          !open.isEmpty() && cluster.time().instant().isBefore(deadline); ) {
        ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ofMillis(100));
        for (TopicPartition partition : List.copyOf(open.keySet())) {
          List<ConsumerRecord<byte[], byte[]>> found = records.records(partition);
          long end = found.isEmpty() ? consumer.position(partition) : found.get(0).offset();
          gaps.put(partition, new Gap(still.getOrDefault(partition, 0L), end, !found.isEmpty()));
          if (!found.isEmpty() || end >= ends.getOrDefault(partition, 0L)) {
            open.remove(partition);
            consumer.pause(List.of(partition));
          }
        }
      }
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }

  @Override
  public void close() {
    calls.close();
  }

  /**
   * Where a group is in a partition.
   *
   * @param reached no record before this is left to read
   */
  public record Position(long committed, long reached, long end) {
    public long lag() {
      return Math.max(0, end - reached);
    }
  }

  /** Offsets that hold no record to read. */
  private record Gap(long start, long end, boolean endsAtRecord) {}
}
