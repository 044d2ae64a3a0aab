package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.AlignedPair;
import dev.weft.records.PairRecords;
import dev.weft.schemas.WeftSerdes;
import dev.weft.topologies.cluster.TopicCursor;
import dev.weft.topologies.cluster.TopicSetup;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.Test;

class RealignTest extends BrokerTest {
  private static final Languages FRENCH = new Languages("en", "fr");
  private static final Model OLD =
      Deployment.train(Deployment.GERMAN, Deployment.SAMPLE.subList(0, 5));
  private static final Model NEW = Deployment.train(Deployment.GERMAN, Deployment.SAMPLE);
  private static final String A = "a".repeat(16);
  private static final String B = "b".repeat(16);

  private static AlignedPair result(
      int number, Languages languages, Model model, String version, Map<String, String> metadata) {
    Pair pair = Deployment.SAMPLE.get(number % Deployment.SAMPLE.size());
    return PairRecords.toResult(
        PairRecords.toRecord(String.valueOf(number), languages, pair, metadata),
        model.align(pair),
        version);
  }

  private void write(
      int start,
      int end,
      Languages languages,
      String version,
      String day,
      Map<String, String> metadata) {
    try (KafkaProducer<byte[], byte[]> producer = weft.cluster.producer()) {
      for (int n = start; n < end; n++) {
        byte[] value =
            weft.cluster
                .serdes()
                .alignedPair()
                .serializer()
                .serialize("", result(n, languages, OLD, version, metadata));
        Future<RecordMetadata> unused =
            producer.send(
                new ProducerRecord<>(
                    weft.cluster.topics().alignedPairs(),
                    n % 4,
                    Instant.parse(day + "T12:00:00Z").toEpochMilli(),
                    null,
                    value));
      }
    }
  }

  private Run realign(Object... options) {
    return Run.weft("realign", weft.options(), List.of(options));
  }

  private List<AlignedPair> read(String topic) {
    return Run.weft("read", weft.options(), "--topic", topic).lines().stream()
        .map(
            line ->
                new WeftSerdes().alignedPair().deserializer().deserialize("", line.getBytes(UTF_8)))
        .toList();
  }

  private List<Integer> selectedBy(String topic, Object... options) {
    realign("--to", topic, List.of(options)).lines();
    return read(topic).stream().map(result -> Integer.valueOf(result.getId())).sorted().toList();
  }

  @Test
  void alignsWhatIsSelectedWithTheLiveModelAndGoesOnWhereItEnded() throws Exception {
    write(0, 2, Deployment.GERMAN, A, "2020-01-01", Map.of("url", "u"));
    write(2, 4, Deployment.GERMAN, B, "2020-01-02", Map.of());
    write(4, 5, FRENCH, A, "2020-01-03", Map.of());
    String live = weft.publish(NEW);

    assertThat(realign().err()).contains("realigned 4 pairs", "copied 1");
    assertThat(read("realigned-pairs"))
        .hasSize(5)
        .contains(
            result(1, Deployment.GERMAN, NEW, live, Map.of("url", "u")),
            result(4, FRENCH, OLD, A, Map.of()));
    assertThat(selectedBy("days", "--since", "2020-01-02", "--until", "2020-01-03T13:00+01:00"))
        .containsExactly(2, 3);
    assertThat(selectedBy("both", "--model-version", A, "--target-lang", "DE"))
        .containsExactly(0, 1);

    write(5, 6, Deployment.GERMAN, B, "2020-01-04", Map.of());
    assertThat(realign().err()).contains("realigned 1 pairs", "went on from an earlier run");
    assertThat(realign("--name", "again").err()).contains("realigned 5 pairs");
  }

  @Test
  void aRunThatIsKilledAndRepeatedWritesEachPairOnce() throws Exception {
    // Several batches.
    write(
        0,
        1000,
        Deployment.GERMAN,
        A,
        "2020-01-01",
        Map.of(
            "page",
            new Random(1).longs(6000).mapToObj(Long::toHexString).collect(Collectors.joining())));
    weft.publish(NEW);
    String topic = weft.cluster.topics().realignedPairs();
    new TopicSetup(weft.cluster, 1).ensure(topic);
    try (WeftProcess unused = new WeftProcess(folder, Map.of(), "realign", weft.options());
        TopicCursor cursor = new TopicCursor(weft.cluster, topic)) {
      await()
          .atMost(Deployment.PATIENCE)
          .pollInSameThread()
          .pollInterval(Duration.ofMillis(1))
          .until(() -> !cursor.poll().isEmpty());
    }

    assertThat(realign().err()).contains("went on").doesNotContain("realigned 0 pairs");
    assertThat(
            Run.weft(
                    "read",
                    weft.options(),
                    "--topic",
                    "realigned-pairs",
                    "--output-format",
                    "pharaoh")
                .lines())
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, 1000)
                .mapToObj(n -> NEW.align(Deployment.SAMPLE.get(n % 241)).links().toString())
                .toList());
  }

  @Test
  void saysWhatIsWrongWithTheCall() {
    realign("--to", "aligned-pairs").failsWith(2, "a topic of its own");
    realign("--since", "yesterday").failsWith(2, "not a time such as");
    realign("--since", "2020-01-02", "--until", "2020-01-01").failsWith(2, "before --until");
    realign("--model-version", "abc").failsWith(2, "16 hex digits");
    Run.weft("read", weft.options(), "--topic", "none").failsWith(1, "has no topic");
  }
}
