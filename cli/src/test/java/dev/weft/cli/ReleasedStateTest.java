package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import dev.weft.avro.AlignedPair;
import dev.weft.avro.WeftRecord;
import dev.weft.cli.options.Converters;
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
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The second promise: what a release stored opens whole. The README beside the fixtures says how
 * each was made. They must never be written again.
 */
class ReleasedStateTest extends BrokerTest {
  private static final Path STORED = Path.of("src/test/resources/released/0.1.0");
  private static final Path SECOND = STORED.resolveSibling("0.2.0");
  private static final Path PAIRS = STORED.resolve("pairs.txt");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tuned      | results.jsonl  | align --output-format jsonl -i PAIRS
          tuned      | kbest.txt      | align --output-format kbest --k-best 2 -i PAIRS
          tuned      | lex.txt        | export lex.f2e
          tuned      | phrases.txt    | export phrase-table
          tuned      | redundant.txt  | export redundant-words
          induced    | results.jsonl  | align --output-format jsonl -i PAIRS
          induced    | grammar.txt    | export grammar
          induced    | translated.txt | translate -i PAIRS
          tokenising | results.jsonl  | align --output-format jsonl -i PAIRS
          """)
  void aModelGivesWhatItGaveAlsoOnceItIsSavedAgain(String model, String file, String command)
      throws IOException {
    List<String> words =
        Stream.of(command.split(" ")).map(word -> word.replace("PAIRS", PAIRS.toString())).toList();
    String expected = Files.readString(STORED.resolve(model).resolve(file));
    assertThat(asReleased(Run.weft(words, "--model", STORED.resolve(model)).out()))
        .isEqualTo(expected);

    VersionedModel stored = ModelFolder.load(STORED.resolve(model));
    String version = ModelFolder.save(stored.model(), folder);
    assertThat(asReleased(Run.weft(words, "--model", folder).out()))
        .isEqualTo(expected.replace(stored.version(), version));
  }

  /** Without the fields that a record has gained since. */
  private static String asReleased(String json) {
    return json.replaceAll(",\"(source|target)(Unmatched|Labels)\":\\[[^]]*]", "");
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
        .map(ReleasedStateTest::asReleased)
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
  @EnumSource(Encoding.class)
  void recordsOfEachEncodingKeepEveryField(Encoding encoding) throws IOException {
    Path records = STORED.resolve("records");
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
        byte[] bytes =
            Files.readAllBytes(records.resolve(name + "." + Converters.nameOf(encoding)));
        WeftRecord record = readers.get(names.indexOf(name)).deserializer().deserialize("", bytes);
        assertThat(asReleased(new String(JsonRecords.write(record), UTF_8)))
            .isEqualTo(Files.readString(records.resolve(name + ".json")));
      }
    } finally {
      registry.stop(0);
    }
  }
}
