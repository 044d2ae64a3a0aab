package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.topologies.service.AlignmentService;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RetrainingOnABrokerTest extends BrokerTest {

  @Test
  void pairsSentBeforeAnyModelAreAlignedOnceTheJobPublishesOne() throws Exception {
    try (AlignmentService service = startService(weft.cluster)) {
      Run.weft(
              "send",
              weft.options(),
              "-i",
              file("in", Files.readString(Path.of(Run.SAMPLE)) + "no separator\n"))
          .lines();
      assertThat(Run.weft("read", weft.options(), "--rejected", "-n", 1).lines().get(0))
          .contains("\"id\":\"242\"", "empty_side");
      assertThat(Run.weft("read", weft.options()).lines()).isEmpty();

      assertThat(retrain().err()).contains("und-und: published", "241 pairs");

      assertThat(Run.weft("read", weft.options(), "-n", 241).lines())
          .containsExactlyInAnyOrderElementsOf(
              Run.weft("align", "-i", Run.SAMPLE, "--output-format", "jsonl").lines());
      assertThat(service.whyNotAlive()).isEmpty();
    }
  }

  @Test
  void keepsItsSampleAcrossARestartAndAfterRetentionHasEmptiedTheTopic() throws Exception {
    weft.sendAll(Deployment.SAMPLE.subList(0, 60));
    assertThat(retrain().err()).contains("published", "60 pairs");
    weft.sendAll(Deployment.SAMPLE.subList(0, 61));
    assertThat(retrain().err()).contains("skipped: only 1 of");

    // These are gone before the job sees them, so its offsets are out of range.
    weft.sendAll(Deployment.SAMPLE.subList(61, 81));
    try (Admin admin = Admin.create(weft.cluster.adminSettings())) {
      admin
          .deleteRecords(
              IntStream.range(0, 4)
                  .boxed()
                  .collect(
                      Collectors.toMap(
                          n -> new TopicPartition(weft.cluster.topics().sentencePairs(), n),
                          n -> RecordsToDelete.beforeOffset(-1))))
          .all()
          .get();
    }
    weft.sendAll(Deployment.SAMPLE.subList(81, 241));

    Matcher report =
        Pattern.compile(
                "published.* (\\d+) pairs, leaving out (\\d+); score margin on (\\d+) held-out")
            .matcher(retrain().err());
    assertThat(report.find()).isTrue();
    assertThat(
            IntStream.rangeClosed(1, 3).map(group -> Integer.parseInt(report.group(group))).sum())
        .isEqualTo(221);
    assertThat(versions()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"classic", "streams"})
  void streamLeavesTheWorkToAlignersThatAreRunning(String protocol) throws Exception {
    weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE));
    try (AlignmentService service = startService(weft.with("group.protocol", protocol))) {
      awaitReady(service);
      Run run =
          Run.weft(
              "stream",
              weft.options(),
              "-i",
              file("in", "the dog ||| der Hund\n"),
              "--source-lang",
              "en",
              "--target-lang",
              "de");
      assertThat(run.lines()).containsExactly("0-0 1-1");
      assertThat(run.err()).contains("own aligners");
    }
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

    assertThat(retrain("--gold", gold, "--source-lang", "en", "--target-lang", "de").err())
        .contains("worse", "1 gold pairs")
        .doesNotContain("leaving out 0;");
    assertThat(versions()).containsExactly(good + " live");
  }

  @Test
  void aModelOfTooFewPairsLosesOnHeldOutPairs() throws Exception {
    String good = weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE));
    weft.sendAll(Deployment.SAMPLE);
    assertThat(retrain("--sample-size", 80).err()).contains("worse", "held-out pairs");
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
    assertThat(retrain("--sample-size", 80).err())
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
      assertThat(job.stop().err()).doesNotContain("Exception", "ERROR", "WARN");
      assertThat(job.temporary).isEmptyDirectory();
    }
  }
}
