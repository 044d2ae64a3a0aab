package dev.weft.benchmarks.stream;

import dev.weft.alignment.links.Accuracy;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.AlignedPair;
import dev.weft.avro.SentencePair;
import dev.weft.benchmarks.Waiting;
import dev.weft.records.PairRecords;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicCursor;
import dev.weft.topologies.recovery.Background;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serializer;

/** Sends pairs, and notes when each comes out. A record's key is its number. */
final class Traffic implements AutoCloseable {
  private final Cluster cluster;
  private final KafkaProducer<byte[], byte[]> producer;
  private final Serializer<SentencePair> pairs;
  private final Deserializer<AlignedPair> results;
  private final TopicCursor outputs;
  private final ScheduledExecutorService reading = Background.thread("reader");
  private final LongArrayList sentAt = new LongArrayList();
  private final DoubleArrayList delaysMs = new DoubleArrayList();
  private final Map<Integer, Optional<AlignedPair>> kept = new ConcurrentHashMap<>();
  private final AtomicInteger received = new AtomicInteger();

  Traffic(Cluster cluster) {
    this.cluster = cluster;
    producer = cluster.producer();
    pairs = cluster.serdes().sentencePair().serializer();
    results = cluster.serdes().alignedPair().deserializer();
    outputs = new TopicCursor(cluster, cluster.topics().alignedPairs());
    Future<?> unused =
        reading.scheduleWithFixedDelay(
            () -> outputs.poll().forEach(this::cameOut), 0, 1, TimeUnit.MILLISECONDS);
  }

  synchronized int sent() {
    return sentAt.size();
  }

  int received() {
    return received.get();
  }

  void send(Languages languages, Pair pair) {
    byte[] value = pairs.serialize("", PairRecords.toRecord("", languages, pair, Map.of()));
    Future<RecordMetadata> unused =
        producer.send(
            new ProducerRecord<>(
                cluster.topics().sentencePairs(),
                ByteBuffer.allocate(Integer.BYTES).putInt(register()).array(),
                value));
  }

  private synchronized int register() {
    sentAt.add(System.nanoTime());
    delaysMs.add(Double.NaN);
    return sentAt.size() - 1;
  }

  private synchronized void cameOut(ConsumerRecord<byte[], byte[]> record) {
    int number = ByteBuffer.wrap(record.key()).getInt();
    delaysMs.set(number, (System.nanoTime() - sentAt.getLong(number)) / 1e6);
    kept.computeIfPresent(
        number, (same, none) -> Optional.of(results.deserialize("", record.value())));
    received.incrementAndGet();
  }

  /** Waits until all that was sent has come out, for as long as some do. */
  void awaitAll() throws InterruptedException {
    while (received() < sent()) {
      int before = received();
      Waiting.until("more pairs come out", () -> received() > before);
    }
  }

  /** Of the pairs from a number on, which must have come out. */
  synchronized List<Double> delaysMs(int first) {
    return List.copyOf(delaysMs.subList(first, delaysMs.size()));
  }

  /** Sends gold pairs, and gives the AER of their results in percent. */
  double error(Languages languages, List<GoldPair> gold) throws InterruptedException {
    int first = sent();
    for (GoldPair pair : gold) {
      kept.put(sent(), Optional.empty());
      send(languages, pair.pair());
    }
    awaitAll();
    Accuracy accuracy = Accuracy.ZERO;
    for (int n = 0; n < gold.size(); n++) {
      String links =
          kept.getOrDefault(first + n, Optional.empty()).orElseThrow().getLinks().stream()
              .map(link -> link.getSource() + "-" + link.getTarget())
              .collect(Collectors.joining(" "));
      accuracy = accuracy.plus(Links.parse(links), gold.get(n).links());
    }
    return 100 * accuracy.aer();
  }

  /** The reader's client is left to the end of the process, as its thread may still be using it. */
  @Override
  public void close() {
    reading.shutdownNow();
    producer.close(Duration.ZERO);
  }
}
