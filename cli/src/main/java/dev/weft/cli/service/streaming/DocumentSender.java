package dev.weft.cli.service.streaming;

import dev.weft.avro.DocumentPair;
import dev.weft.cli.console.Terminal;
import dev.weft.formats.documents.DocumentInput;
import dev.weft.formats.documents.DocumentRow;
import dev.weft.topologies.cluster.Cluster;
import java.io.IOException;
import java.util.function.BiFunction;
import org.apache.kafka.common.serialization.Serializer;

/** Sends documents to their topic, and warns of each row that cannot be sent. */
public final class DocumentSender {
  /** Room for the key. */
  private static final int MAX_BYTES = Cluster.MAX_STORED_BYTES - 1000;

  private DocumentSender() {}

  /** The function gives the key of a record, from its number among those sent, counted from 1. */
  public static Count send(
      Cluster cluster,
      DocumentInput input,
      String idPrefix,
      Terminal terminal,
      BiFunction<Integer, DocumentPair, String> keyOf)
      throws IOException {
    String topic = cluster.topics().documentPairs();
    Serializer<DocumentPair> serializer = cluster.serdes().documentPair().serializer();
    TopicSender.fullDisk(cluster).ifPresent(terminal::warn);
    terminal.begin("sending", 0);
    int sent = 0;
    int left = 0;
    try (TopicSender sender = new TopicSender(cluster, topic)) {
      for (DocumentRow row; (row = sender.next(input::next, sent)) != null; terminal.advance(1)) {
        DocumentPair record = row.toRecord();
        record.setId(idPrefix + record.getId());
        byte[] value = serializer.serialize(topic, record);
        if (row.problem() == null && value.length <= MAX_BYTES) {
          sender.send(keyOf.apply(++sent, record), value, true);
        } else {
          left++;
          terminal.warn(
              row.problem() != null
                  ? row.problem()
                  : "%s: the documents take %d bytes, and a record holds %d; pair them with weft sentences, and send the pairs"
                      .formatted(row.place(), value.length, MAX_BYTES));
        }
      }
      sender.finish();
    }
    return new Count(sent, left);
  }

  /** The rows that are on the topic, and the others. */
  public record Count(int sent, int left) {
    /** The topic has no reject for a row that never reached it, so that is a failure. */
    public void requireAll() throws IOException {
      if (left > 0) {
        throw new IOException(
            "%d of %d pairs of documents could not be sent".formatted(left, sent + left));
      }
    }
  }
}
