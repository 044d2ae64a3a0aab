package dev.weft.cli.service.streaming;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.SentencePair;
import dev.weft.cli.console.Terminal;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.topologies.cluster.Cluster;
import java.io.IOException;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;

/** Sends a whole file to the input topic, and warns of each row that is going to be rejected. */
public final class FileSender {
  private FileSender() {}

  /**
   * Returns the number of rows.
   *
   * @param addressOf is given the row's number, from 1, and the row
   * @param warned hears the number of each row that got a warning
   */
  public static int send(
      Cluster cluster,
      PairReader reader,
      PairInput input,
      Terminal terminal,
      BiFunction<Integer, Row, Address> addressOf,
      IntConsumer warned)
      throws IOException {
    TopicSender.fullDisk(cluster).ifPresent(terminal::warn);
    terminal.begin("sending", 0);
    int number = 0;
    try (TopicSender topic = new TopicSender(cluster, cluster.topics().sentencePairs())) {
      PairSender sender = new PairSender(cluster, topic);
      for (Row row; (row = topic.next(reader::next, number)) != null; terminal.advance(1)) {
        number++;
        Row tokenized = row.tokenizedBy(input.tokenizer());
        Address address = addressOf.apply(number, row);
        SentencePair record = tokenized.toRecord(address.id(), address.languages());
        String problem = input.problemOf(tokenized);
        if (!sender.send(address.key(), record, address.mayWait()) && problem == null) {
          problem =
              "the pair is larger than the limit of "
                  + Cluster.MAX_RECORD_BYTES
                  + " bytes for a record";
        }
        if (problem != null) {
          terminal.warn(row.at(problem));
          warned.accept(number);
        }
      }
      topic.finish();
    }
    return number;
  }

  /** The file could not be read to its end. */
  public static final class BrokenOffException extends IOException {
    private static final long serialVersionUID = 1;
    private final int sent;

    BrokenOffException(IOException cause, int sent) {
      super(cause.getMessage(), cause);
      this.sent = sent;
    }

    /** The number of rows that are on the topic. */
    public int sent() {
      return sent;
    }
  }

  /** The key, id and languages under which a row is sent, and whether it may wait to be learnt. */
  public record Address(String key, String id, Languages languages, boolean mayWait) {}
}
