package dev.weft.topologies.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.AlignedPair;
import dev.weft.records.PairRecords;
import dev.weft.schemas.Topics;
import dev.weft.schemas.WeftSerdes;
import dev.weft.store.Coverage;
import dev.weft.store.LiveModels;
import dev.weft.store.ModelFile;
import dev.weft.store.ModelRecords;
import dev.weft.store.time.Time;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.RecordVersion;
import dev.weft.topologies.cluster.RoundRequest;
import dev.weft.topologies.recovery.RegistryRetry;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The topology beside a retraining job, whose part the test plays. */
class WaitingTest {
  private static final Languages GERMAN = new Languages("en", "de");
  private static final Uuid INPUT = new Uuid(1, 2);
  private static final Pair KNOWN = Pair.of("the house", "das Haus");
  private static final Pair NEW = Pair.of("zork blib", "quux frob");
  private static final Duration MAX_WAIT = Duration.ofMinutes(2);

  private final WeftSerdes serdes = new WeftSerdes();
  private final List<RoundRequest> requests = new ArrayList<>();
  private final Deque<Runnable> loads = new ArrayDeque<>();
  private Duration sinceAJobRan = Duration.ZERO;
  private TopologyTestDriver driver;
  private int sent;
  private long nanos;

  private void start(Duration maxWait, long maxWaiting, long modelBytes) {
    Jobs jobs =
        new Jobs() {
          @Override
          public boolean hasRun(Languages languages, Duration within) {
            return sinceAJobRan.compareTo(within) <= 0;
          }

          @Override
          public void ask(RoundRequest request) {
            requests.add(request);
          }
        };
    Coverages coverages = new Coverages(INPUT);
    ModelLoader models =
        new ModelLoader(
            new LiveModels(modelBytes, () -> nanos),
            coverages,
            RecordVersion.fixed(2),
            job -> {
              if (driver == null) {
                job.run();
              } else {
                loads.add(job);
              }
            });
    MeterRegistry meters = new SimpleMeterRegistry();
    Properties settings = new Properties();
    settings.put(StreamsConfig.APPLICATION_ID_CONFIG, "waiting-" + UUID.randomUUID());
    driver =
        new TopologyTestDriver(
            WeftTopology.build(
                new WeftTopology.Parts(
                    Topics.DEFAULT,
                    serdes,
                    new Limits(100, maxWaiting),
                    models,
                    new WaitRules(maxWait, models, coverages, jobs),
                    new ServiceMetrics(meters, Time.SYSTEM),
                    new Commits(Topics.DEFAULT, meters, Time.SYSTEM),
                    new RegistryRetry())),
            settings);
    publish(GERMAN, KNOWN);
    load();
  }

  private void start() {
    start(MAX_WAIT, 1000, Long.MAX_VALUE);
  }

  @AfterEach
  void close() {
    driver.close();
  }

  private void write(String key, byte[] value) {
    driver
        .createInputTopic(
            Topics.DEFAULT.models(), new StringSerializer(), new ByteArraySerializer())
        .pipeInput(key, value);
  }

  private String publish(Languages languages, Pair... pairs) {
    Trainer trainer = new Trainer(TrainingOptions.of(languages));
    Stream.of(pairs).forEach(trainer::add);
    // The few pairs of a test must not outgrow it.
    for (int n = 0; n < 20; n++) {
      trainer.add(Pair.of("page " + n, "Seite " + n));
    }
    Model model = trainer.train();
    ModelRecords.of(model).forEach(this::write);
    return ModelFile.versionOf(model);
  }

  private void load() {
    while (!loads.isEmpty()) {
      loads.remove().run();
    }
  }

  private void cover(Languages languages, Uuid input, long offset, boolean isStray) {
    Coverage coverage =
        new Coverage(
            languages, "job", input, Map.of(0, offset), Uuid.ZERO_UUID, 0, isStray, Instant.EPOCH);
    write(coverage.key(), coverage.encode());
  }

  /** A pair's id is its offset. */
  private void send(Languages languages, Pair pair, String... headers) {
    Headers all = new RecordHeaders();
    Stream.of(headers).forEach(name -> all.add(name, new byte[0]));
    byte[] value =
        serdes
            .sentencePair()
            .serializer()
            .serialize("", PairRecords.toRecord(String.valueOf(sent++), languages, pair, Map.of()));
    driver
        .createInputTopic(
            Topics.DEFAULT.sentencePairs(), new ByteArraySerializer(), new ByteArraySerializer())
        .pipeInput(new TestRecord<>(null, value, all));
  }

  private List<AlignedPair> after(Duration time) {
    nanos += time.toNanos();
    driver.advanceWallClockTime(time);
    return driver
        .createOutputTopic(
            Topics.DEFAULT.alignedPairs(),
            new ByteArrayDeserializer(),
            serdes.alignedPair().deserializer())
        .readValuesToList();
  }

  private List<AlignedPair> soon() {
    return after(Duration.ofSeconds(1));
  }

  @Test
  void aPoorlyKnownPairWaitsUntilTheModelThatLearntItIsLoaded() {
    start();
    send(GERMAN, NEW);
    send(GERMAN, KNOWN);
    send(GERMAN, NEW);
    assertThat(soon()).extracting(AlignedPair::getId).containsExactly("1");
    assertThat(requests).contains(new RoundRequest(GERMAN, 0, 2, MAX_WAIT));

    String version = publish(GERMAN, KNOWN, NEW);
    cover(GERMAN, INPUT, 2, false);
    assertThat(soon()).isEmpty();

    load();
    assertThat(soon())
        .extracting(AlignedPair::getId, AlignedPair::getModelVersion)
        .containsExactly(tuple("0", version));
  }

  @Test
  void whileASmallModelIsOutgrownAPairAlsoWaitsForThoseBehindIt() {
    start();
    for (int n = 0; n < 10; n++) {
      send(GERMAN, NEW);
    }
    send(GERMAN, KNOWN);

    cover(GERMAN, INPUT, 10, false);
    assertThat(soon()).isEmpty();
    cover(GERMAN, INPUT, 11, false);
    assertThat(loadedAndReleased()).hasSize(11);
  }

  @Test
  void aRoundWhoseModelWasRejectedReleasesItsPairsUnlessItReadAnotherTopic() {
    start();
    send(GERMAN, NEW);
    cover(GERMAN, new Uuid(3, 4), 9, false);
    assertThat(soon()).isEmpty();

    cover(GERMAN, INPUT, 9, false);
    send(GERMAN, NEW);
    assertThat(soon()).extracting(AlignedPair::getId).containsExactly("1", "0");
  }

  @Test
  void aPairLeavesAfterItsLongestWaitAndAsksAgainUntilThen() {
    start();
    send(GERMAN, NEW);
    requests.clear();

    assertThat(after(MAX_WAIT.minusSeconds(1))).isEmpty();
    assertThat(requests).hasSize(1);
    assertThat(soon()).hasSize(1);
  }

  @Test
  void withNoJobNewPairsComeAtOnceAndHeldOnesSoonAfter() {
    start();
    send(GERMAN, NEW);
    sinceAJobRan = Duration.ofSeconds(1);
    send(GERMAN, NEW);
    assertThat(soon()).extracting(AlignedPair::getId).containsExactly("1");

    sinceAJobRan = Duration.ofSeconds(16);
    assertThat(soon()).extracting(AlignedPair::getId).containsExactly("0");
  }

  @Test
  void withNoTimeToWaitAPairStillAsksForARound() {
    start(Duration.ZERO, 1000, Long.MAX_VALUE);
    send(GERMAN, NEW);

    assertThat(after(Duration.ZERO)).hasSize(1);
    assertThat(requests).containsExactly(new RoundRequest(GERMAN, 0, 0, Duration.ZERO));
  }

  @Test
  void neitherAPairThatRefusesToWaitNorOneThatFindsTheStoreFullIsHeld() {
    start(MAX_WAIT, 1, Long.MAX_VALUE);
    send(GERMAN, NEW, Cluster.NO_WAIT_HEADER);
    send(GERMAN, NEW);
    send(GERMAN, NEW);

    assertThat(soon()).extracting(AlignedPair::getId).containsExactly("0", "2");
  }

  @Test
  void aPairThatWaitedForAFirstModelWaitsOnIfThatHasNotLearntIt() {
    Languages french = new Languages("en", "fr");
    start();
    send(french, KNOWN);
    send(french, NEW);
    publish(french, KNOWN);
    cover(french, INPUT, 1, false);
    load();

    assertThat(soon()).extracting(AlignedPair::getId).containsExactly("0");
    assertThat(after(MAX_WAIT)).extracting(AlignedPair::getId).containsExactly("1");
  }

  @Test
  void theModelForStraysTakesOnlyThePairsThatARoundHasFoundTooFew() {
    Languages stray = new Languages("en", "xx");
    start();
    send(stray, NEW);
    send(stray, NEW);
    String version = publish(Coverage.STRAYS, KNOWN);
    cover(stray, INPUT, 1, true);
    load();

    assertThat(after(Duration.ofDays(1)))
        .extracting(AlignedPair::getId, AlignedPair::getTargetLang, AlignedPair::getModelVersion)
        .containsExactly(tuple("0", "xx", version));
  }

  @Test
  void aHeldPairLeavesAfterItsRoundThoughItsModelHasMadeRoomForAnother() {
    Languages french = new Languages("en", "fr");
    start(MAX_WAIT, 1000, 1);
    send(GERMAN, KNOWN);
    assertThat(loadedAndReleased()).extracting(AlignedPair::getId).containsExactly("0");
    send(GERMAN, NEW);
    publish(french, KNOWN);
    send(french, KNOWN);
    assertThat(loadedAndReleased()).extracting(AlignedPair::getId).containsExactly("2");

    String version = publish(GERMAN, KNOWN, NEW);
    cover(GERMAN, INPUT, 2, false);

    assertThat(loadedAndReleased())
        .extracting(AlignedPair::getId, AlignedPair::getModelVersion)
        .containsExactly(tuple("1", version));
  }

  /** A model keeps its place for a second after its last waiting pair. */
  private List<AlignedPair> loadedAndReleased() {
    List<AlignedPair> released = new ArrayList<>();
    for (int second = 0; second < 5; second++) {
      released.addAll(soon());
      load();
    }
    return released;
  }

  @Test
  void withRoomForOneModelEachIsLoadedWhenItsPairsCome() {
    Languages french = new Languages("en", "fr");
    start(MAX_WAIT, 1000, 1);
    String version = publish(french, KNOWN);
    load();
    send(french, KNOWN);
    assertThat(soon()).isEmpty();

    load();
    assertThat(soon()).extracting(AlignedPair::getModelVersion).containsExactly(version);
  }
}
