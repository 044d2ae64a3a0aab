package dev.weft.topologies.cluster;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * Some topics as they were at one moment. An offset means something only beside its topic's id: a
 * topic that is deleted and created again keeps its name, and gets a new id.
 */
public record Layout(Map<String, Topic> topics) {
  /** One topic's id and its number of partitions. */
  public record Topic(Uuid id, int partitions) {}

  /** Throws a retriable exception if the topic was missing. */
  public Topic of(String name) {
    Topic topic = topics.get(name);
    if (topic == null) {
      throw new UnknownTopicOrPartitionException("the topic " + name + " is missing");
    }
    return topic;
  }

  public List<TopicPartition> partitions(String name) {
    return IntStream.range(0, of(name).partitions())
        .mapToObj(number -> new TopicPartition(name, number))
        .toList();
  }

  /** What has happened to these topics since, if anything. */
  public Optional<String> changeIn(Layout now) {
    for (Map.Entry<String, Topic> entry : topics.entrySet()) {
      String name = "the topic " + entry.getKey();
      Topic topic = now.topics.get(entry.getKey());
      if (topic == null) {
        return Optional.of(name + " was deleted");
      }
      if (!topic.id().equals(entry.getValue().id())) {
        return Optional.of(name + " was created anew");
      }
      // Fewer partitions can only be the old news of a broker that is catching up.
      if (topic.partitions() > entry.getValue().partitions()) {
        return Optional.of(name + " has " + topic.partitions() + " partitions now");
      }
    }
    return Optional.empty();
  }
}
