package dev.weft.cli.service.streaming;

import dev.weft.alignment.messages.Excerpt;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.avro.SentencePair;
import dev.weft.records.PairRecords;
import dev.weft.topologies.cluster.Cluster;
import java.io.IOException;
import java.util.Map;
import org.apache.kafka.common.serialization.Serializer;

/** Puts rows on the input topic. */
final class PairSender {
  /** Of a line that is too large to send, this much goes to the topic, to be rejected there. */
  private static final int EXCERPT_CHARS = 1000;

  private final TopicSender sender;
  private final Serializer<SentencePair> usual;
  private final Serializer<SentencePair> labelled;
  private final String topic;

  PairSender(Cluster cluster, TopicSender sender) {
    this.sender = sender;
    labelled = cluster.serdes().sentencePair().serializer();
    usual = cluster.serdesForInput().sentencePair().serializer();
    topic = cluster.topics().sentencePairs();
  }

  /** Sends a pair; false if it was too large, and only its start was sent, without a target. */
  boolean send(String key, SentencePair pair, boolean mayWait) throws IOException {
    Serializer<SentencePair> serializer = pair.getSourceLabels().isEmpty() ? usual : labelled;
    byte[] value = serializer.serialize(topic, pair);
    boolean fits = value.length <= Cluster.MAX_RECORD_BYTES;
    if (!fits) {
      String start = Excerpt.of(pair.getSource(), EXCERPT_CHARS);
      value =
          serializer.serialize(
              topic,
              PairRecords.toRecord(
                  pair.getId(), PairRecords.languagesOf(pair), Pair.of(start, ""), Map.of()));
    }
    sender.send(key, value, mayWait);
    return fits;
  }
}
