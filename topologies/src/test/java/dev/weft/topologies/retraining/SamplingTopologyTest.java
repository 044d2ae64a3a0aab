package dev.weft.topologies.retraining;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import dev.weft.records.PairRecords;
import dev.weft.schemas.Topics;
import dev.weft.schemas.WeftSerdes;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.JobScope;
import dev.weft.topologies.recovery.RegistryRetry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SamplingTopologyTest {
  private static final Languages GERMAN = new Languages("en", "de");
  private static final Languages STRAY = new Languages("en", "xx");

  private final Cluster cluster = new Cluster(Map.of(), Topics.DEFAULT, new WeftSerdes());
  private TopologyTestDriver driver;
  private final Samples samples =
      new Samples(1, partition -> driver.getKeyValueStore(JobScope.STORE));

  private void start(JobScope scope, int capacity) {
    RetrainingSettings settings =
        new RetrainingSettings(
            Path.of(""),
            scope,
            capacity,
            0,
            0,
            10,
            TrainingOptions::of,
            false,
            languages -> List.of());
    Properties properties = new Properties();
    properties.put(StreamsConfig.APPLICATION_ID_CONFIG, "sampling-" + UUID.randomUUID());
    driver =
        new TopologyTestDriver(
            SamplingTopology.build(
                cluster, settings, new RegistryRetry(), samples, new Kinship(settings.scope())),
            properties);
  }

  @AfterEach
  void close() {
    driver.close();
  }

  private void sendRaw(byte[] value) {
    driver
        .createInputTopic(
            Topics.DEFAULT.sentencePairs(), new ByteArraySerializer(), new ByteArraySerializer())
        .pipeInput(value);
  }

  private void send(Languages languages, String word, int start, int end) {
    IntStream.range(start, end)
        .forEach(
            n ->
                sendRaw(
                    cluster
                        .serdes()
                        .sentencePair()
                        .serializer()
                        .serialize(
                            "",
                            PairRecords.toRecord(
                                "id", languages, Pair.of(word + " " + n, "Wort"), Map.of()))));
  }

  private List<String> sources(Languages languages) {
    Extent extent = samples.extent(languages).orElseThrow();
    return samples.read(languages, extent.first(), extent.next(), Long.MAX_VALUE).pairs().stream()
        .map(Pair::source)
        .toList();
  }

  private List<String> keys() {
    List<String> keys = new ArrayList<>();
    try (KeyValueIterator<String, byte[]> all =
        driver.<String, byte[]>getKeyValueStore(JobScope.STORE).all()) {
      all.forEachRemaining(entry -> keys.add(entry.key));
    }
    return keys;
  }

  @Test
  void keepsTheNewestDistinctPairsInTheirOrderAndNothingElse() {
    start(JobScope.ALL, 3);
    send(GERMAN, "word", 0, 20);
    send(GERMAN, "WORD ", 18, 21);
    send(GERMAN, "too long ".repeat(5), 0, 1);
    sendRaw(new byte[] {1, 2, 3});
    sendRaw(null);

    assertThat(sources(GERMAN)).containsExactly("word 18", "word 19", "WORD  20");
    assertThat(keys()).hasSize(1 + 2 * 3);
  }

  @Test
  void readsInStretchesThatLeaveNoPairOut() {
    start(JobScope.ALL, 100);
    send(GERMAN, "word", 0, 40);

    Samples.Stretch first = samples.read(GERMAN, 0, 40, 500);
    assertThat(first.pairs()).hasSize((int) first.end()).hasSizeBetween(5, 20);
    assertThat(samples.read(GERMAN, first.end(), 40, Long.MAX_VALUE).pairs())
        .hasSize(40 - first.pairs().size());
    assertThat(samples.spread(GERMAN, 0, 40, 4))
        .extracting(Pair::source)
        .containsExactly("word 0", "word 10", "word 20", "word 30");
  }

  @Test
  void aStrayTagLeavesNothingAndNeverUsesItsNumbersAgain() {
    start(JobScope.ALL, 100);
    send(STRAY, "word", 0, 2);
    send(GERMAN, "word", 0, 10);
    driver.advanceWallClockTime(Duration.ofMinutes(61));

    assertThat(samples.extents()).containsOnlyKeys(GERMAN);
    assertThat(keys()).allMatch(key -> key.contains("/en/de"));
    send(STRAY, "word", 0, 1);
    assertThat(samples.extent(STRAY).orElseThrow().first()).isGreaterThanOrEqualTo(2);
  }

  @Test
  void aJobTakesOnlyItsOwnLanguages() {
    start(new JobScope(null, "de"), 100);
    send(STRAY, "word", 0, 1);
    send(GERMAN, "word", 0, 1);

    assertThat(samples.extents()).containsOnlyKeys(GERMAN);
  }
}
