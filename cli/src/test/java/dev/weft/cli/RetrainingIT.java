package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.alignment.pipeline.Pair;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;

/** Single runs of the job. Each starts Kafka Streams, which takes too long for the quick tests. */
class RetrainingIT extends BrokerTest {
  @Test
  void goesOnWhereItEndedWhenItsFolderAndTheInputAreGone() throws Exception {
    weft.sendAll(Deployment.SAMPLE.subList(0, 150));
    assertThat(retrain().err()).contains("published", "trained on 150 pairs");
    weft.sendAll(Deployment.SAMPLE.subList(0, 151));
    assertThat(retrain("--min-new", 0.05).err()).contains("skipped: only 1 of 151");

    // These are gone before the job sees them, so its offsets are out of range.
    weft.sendAll(Deployment.SAMPLE.subList(151, 171));
    weft.emptyTheInput();
    Utils.delete(folder.resolve("state").toFile());
    weft.sendAll(Deployment.SAMPLE.subList(171, 241));

    assertThat(retrain("--min-score", 0).err())
        .contains("published", "trained on 221 pairs", "held-out");
    assertThat(versions()).hasSize(2);
  }

  @Test
  void updatesAModelOfOtherTextUnlessToldAnotherShape() throws Exception {
    weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE.subList(0, 20)));
    weft.sendAll(Deployment.SAMPLE.subList(0, 200));
    assertThat(retrain("--min-score", 0).err()).contains("published", "added 180 pairs");

    weft.sendAll(Deployment.SAMPLE.subList(200, 241));
    assertThat(retrain("--preset", "best", "--min-score", 0).err())
        .contains("published", "trained on 241 pairs");
    assertThat(Run.weft("models", "list", weft.options()).lines().get(1)).contains("live", "best");
  }

  @Test
  void anUpdateThatIsWorseDoesNotGoLiveAndIsNotTriedAgain() throws Exception {
    String good =
        weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE.subList(0, 3)));
    Path gold = file("gold.tsv", "zork blib\tquux frob\t0-0 1-1\n");
    weft.sendAll(
        IntStream.range(0, 40)
            .mapToObj(
                n ->
                    n % 2 == 0
                        ? Pair.of("zork " + n, "frob " + n)
                        : Pair.of("blib " + n, "quux " + n))
            .toList());
    Object[] options = {"--gold", gold, "--source-lang", "en", "--target-lang", "de"};

    assertThat(retrain(options).err()).contains("worse: added 40 pairs", "1 gold pairs");
    assertThat(retrain(options).err()).contains("skipped: only 0 of 40");
    assertThat(versions()).containsExactly(good + " live");
  }

  @Test
  void readsAnInputThatWasCreatedAnewFromItsStartAndLearnsAllAgainWhenTheModelsAreGone()
      throws Exception {
    for (int n = 0; n < 120; n++) {
      weft.sendTo(0, "old", Deployment.SAMPLE.get(n));
    }
    assertThat(retrain().err()).contains("published", "120 pairs");

    weft.recreate(weft.cluster.topics().sentencePairs(), 4);
    weft.recreate(weft.cluster.topics().models(), 1);
    for (int n = 120; n < 200; n++) {
      weft.sendTo(0, "new", Deployment.SAMPLE.get(n));
    }

    assertThat(retrain().err()).contains("published", "trained on 200 pairs");
  }

  @Test
  void takesOverTheSampleOfTheFirstRelease() throws Exception {
    Path stored = Path.of("../topologies/src/test/resources/sample-1");
    Files.createDirectory(folder.resolve("sample"));
    try (Stream<Path> files = Files.list(stored)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve("sample").resolve(file.getFileName()));
      }
    }
    weft.sendAll(Deployment.SAMPLE.subList(0, 50));

    assertThat(retrain().err()).contains("en-de: published", "trained on 241 pairs");
    assertThat(folder.resolve("sample")).doesNotExist();
    assertThat(folder.resolve("sample.old")).isNotEmptyDirectory();
  }

  @Test
  void theTextOfAPairWithABadImportIsStillTrainedOn() throws Exception {
    weft.sendAll(
        List.of(
            new Pair("dog", "Hund", null, null, List.of(new Pair.Import("other", "5-5")), null)));
    assertThat(retrain().err()).contains("published", "1 pairs");
  }

  @Test
  void sendSaysHowFarItGotInAFileThatBreaksOff() throws Exception {
    Path latin =
        Files.write(
            folder.resolve("in"),
            "a ||| b\nc ||| d\ndoor ||| Tür\n".getBytes(StandardCharsets.ISO_8859_1));
    Run.weft("send", weft.options(), "-i", latin).failsWith(1, "in:3: ", "the 2 pairs before");
    assertThat(retrain().err()).contains("trained on 2 pairs");
  }

  @Test
  void aSingleRoundDoesNotWaitForARegistryThatIsDown() throws Exception {
    weft.sendRaw("1", new byte[] {0, 0, 0, 0, 1, 0}).get();
    retrain("--schema-registry", "http://127.0.0.1:" + WeftProcess.freePort())
        .failsWith(1, "schema registry", "cannot be reached");
  }

  @Test
  void aWorseModelDoesNotGoLive() throws Exception {
    String good = weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE));
    weft.sendAll(
        IntStream.range(0, 200)
            .mapToObj(
                n ->
                    Pair.of(
                        Deployment.SAMPLE.get(n).source(), Deployment.SAMPLE.get(240 - n).target()))
            .toList());
    Path gold =
        file(
            "gold.tsv",
            "We have bought a new car .\tWir haben ein neues Auto gekauft .\t0-0 1-1 2-5 3-2 4-3 5-4 6-6\n");

    assertThat(
            retrain("--full", "--gold", gold, "--source-lang", "en", "--target-lang", "de").err())
        .contains("worse", "1 gold pairs")
        .doesNotContain("leaving out 0;");
    assertThat(versions()).containsExactly(good + " live");
  }

  @Test
  void aLargeRoundScoresAllItsPairsOnceASampleShowsJunk() throws Exception {
    List<Pair> known = Deployment.SAMPLE;
    weft.publish(Deployment.train(Deployment.GERMAN, known));
    List<Pair> pairs = new ArrayList<>();
    for (int n = 0; n < 12_000; n++) {
      int one = n % known.size();
      int other = n / known.size();
      int slip = n < 8_000 ? 0 : 100;
      pairs.add(
          Pair.of(
              known.get(one).source() + " " + known.get(other).source(),
              known.get((one + slip) % known.size()).target()
                  + " "
                  + known.get(other + slip).target()));
    }
    weft.sendAll(pairs);

    // Of the last 4,000, which are mismatched
    assertThat(retrain().err()).containsPattern("leaving out 3\\d{3}\\b");
  }

  @Test
  void aModelOfTooFewPairsLosesOnHeldOutPairs() throws Exception {
    String good = weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE));
    weft.sendAll(Deployment.SAMPLE);
    assertThat(retrain("--sample-size", 80, "--full").err()).contains("worse", "held-out pairs");
    assertThat(versions()).containsExactly(good + " live");
  }

  @Test
  void comparesWithAnOlderModelWhenTheLiveOneIsDamaged() throws Exception {
    weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE));
    String damaged =
        weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE.subList(0, 1)));
    try (KafkaProducer<byte[], byte[]> producer = weft.cluster.producer()) {
      producer
          .send(
              new ProducerRecord<>(
                  weft.cluster.topics().models(),
                  ("chunk/en/de/" + damaged + "/0").getBytes(UTF_8),
                  null))
          .get();
    }
    weft.sendAll(Deployment.SAMPLE);
    // A model of 80 pairs would beat the damaged one, and loses to the one that instances serve.
    assertThat(retrain("--sample-size", 80, "--full").err())
        .contains(damaged + " for en-de is incomplete", "worse");
  }

  @Test
  void runsPeriodicallyAsAProcessAndStopsOnASignal() throws Exception {
    try (WeftProcess job =
        new WeftProcess(
            folder,
            Map.of(),
            "retrain",
            weft.options(),
            "--every",
            "1s",
            "--data-dir",
            folder.resolve("data"),
            "--http-port",
            0)) {
      weft.sendAll(Deployment.SAMPLE.subList(0, 40));
      await().atMost(Deployment.PATIENCE).until(() -> job.log().contains("published"));
      weft.sendAll(Deployment.SAMPLE);
      await()
          .atMost(Deployment.PATIENCE)
          .until(() -> job.log().matches("(?s).*published.*published.*skipped.*"));
      assertThat(job.get("/metrics").body())
          .contains("weft_retraining_rounds_total{languages=\"en-de\",result=\"published\"}");
      weft.sendAll(
          Deployment.SAMPLE.subList(0, 20).stream()
              .map(pair -> Pair.of(pair.target(), pair.source()))
              .toList());
      await()
          .atMost(Deployment.PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(job.get("/metrics").body())
                      .contains(
                          "weft_retraining_misfits_total{languages=\"en-de\",sign=\"swapped\"}"));
      assertThat(job.stop().err()).doesNotContain("Exception", "ERROR", "WARN");
      assertThat(job.temporary).isEmptyDirectory();
    }
  }
}
