package dev.weft.cli.service.streaming;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.AlignedPair;
import dev.weft.avro.RejectedPair;
import dev.weft.avro.SentencePair;
import dev.weft.cli.console.Environment;
import dev.weft.cli.console.Terminal;
import dev.weft.cli.output.Output;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.documents.DocumentInput;
import dev.weft.formats.results.Printer;
import dev.weft.formats.results.Result;
import dev.weft.formats.rows.PairReader;
import dev.weft.records.PairRecords;
import dev.weft.records.documents.DocumentRecords;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicCursor;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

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

  /** With documents: by the number of each, how many pairs those before it gave. */
  private int @Nullable [] pairsBefore;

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

  /** Sends documents. {@link #awaitPairs} must follow. */
  public Sent send(DocumentInput input) throws IOException {
    TopicCursor pairs =
        environment
            .resources()
            .add(
                new TopicCursor(
                    cluster, cluster.topics().sentencePairs(), cluster.topics().rejectedPairs()));
    pairs.seek(pairs.markEnd());
    return new Sent(
        DocumentSender.send(cluster, input, "", terminal, (number, record) -> run + number), pairs);
  }

  /**
   * Waits until each document has its pairs on the input topic or its reject, and returns the
   * languages of the pairs.
   */
  public Set<Languages> awaitPairs(Sent sent, Supplier<Optional<String>> trouble)
      throws IOException {
    int documents = sent.count.sent();
    terminal.begin("pairing sentences", documents);
    int[] counts = new int[documents + 2];
    BitSet done = new BitSet();
    Set<Languages> languages = new LinkedHashSet<>();
    Deserializer<SentencePair> pairs = cluster.serdes().sentencePair().deserializer();
    while (done.cardinality() < documents) {
      for (ConsumerRecord<byte[], byte[]> record : poll(sent.pairs, trouble)) {
        int number = numberOf(record);
        if (number == 0 || done.get(number)) {
          continue;
        }
        if (record.topic().equals(cluster.topics().sentencePairs())) {
          SentencePair pair = pairs.deserialize(record.topic(), record.value());
          counts[number + 1] =
              Integer.parseInt(pair.getMetadata().getOrDefault(DocumentRecords.PAIRS, "0"));
          languages.add(PairRecords.languagesOf(pair));
        } else if (isOfDocuments(reject(record))) {
          terminal.warn(
              "the documents "
                  + reject(record).getId()
                  + " were rejected: "
                  + reject(record).getDetail());
        } else {
          continue;
        }
        done.set(number);
        terminal.advance(1);
      }
    }
    Arrays.parallelPrefix(counts, Integer::sum);
    pairsBefore = counts;
    rows = counts[documents + 1];
    return languages;
  }

  private RejectedPair reject(ConsumerRecord<byte[], byte[]> record) {
    return cluster
        .serdes()
        .rejectedPair()
        .deserializer()
        .deserialize(record.topic(), record.value());
  }

  private boolean isOfDocuments(RejectedPair reject) {
    return reject.getTopic().equals(cluster.topics().documentPairs());
  }

  private static ConsumerRecords<byte[], byte[]> poll(
      TopicCursor cursor, Supplier<Optional<String>> trouble) throws IOException {
    Optional<String> reason = trouble.get();
    if (reason.isPresent()) {
      throw new IOException("the topology stopped: " + reason.get());
    }
    return cursor.poll();
  }

  /** That of the row or of the documents, or 0 for a record of another run. */
  private int numberOf(ConsumerRecord<byte[], byte[]> record) {
    String key = record.key() == null ? "" : new String(record.key(), UTF_8);
    return key.startsWith(run) ? Integer.parseInt(key.substring(run.length())) : 0;
  }

  /** The place of a pair in the output, from 1. */
  private int placeOf(int number, String id) {
    return pairsBefore == null ? number : pairsBefore[number] + DocumentRecords.numberOfPair(id);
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
    try (ReorderFile ordered =
        new ReorderFile(environment.resources().temporaryFolder().resolve("results"), rows)) {
      while (!ordered.isComplete()) {
        for (ConsumerRecord<byte[], byte[]> record : poll(results, trouble)) {
          int number = numberOf(record);
          if (number > 0 && record.topic().equals(cluster.topics().alignedPairs())) {
            AlignedPair result = aligned.deserialize(record.topic(), record.value());
            int place = placeOf(number, result.getId());
            terminal.advance(
                ordered.put(place - 1, printer.print(Result.of(place, result))) ? 1 : 0);
          } else if (number > 0 && !isOfDocuments(reject(record))) {
            RejectedPair reject = reject(record);
            int place = placeOf(number, String.valueOf(reject.getId()));
            warn(place, reject);
            terminal.advance(ordered.put(place - 1, printer.placeholder(place)) ? 1 : 0);
          }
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

  /** Documents that are on their way, and a cursor from before they were sent. */
  public record Sent(DocumentSender.Count count, TopicCursor pairs) {}
}
