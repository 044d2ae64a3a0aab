package dev.weft.cli.service.streaming;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.AlignedPair;
import dev.weft.avro.RejectedPair;
import dev.weft.cli.console.Environment;
import dev.weft.cli.console.Terminal;
import dev.weft.cli.output.Output;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.results.Printer;
import dev.weft.formats.results.Result;
import dev.weft.formats.rows.PairReader;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicCursor;
import java.io.IOException;
import java.util.BitSet;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.Deserializer;

/**
 * Sends a file to the input topic and collects its results. A record's key names this run and the
 * row, so other traffic on a shared cluster is passed over.
 */
public final class RoundTrip {
  private final Cluster cluster;
  private final Environment environment;
  private final Terminal terminal;
  private final TopicCursor results;
  private final String run = UUID.randomUUID().toString().substring(0, 13) + ":";
  private final BitSet warned = new BitSet();
  private int rows;

  /** Notes where the output topics end, before anything is sent. */
  public RoundTrip(Cluster cluster, Environment environment) {
    this.cluster = cluster;
    this.environment = environment;
    terminal = environment.terminal();
    results =
        environment
            .resources()
            .add(
                new TopicCursor(
                    cluster, cluster.topics().alignedPairs(), cluster.topics().rejectedPairs()));
    results.seek(results.markEnd());
  }

  /** Sends every row, also those that will be rejected, and says if they may wait to be learnt. */
  public void send(PairReader reader, PairInput input, Languages languages, boolean mayWait)
      throws IOException {
    rows =
        FileSender.send(
            cluster,
            reader,
            input,
            terminal,
            (number, row) -> new FileSender.Address(run + number, row.id(), languages, mayWait),
            warned::set);
  }

  /**
   * Waits for every result and writes them in input order.
   *
   * @param trouble says why results will never come, if so
   */
  public void receive(Printer printer, Output output, Supplier<Optional<String>> trouble)
      throws IOException {
    terminal.begin("aligning", rows);
    Deserializer<AlignedPair> aligned = cluster.serdes().alignedPair().deserializer();
    Deserializer<RejectedPair> rejected = cluster.serdes().rejectedPair().deserializer();
    try (ReorderFile ordered =
        new ReorderFile(environment.resources().temporaryFolder().resolve("results"), rows)) {
      while (!ordered.isComplete()) {
        Optional<String> reason = trouble.get();
        if (reason.isPresent()) {
          throw new IOException("the topology stopped: " + reason.get());
        }
        for (ConsumerRecord<byte[], byte[]> record : results.poll()) {
          String key = record.key() == null ? "" : new String(record.key(), UTF_8);
          if (!key.startsWith(run)) {
            continue;
          }
          int number = Integer.parseInt(key.substring(run.length()));
          byte[] text;
          if (record.topic().equals(cluster.topics().alignedPairs())) {
            text =
                printer.print(
                    Result.of(number, aligned.deserialize(record.topic(), record.value())));
          } else {
            text = printer.placeholder(number);
            warn(number, rejected.deserialize(record.topic(), record.value()));
          }
          terminal.advance(ordered.put(number - 1, text) ? 1 : 0);
        }
      }
      terminal.clear();
      ordered.copyTo(output);
    }
  }

  private void warn(int number, RejectedPair reject) {
    if (!warned.get(number)) {
      terminal.warn("pair " + reject.getId() + " was rejected: " + reject.getDetail());
    }
  }
}
