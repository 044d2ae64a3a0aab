package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import dev.weft.avro.AlignedPair;
import dev.weft.avro.WeftRecord;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import dev.weft.schemas.Encoding;
import dev.weft.schemas.JsonRecords;
import dev.weft.schemas.SchemaRegistry;
import dev.weft.schemas.WeftSerdes;
import dev.weft.store.Coverage;
import dev.weft.store.ModelFolder;
import dev.weft.store.ModelTopic;
import dev.weft.store.VersionedModel;
import dev.weft.topologies.cluster.JobScope;
import dev.weft.topologies.cluster.RoundRequest;
import dev.weft.topologies.cluster.TopicSetup;
import dev.weft.topologies.service.AlignmentService;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The second promise: what a release stored opens whole. The README beside the fixtures says how
 * each was made. They must never be written again.
 */
class ReleasedStateTest extends BrokerTest {
  private static final Path STORED = Path.of("src/test/resources/released/0.1.0");
  private static final Path SECOND = STORED.resolveSibling("0.2.0");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.1.0/tuned      | results.jsonl  | align --output-format jsonl -i pairs.txt
          0.1.0/tuned      | kbest.txt      | align --output-format kbest --k-best 2 -i pairs.txt
          0.1.0/tuned      | lex.txt        | export lex.f2e
          0.1.0/tuned      | phrases.txt    | export phrase-table
          0.1.0/tuned      | redundant.txt  | export redundant-words
          0.1.0/induced    | results.jsonl  | align --output-format jsonl -i pairs.txt
          0.1.0/induced    | grammar.txt    | export grammar
          0.1.0/induced    | translated.txt | translate -i pairs.txt
          0.1.0/tokenising | results.jsonl  | align --output-format jsonl -i pairs.txt
          0.2.0/default    | results.jsonl  | align --output-format jsonl -i pairs.txt
          0.2.0/default    | tagged.jsonl   | transfer --output-format jsonl -i tagged.txt
          0.2.0/default    | glossary.csv   | export glossary
          0.2.0/tuned      | results.jsonl  | align --output-format jsonl -i pairs.txt
          0.2.0/induced    | results.jsonl  | align --output-format jsonl -i pairs.txt
          0.2.0/induced    | translated.txt | translate -i pairs.txt
          0.2.0/tokenising | results.jsonl  | align --output-format jsonl -i pairs.txt
          """)
  void aModelGivesWhatItGaveAlsoOnceItIsSavedAgain(String name, String file, String command)
      throws IOException {
    Path model = STORED.resolveSibling(name);
    List<?> words =
        Stream.of(command.split(" "))
            .map(word -> word.endsWith(".txt") ? model.resolveSibling(word) : word)
            .toList();
    String expected = Files.readString(model.resolve(file));
    assertThat(asIn(model, Run.weft(words, "--model", model).out())).isEqualTo(expected);

    VersionedModel stored = ModelFolder.load(model);
    String version = ModelFolder.save(stored.model(), folder);
    assertThat(asIn(model, Run.weft(words, "--model", folder).out()))
        .isEqualTo(expected.replace(stored.version(), version));
  }

  /** Without the fields that a record has gained since the release of a fixture. */
  private static String asIn(Path fixture, String json) {
    return fixture.startsWith(STORED)
        ? json.replaceAll(",\"(source|target)(Unmatched|Labels)\":\\[[^]]*]", "")
        : json;
  }

  private void replay(Path file, String topic) throws Exception {
    try (KafkaProducer<byte[], byte[]> producer = weft.cluster.producer()) {
      List<Future<RecordMetadata>> sent = new ArrayList<>();
      for (String line : Lines.all(InputFile.of(file.toString(), System.in), null)) {
        String[] fields = line.split("\t", -1);
        byte[] value = fields[2].isEmpty() ? null : Base64.getDecoder().decode(fields[2]);
        sent.add(
            producer.send(
                new ProducerRecord<>(
                    topic, Integer.valueOf(fields[0]), fields[1].getBytes(UTF_8), value)));
      }
      for (Future<RecordMetadata> one : sent) {
        one.get();
      }
    }
  }

  @Test
  void pairsThatWaitedAreAlignedByAModelFromTheTopic() throws Exception {
    new TopicSetup(weft.cluster, 4).ensureForAligner();
    replay(STORED.resolve("waiting-changelog.tsv"), weft.cluster.waitingChangelog());
    replay(STORED.resolve("models-topic.tsv"), weft.cluster.topics().models());
    List<String> expected = Files.readAllLines(STORED.resolve("waiting-results.jsonl"));

    try (AlignmentService unused = startService(weft.cluster)) {
      weft.readUntil(() -> weft.aligned.size() >= expected.size());
    }
    assertThat(Run.weft("read", weft.options()).lines())
        .map(line -> asIn(STORED, line))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void pairsThatWereHeldAreAlignedByAModelThatIsStoredAsADifference() throws Exception {
    new TopicSetup(weft.cluster, 4).ensureForAligner();
    replay(SECOND.resolve("waiting-changelog.tsv"), weft.cluster.waitingChangelog());
    replay(SECOND.resolve("models-topic.tsv.gz"), weft.cluster.topics().models());

    try (AlignmentService unused = startService(weft.cluster)) {
      weft.readUntil(() -> weft.aligned.size() >= 2);
    }

    assertThat(weft.aligned)
        .extracting(AlignedPair::getModelVersion)
        .containsOnly("9f7853324a4f18c1");
    assertThat(Run.weft("read", weft.options(), "--output-format", "pharaoh").lines())
        .containsExactly("0-0 1-1 2-2 3-3 4-4 5-5", "0-0 1-1");
    try (ModelTopic topic = weft.cluster.modelTopic()) {
      Map<Integer, Long> offsets = Map.of(0, 7L, 1, 10L, 2, 9L, 3, 5L);
      assertThat(topic.coverage())
          .extracting(
              coverage -> coverage.languages().toString(),
              Coverage::sequence,
              Coverage::isStray,
              Coverage::offsets)
          .containsExactlyInAnyOrder(
              tuple("en-de", 30L, false, offsets), tuple("en-xx", 1L, true, offsets));
    }
    assertThat(RoundRequest.decode(Files.readAllBytes(SECOND.resolve("request.txt"))))
        .contains(new RoundRequest(Deployment.GERMAN, 2, 10, Duration.ofMinutes(2)));
  }

  @Test
  void aJobTrainsOnTheSampleInItsChangelog() throws Exception {
    new TopicSetup(weft.cluster, 6).ensureForJob(JobScope.ALL);
    replay(SECOND.resolve("samples-changelog.tsv"), JobScope.ALL.changelog(weft.cluster));
    weft.sendAll(Deployment.SAMPLE.subList(25, 35));

    assertThat(retrain().err()).contains("en-de: published", "trained on 35 pairs");
  }

  @ParameterizedTest
  @CsvSource({
    "0.1.0, avro",
    "0.1.0, confluent",
    "0.1.0, json",
    "0.2.0, avro",
    "0.2.0, confluent",
    "0.2.0, json"
  })
  void recordsOfEachEncodingKeepEveryField(String release, String encoding) throws IOException {
    Path records = STORED.resolveSibling(release).resolve("records");
    List<String> names = List.of("SentencePair", "AlignedPair", "RejectedPair");
    HttpServer registry =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    for (String name : names) {
      byte[] answer =
          new ObjectMapper()
              .writeValueAsBytes(
                  Map.of("schema", Files.readString(records.resolve(name + ".avsc"))));
      registry.createContext(
          "/schemas/ids/" + (names.indexOf(name) + 1),
          exchange -> {
            try (exchange) {
              exchange.sendResponseHeaders(200, answer.length);
              exchange.getResponseBody().write(answer);
            }
          });
    }
    registry.start();
    try {
      WeftSerdes serdes =
          new WeftSerdes(
              Encoding.AVRO,
              new SchemaRegistry("http://127.0.0.1:" + registry.getAddress().getPort(), null));
      List<Serde<? extends WeftRecord>> readers =
          List.of(serdes.sentencePair(), serdes.alignedPair(), serdes.rejectedPair());
      for (String name : names) {
        byte[] bytes = Files.readAllBytes(records.resolve(name + "." + encoding));
        WeftRecord record = readers.get(names.indexOf(name)).deserializer().deserialize("", bytes);
        assertThat(asIn(records, new String(JsonRecords.write(record), UTF_8)))
            .isEqualTo(Files.readString(records.resolve(name + ".json")));
      }
    } finally {
      registry.stop(0);
    }
  }
}
