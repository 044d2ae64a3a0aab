package dev.weft.benchmarks.soak;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.AlignedPair;
import dev.weft.avro.ModelCatalog;
import dev.weft.avro.ModelManifest;
import dev.weft.avro.SentencePair;
import dev.weft.records.PairRecords;
import dev.weft.records.documents.DocumentRecords;
import dev.weft.store.ModelFolder;
import dev.weft.store.ModelRecords;
import dev.weft.store.ModelTopic;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicCursor;
import dev.weft.topologies.recovery.Background;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Deserializer;

/** Enters every committed output in the ledger, and keeps what it takes to check some results. */
final class Auditor implements AutoCloseable {
  private static final int CHECKED_ONE_IN = 20;

  private final Cluster cluster;
  private final Ledger ledger;
  private final Path archive;
  private final TopicCursor outputs;
  private final KafkaConsumer<byte[], byte[]> uncommitted;
  private final BitSet written = new BitSet();
  private final AtomicLong repeatedWrites = new AtomicLong();
  private final ModelTopic models;
  private final Deserializer<AlignedPair> results;
  private final Map<String, List<AlignedPair>> sample = new HashMap<>();
  private final ScheduledExecutorService reading = Background.thread("auditor");
  private final ScheduledExecutorService archiving;
  private final Future<?> reader;

  Auditor(Cluster cluster, Ledger ledger, Path archive) {
    this.cluster = cluster;
    this.ledger = ledger;
    this.archive = archive;
    outputs =
        new TopicCursor(cluster, cluster.topics().alignedPairs(), cluster.topics().rejectedPairs());
    Map<String, Object> settings = cluster.consumerSettings();
    settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted");
    uncommitted =
        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    uncommitted.assign(
        uncommitted.partitionsFor(cluster.topics().alignedPairs()).stream()
            .map(found -> new TopicPartition(found.topic(), found.partition()))
            .toList());
    models = cluster.modelTopic();
    results = cluster.serdes().alignedPair().deserializer();
    reader = reading.scheduleWithFixedDelay(this::read, 0, 200, TimeUnit.MILLISECONDS);
    archiving = Background.everySecond("archivist", this::archive);
  }

  /** How many results were written again, committed or not. It shows that a fault hit its mark. */
  long repeatedWrites() {
    return repeatedWrites.get();
  }

  private void read() {
    for (ConsumerRecord<byte[], byte[]> record : uncommitted.poll(Duration.ZERO)) {
      if (isOfDocuments(record)) {
        continue;
      }
      int number = Integer.parseInt(new String(record.key(), UTF_8));
      repeatedWrites.addAndGet(written.get(number) ? 1 : 0);
      written.set(number);
    }
    for (ConsumerRecord<byte[], byte[]> record : outputs.poll()) {
      boolean rejected = record.topic().equals(cluster.topics().rejectedPairs());
      if (isOfDocuments(record)) {
        enterDocuments(record, rejected);
        continue;
      }
      int number = Integer.parseInt(new String(record.key(), UTF_8));
      ledger.cameOut(number, rejected);
      if (!rejected && number % CHECKED_ONE_IN == 0) {
        AlignedPair result = results.deserialize(record.topic(), record.value());
        sample.computeIfAbsent(result.getModelVersion(), version -> new ArrayList<>()).add(result);
      }
    }
  }

  private static boolean isOfDocuments(ConsumerRecord<byte[], byte[]> record) {
    return new String(record.key(), UTF_8).startsWith(Crawler.DOCUMENTS);
  }

  private void enterDocuments(ConsumerRecord<byte[], byte[]> record, boolean rejected) {
    int number =
        Integer.parseInt(new String(record.key(), UTF_8).substring(Crawler.DOCUMENTS.length()));
    if (rejected) {
      ledger.cameOut(number, true);
    } else {
      AlignedPair result = results.deserialize(record.topic(), record.value());
      ledger.partCameOut(
          number,
          DocumentRecords.numberOfPair(result.getId()),
          Integer.parseInt(result.getMetadata().getOrDefault(DocumentRecords.PAIRS, "0")));
    }
  }

  /** The topic keeps only the newest versions of a model. */
  private void archive() {
    try {
      for (ModelCatalog catalog : models.catalogs()) {
        for (ModelManifest manifest : catalog.getVersions()) {
          Path folder = archive.resolve(manifest.getVersion());
          if (!Files.exists(folder.resolve("model.weft"))) {
            ModelFolder.save(
                models.pull(ModelRecords.languagesOf(catalog), manifest.getVersion()), folder);
          }
        }
      }
    } catch (IOException | KafkaException e) {
      System.err.println("the archive of models is held up: " + e.getMessage());
    }
  }

  /** Throws if reading has stopped. */
  void requireRunning() throws ExecutionException, InterruptedException {
    if (reader.isDone()) {
      reader.get();
    }
  }

  /** Reads to the end, and aligns the sample again under the version that each result names. */
  Check finish() throws IOException, InterruptedException {
    for (ExecutorService thread : List.of(reading, archiving)) {
      thread.shutdown();
      thread.awaitTermination(2, TimeUnit.MINUTES);
    }
    for (outputs.markEnd(); !outputs.reachedEnd(); ) {
      read();
    }
    archive();
    int checked = 0;
    int wrong = 0;
    int updated = 0;
    for (Map.Entry<String, List<AlignedPair>> version : sample.entrySet()) {
      Model model = ModelFolder.load(archive.resolve(version.getKey())).model();
      ModelParts parts = model.parts();
      updated += parts.header().trainingPairs() > parts.history().foundingPairs() ? 1 : 0;
      for (AlignedPair result : version.getValue()) {
        Pair pair = Pair.of(result.getSource(), result.getTarget());
        SentencePair input =
            PairRecords.toRecord(
                result.getId(),
                new Languages(result.getSourceLang(), result.getTargetLang()),
                pair,
                Map.of());
        checked++;
        wrong +=
            result.equals(PairRecords.toResult(input, model.align(pair), version.getKey())) ? 0 : 1;
      }
    }
    return new Check(checked, sample.size(), updated, wrong);
  }

  /** Its clients are left to the end of the process if their threads may still be using them. */
  @Override
  public void close() {
    reading.shutdownNow();
    archiving.shutdownNow();
    if (reading.isTerminated() && archiving.isTerminated()) {
      outputs.close();
      uncommitted.close();
      models.close();
    }
  }

  record Check(int results, int versions, int updated, int wrong) {}
}
