package dev.weft.topologies.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.encoders.EncoderLibrary;
import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.SentenceAligner;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.avro.AlignedPair;
import dev.weft.avro.DocumentPair;
import dev.weft.avro.RejectedPair;
import dev.weft.avro.SentencePair;
import dev.weft.records.PairRecords;
import dev.weft.schemas.Topics;
import dev.weft.schemas.WeftSerdes;
import dev.weft.store.BlankModel;
import dev.weft.store.LiveModels;
import dev.weft.store.ModelRecords;
import dev.weft.store.time.Time;
import dev.weft.topologies.cluster.RecordVersion;
import dev.weft.topologies.documents.Aligners;
import dev.weft.topologies.documents.DocumentTopology;
import dev.weft.topologies.recovery.RegistryRetry;
import dev.weft.topologies.service.Commits;
import dev.weft.topologies.service.Coverages;
import dev.weft.topologies.service.Jobs;
import dev.weft.topologies.service.Limits;
import dev.weft.topologies.service.ModelLoader;
import dev.weft.topologies.service.ServiceMetrics;
import dev.weft.topologies.service.WaitRules;
import dev.weft.topologies.service.WeftTopology;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TestOutputTopic;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;

/**
 * Runs the real topology in a test, with no broker. It needs {@code
 * org.apache.kafka:kafka-streams-test-utils} on the test class path.
 *
 * <pre>{@code
 * try (WeftHarness weft = new WeftHarness()) {
 *   weft.train("en", "de", List.of("the house ||| das Haus", "the book ||| das Buch"));
 *   weft.send("1", "en", "de", "the house", "das Haus");
 *   List<AlignedPair> results = weft.aligned();
 * }
 * }</pre>
 */
public final class WeftHarness implements AutoCloseable {
  private static final Topics TOPICS = Topics.DEFAULT;

  private final WeftSerdes serdes;
  private final MeterRegistry meters = new SimpleMeterRegistry();
  private final LiveModels live = new LiveModels(Long.MAX_VALUE, Time.SYSTEM::nanos);
  private final TopologyTestDriver driver;
  private final TopologyTestDriver documents;
  private final List<RejectedPair> earlierRejects = new ArrayList<>();
  private final TestInputTopic<byte[], byte[]> input;
  private final TestInputTopic<String, byte[]> models;
  private final TestOutputTopic<byte[], byte[]> aligned;
  private final TestOutputTopic<byte[], byte[]> rejected;

  private List<EncoderId> encoders = List.of();

  /** A topology with the default limits, writing Avro single-object encoding. */
  public WeftHarness() {
    this(new WeftSerdes(), Limits.DEFAULT);
  }

  /** A topology with these serdes and limits. */
  public WeftHarness(WeftSerdes serdes, Limits limits) {
    this.serdes = serdes;
    Coverages coverages = new Coverages(Uuid.ZERO_UUID);
    ModelLoader loader =
        new ModelLoader(live, coverages, RecordVersion.fixed(serdes.version()), Runnable::run);
    WeftTopology.Parts parts =
        new WeftTopology.Parts(
            TOPICS,
            serdes,
            limits,
            loader,
            new WaitRules(Duration.ZERO, loader, coverages, Jobs.NONE),
            new ServiceMetrics(meters, Time.SYSTEM),
            new Commits(TOPICS, meters, Time.SYSTEM),
            new RegistryRetry());
    driver = drive(WeftTopology.build(parts));
    Aligners aligners = new Aligners(SentenceAligner.create(), live, () -> {}, Time.SYSTEM);
    documents =
        drive(
            DocumentTopology.build(
                new DocumentTopology.Parts(TOPICS, serdes, aligners, parts.registry(), meters)));
    Serde<byte[]> bytes = Serdes.ByteArray();
    input = driver.createInputTopic(TOPICS.sentencePairs(), bytes.serializer(), bytes.serializer());
    models = driver.createInputTopic(TOPICS.models(), new StringSerializer(), bytes.serializer());
    aligned =
        driver.createOutputTopic(TOPICS.alignedPairs(), bytes.deserializer(), bytes.deserializer());
    rejected =
        driver.createOutputTopic(
            TOPICS.rejectedPairs(), bytes.deserializer(), bytes.deserializer());
  }

  private static TopologyTestDriver drive(Topology topology) {
    Properties settings = new Properties();
    settings.put(StreamsConfig.APPLICATION_ID_CONFIG, "weft-harness-" + UUID.randomUUID());
    return new TopologyTestDriver(topology, settings);
  }

  /**
   * Does what {@code --encoder} does: pairs with no model are answered at once, and {@link #train}
   * adds this encoder. The names are those of {@link TrainingOptions#encoder(String)}.
   */
  public void useEncoder(String name) throws IOException {
    encoders = EncoderLibrary.installed().find(name, EncoderLibrary.USUAL_LAYER, Progress.SILENT);
    publish(BlankModel.of(Tokenizer.SPACES, encoders));
  }

  /** Trains a model on lines of the form {@code source ||| target} and makes it live. */
  public void train(String sourceLang, String targetLang, List<String> lines) {
    Trainer trainer =
        new Trainer(TrainingOptions.of(new Languages(sourceLang, targetLang)).encoders(encoders));
    for (String line : lines) {
      String[] sides = line.split(" \\|\\|\\| ", -1);
      if (sides.length != 2) {
        throw new IllegalArgumentException("expected source ||| target; found: " + line);
      }
      trainer.add(Pair.of(sides[0], sides[1]));
    }
    publish(trainer.train());
  }

  /** Makes a model live; pairs that waited for it are aligned before this returns. */
  public void publish(Model model) {
    publish(ModelRecords.of(model));
  }

  /** Puts records on the models topic as they are, in order. */
  public void publish(Map<String, byte[]> records) {
    records.forEach(models::pipeInput);
    Gauge waiting = meters.get("weft.pairs.waiting").gauge();
    for (double before = -1;
        before != waiting.value();
        driver.advanceWallClockTime(Duration.ofSeconds(1))) {
      before = waiting.value();
    }
  }

  /** Sends a pair of plain texts. */
  public void send(String id, String sourceLang, String targetLang, String source, String target) {
    send(
        PairRecords.toRecord(
            id, new Languages(sourceLang, targetLang), Pair.of(source, target), Map.of()));
  }

  /** Sends a pair, with its id as the key. */
  public void send(SentencePair pair) {
    input.pipeInput(
        pair.getId().getBytes(UTF_8),
        serdes.sentencePair().serializer().serialize(TOPICS.sentencePairs(), pair));
  }

  /** Sends a record as a crawler would write it. */
  public void sendRaw(TestRecord<byte[], byte[]> record) {
    input.pipeInput(record);
  }

  /** Sends two documents of plain text or HTML. Their pairs go on to be aligned. */
  public void sendDocuments(
      String id, String sourceLang, String targetLang, String source, String target) {
    sendDocuments(new DocumentPair(id, sourceLang, targetLang, source, target, "", "", Map.of()));
  }

  /** Sends two documents, with their id as the key. */
  public void sendDocuments(DocumentPair record) {
    sendRawDocuments(
        new TestRecord<>(
            record.getId().getBytes(UTF_8),
            serdes.documentPair().serializer().serialize(TOPICS.documentPairs(), record)));
  }

  /** Sends a record of documents as a crawler would write it. */
  public void sendRawDocuments(TestRecord<byte[], byte[]> record) {
    Serde<byte[]> bytes = Serdes.ByteArray();
    documents
        .createInputTopic(TOPICS.documentPairs(), bytes.serializer(), bytes.serializer())
        .pipeInput(record);
    documents
        .createOutputTopic(TOPICS.sentencePairs(), bytes.deserializer(), bytes.deserializer())
        .readRecordsToList()
        .forEach(input::pipeInput);
    takeRejects(rejected);
    takeRejects(
        documents.createOutputTopic(
            TOPICS.rejectedPairs(), bytes.deserializer(), bytes.deserializer()));
  }

  private void takeRejects(TestOutputTopic<byte[], byte[]> topic) {
    earlierRejects.addAll(decode(topic, serdes.rejectedPair(), TOPICS.rejectedPairs()));
  }

  /** Takes the results that have come since the last call. */
  public List<AlignedPair> aligned() {
    return decode(aligned, serdes.alignedPair(), TOPICS.alignedPairs());
  }

  /** The same, undecoded, with keys and headers. */
  public List<TestRecord<byte[], byte[]>> alignedRaw() {
    return aligned.readRecordsToList();
  }

  /** Takes the rejects that have come since the last call. */
  public List<RejectedPair> rejected() {
    takeRejects(rejected);
    List<RejectedPair> all = List.copyOf(earlierRejects);
    earlierRejects.clear();
    return all;
  }

  private static <T> List<T> decode(
      TestOutputTopic<byte[], byte[]> topic, Serde<T> serde, String name) {
    return topic.readValuesToList().stream()
        .map(value -> serde.deserializer().deserialize(name, value))
        .toList();
  }

  @Override
  public void close() {
    documents.close();
    driver.close();
  }
}
