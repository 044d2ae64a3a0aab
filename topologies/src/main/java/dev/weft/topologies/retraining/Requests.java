package dev.weft.topologies.retraining;

import dev.weft.alignment.text.Languages;
import dev.weft.store.time.Time;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.RoundRequest;
import dev.weft.topologies.cluster.TopicCursor;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecords;

/** The requests for rounds that aligners have made lately. Not thread-safe. */
final class Requests implements AutoCloseable {
  /** A pair that waits asks again much sooner. */
  private static final Duration LIFE = Duration.ofMinutes(5);

  private final Time time;
  private final TopicCursor cursor;
  private final Map<Languages, Map<Integer, Heard>> heard = new HashMap<>();

  Requests(Cluster cluster) {
    time = cluster.time();
    cursor = new TopicCursor(cluster, cluster.roundRequests());
  }

  /** Reads what has come. */
  void listen() {
    for (int count = Integer.MAX_VALUE; count > 100; ) {
      ConsumerRecords<byte[], byte[]> records = cursor.poll(Duration.ofMillis(5));
      count = records.count();
      records.forEach(
          record ->
              RoundRequest.decode(record.value())
                  .ifPresent(request -> note(request, record.timestamp())));
    }
    long oldest = time.instant().minus(LIFE).toEpochMilli();
    heard
        .values()
        .forEach(byPartition -> byPartition.values().removeIf(one -> one.atMs() < oldest));
    heard.values().removeIf(Map::isEmpty);
  }

  private void note(RoundRequest request, long atMs) {
    heard
        .computeIfAbsent(request.languages(), key -> new HashMap<>())
        .put(request.partition(), new Heard(request, atMs));
  }

  Set<Languages> languages() {
    return heard.keySet();
  }

  /** Those of a language pair that these offsets do not answer. */
  List<RoundRequest> beyond(Languages languages, Map<Integer, Long> offsets) {
    return heard.getOrDefault(languages, Map.of()).values().stream()
        .map(Heard::request)
        .filter(request -> request.offset() >= offsets.getOrDefault(request.partition(), 0L))
        .toList();
  }

  @Override
  public void close() {
    cursor.close();
  }

  private record Heard(RoundRequest request, long atMs) {}
}
