package dev.weft.benchmarks.soak;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.avro.DocumentPair;
import dev.weft.avro.SentencePair;
import dev.weft.records.PairRecords;
import dev.weft.schemas.WeftSerdes;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.recovery.Background;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** Sends a steady load. Each record's key is its number in the ledger. */
final class Crawler implements AutoCloseable {
  private static final int BAD_PERCENT = 2;
  private static final int WAITING_PERCENT = 6;
  private static final int STRAY_ONE_IN = 30;
  private static final int DOCUMENTS_ONE_IN = 100;
  private static final int DOCUMENT_SENTENCES = 8;

  /** What the key of two documents has before their number. */
  static final String DOCUMENTS = "d";

  private final List<Text> texts;
  private final Ledger ledger;
  private final Random random;
  private final String topic;
  private final String documentTopic;
  private final KafkaProducer<byte[], byte[]> producer;
  private final Serializer<SentencePair> serializer = new WeftSerdes().sentencePair().serializer();
  private final ScheduledExecutorService timer = Background.thread("crawler");
  private final Future<?> load;
  private final AtomicInteger dialect = new AtomicInteger();

  Crawler(Cluster cluster, List<Text> texts, Ledger ledger, int pairsPerSecond, long seed) {
    this.texts = texts;
    this.ledger = ledger;
    random = new Random(seed);
    topic = cluster.topics().sentencePairs();
    documentTopic = cluster.topics().documentPairs();
    Map<String, Object> settings = cluster.producerSettings();
    settings.put(ProducerConfig.METADATA_MAX_AGE_CONFIG, "2000");
    producer = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
    load =
        timer.scheduleAtFixedRate(
            this::sendOne, 0, 1_000_000 / pairsPerSecond, TimeUnit.MICROSECONDS);
  }

  /**
   * Changes the tag of the pairs that have no model, and the words of those that it does not know.
   */
  void changeDialect() {
    dialect.incrementAndGet();
  }

  /** Throws if the load has stopped. */
  void requireRunning() throws ExecutionException, InterruptedException {
    if (load.isDone()) {
      load.get();
    }
  }

  private void sendOne() {
    Text text = texts.get(random.nextInt(texts.size()));
    if (random.nextInt(DOCUMENTS_ONE_IN) == 0) {
      sendDocuments(text);
      return;
    }
    Pair pair = text.pairs().get(random.nextInt(text.pairs().size()));
    int draw = random.nextInt(100);
    Ledger.Kind kind =
        draw < BAD_PERCENT
            ? Ledger.Kind.BAD
            : draw < BAD_PERCENT + WAITING_PERCENT ? Ledger.Kind.WAITING : Ledger.Kind.GOOD;
    int number = ledger.add(kind);
    SentencePair record =
        PairRecords.toRecord(String.valueOf(number), text.languages(), pair, Map.of());
    if (kind == Ledger.Kind.WAITING) {
      estrange(record, number);
    }
    byte[] value = kind == Ledger.Kind.BAD ? spoilt(record) : serializer.serialize(topic, record);
    send(new ProducerRecord<>(topic, record.getId().getBytes(UTF_8), value), number, kind);
  }

  /** A stretch of the text, one time in ten with no translation at all. */
  private void sendDocuments(Text text) {
    int first = random.nextInt(text.pairs().size() - DOCUMENT_SENTENCES);
    List<Pair> pairs = text.pairs().subList(first, first + DOCUMENT_SENTENCES);
    Ledger.Kind kind = random.nextInt(10) == 0 ? Ledger.Kind.BAD : Ledger.Kind.GOOD;
    int number = ledger.add(kind);
    DocumentPair record =
        new DocumentPair(
            DOCUMENTS + number,
            text.languages().source(),
            text.languages().target(),
            pairs.stream().map(Pair::source).collect(Collectors.joining("\n")),
            kind == Ledger.Kind.BAD
                ? ""
                : pairs.stream().map(Pair::target).collect(Collectors.joining("\n")),
            "lines",
            "lines",
            Map.of());
    byte[] value = new WeftSerdes().documentPair().serializer().serialize(documentTopic, record);
    send(new ProducerRecord<>(documentTopic, record.getId().getBytes(UTF_8), value), number, kind);
  }

  private void send(ProducerRecord<byte[], byte[]> input, int number, Ledger.Kind kind) {
    if (kind == Ledger.Kind.GOOD) {
      // A few would be held for their words, and that delay is not the work of a fault.
      input.headers().add(Cluster.NO_WAIT_HEADER, new byte[0]);
    }
    Future<RecordMetadata> unused =
        producer.send(input, (sent, failure) -> ledger.answered(number, failure == null));
  }

  /** Gives a pair a stray tag, the tag of a new language pair, or words that call for an update. */
  private void estrange(SentencePair record, int number) {
    if (random.nextInt(STRAY_ONE_IN) == 0) {
      record.setTargetLang("qab-x" + number);
    } else if (random.nextBoolean()) {
      record.setSourceLang("en");
      record.setTargetLang("qaa-x" + dialect.get());
    } else {
      String mark = "q" + (char) ('a' + dialect.get() % 26);
      record.setSource(record.getSource().replaceAll("(?<=^| )(?=\\p{L})", mark));
      record.setTarget(record.getTarget().replaceAll("(?<=^| )(?=\\p{L})", mark));
    }
  }

  private byte @Nullable [] spoilt(SentencePair record) {
    switch (random.nextInt(5)) {
      case 0 -> record.setTarget(" ");
      case 1 -> record.setTargetLang("../fr");
      case 2 -> record.setSource("word ".repeat(1001));
      case 3 -> {
        return Arrays.copyOf(serializer.serialize(topic, record), 20);
      }
      default -> {
        return null;
      }
    }
    return serializer.serialize(topic, record);
  }

  /** Stops the load, and returns once the cluster has answered for every record. */
  void finish() throws InterruptedException {
    timer.shutdown();
    timer.awaitTermination(2, TimeUnit.MINUTES);
    producer.flush();
  }

  @Override
  public void close() {
    timer.shutdownNow();
    producer.close(Duration.ZERO);
  }
}
