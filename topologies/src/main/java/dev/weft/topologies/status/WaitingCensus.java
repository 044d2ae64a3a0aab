package dev.weft.topologies.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.text.Languages;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicCursor;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Counts the pairs that wait, by following the waiting store's changelog. Not thread-safe. */
final class WaitingCensus implements AutoCloseable {
  private static final Pattern KEY = Pattern.compile("([12])/([^/]+)/([^/]+)/(\\p{XDigit}{16})");

  private final TopicCursor changelog;
  private final Map<Queue, LongSet> queues = new HashMap<>();

  WaitingCensus(Cluster cluster) {
    changelog = new TopicCursor(cluster, cluster.waitingChangelog());
  }

  Map<Languages, Status.Waiting> read() {
    for (changelog.markEnd(); !changelog.reachedEnd(); ) {
      changelog.poll().forEach(this::note);
    }
    queues.values().removeIf(LongSet::isEmpty);
    Map<Languages, Status.Waiting> waiting = new HashMap<>();
    queues.forEach(
        (queue, pairs) ->
            waiting.merge(
                queue.languages(),
                queue.isForModel()
                    ? new Status.Waiting(pairs.size(), 0)
                    : new Status.Waiting(0, pairs.size()),
                Status.Waiting::plus));
    return waiting;
  }

  private void note(ConsumerRecord<byte[], byte[]> record) {
    Matcher key = KEY.matcher(record.key() == null ? "" : new String(record.key(), UTF_8));
    if (key.matches()) {
      LongSet pairs =
          queues.computeIfAbsent(
              new Queue(
                  record.partition(),
                  key.group(1).equals("1"),
                  new Languages(key.group(2), key.group(3))),
              queue -> new LongOpenHashSet());
      long sequence = HexFormat.fromHexDigitsToLong(key.group(4));
      if (record.value() == null) {
        pairs.remove(sequence);
      } else {
        pairs.add(sequence);
      }
    }
  }

  @Override
  public void close() {
    changelog.close();
  }

  private record Queue(int partition, boolean isForModel, Languages languages) {}
}
