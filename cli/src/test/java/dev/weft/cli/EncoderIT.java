package dev.weft.cli;

import static dev.weft.cli.EncoderTest.CROSSED;
import static dev.weft.cli.EncoderTest.LINKS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.encoder.StubHub;
import dev.weft.encoder.TinyEncoder;
import dev.weft.schemas.WeftSerdes;
import dev.weft.store.ModelFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The services with an encoder, as processes with their defaults. */
class EncoderIT extends Folder {
  private static final String REQUEST =
      "{\"source\": \"Show hidden files\", \"target\": \"Ausgeblendete Dateien anzeigen\", \"sourceLang\": \"en\", \"targetLang\": \"lb\"}";

  private final int port = WeftProcess.freePort();

  private WeftProcess serve(Map<String, String> variables, Object... options) throws IOException {
    return new WeftProcess(
            folder,
            variables,
            "serve",
            "--data-dir",
            folder.resolve("data"),
            "--port",
            port,
            "--http-port",
            0,
            List.of(options))
        .onceReady();
  }

  private static void assertAnswers(WeftProcess process) throws Exception {
    assertThat(process.api().send("/v1/align", REQUEST).body())
        .contains("\"targetLang\":\"lb\"", "{\"source\":0,\"target\":2,");
  }

  @Test
  void aNewLanguagePairWaitsOnlyIfTheEncoderDoesNotKnowIt() throws Exception {
    try (StubHub hub = new StubHub(new TinyEncoder(1).files());
        WeftProcess service =
            serve(EncoderTest.variables(folder, hub), "--encoder", StubHub.MODEL, "--api-port", 0);
        Deployment weft = new Deployment("127.0.0.1:" + port, "", new WeftSerdes())) {
      await().atMost(Deployment.PATIENCE).until(() -> service.log().contains("for mul-mul"));
      List<String[]> words = TinyEncoder.DICTIONARY.stream().map(line -> line.split(" ")).toList();
      List<Pair> pairs =
          IntStream.range(3, words.size() - 2)
              .mapToObj(
                  n ->
                      Pair.of(
                          words.get(n)[0] + " " + words.get(n + 1)[0],
                          words.get(n + 1)[1] + " " + words.get(n)[1]))
              .toList();
      weft.sendAll(pairs);
      weft.readUntil(() -> weft.aligned.size() == pairs.size());
      await()
          .atMost(Deployment.PATIENCE)
          .until(() -> service.log().matches("(?s).*serving model \\w+ for en-de.*"));
      weft.sendTo(0, "unknown words", Pair.of("zork blib quux", "zork blib quux"));
      weft.sendTo(0, "later", CROSSED);
      weft.readUntil(() -> weft.aligned.size() == pairs.size() + 2);

      assertThat(weft.aligned.subList(0, pairs.size()))
          .extracting(EncoderTest::links)
          .containsOnly("0-1 1-0");
      assertThat(weft.aligned.get(pairs.size() + 1))
          .satisfies(
              result -> {
                assertThat(EncoderTest.links(result)).isEqualTo(LINKS);
                assertThat(result.getAbstained()).isEmpty();
                assertThat(service.log()).contains(result.getModelVersion() + " for en-de");
              });
      assertThat(service.get("/metrics").body())
          .contains("stage=\"encoder\"", "weft_pairs_held_total 0.0");
      assertThat(service.log()).doesNotContain("ERROR");
      assertAnswers(service);

      // Pairs that the encoder does not understand get a model first.
      weft.aligned.clear();
      weft.sendAll(
          new Languages("en", "xx"),
          IntStream.range(0, 12)
              .mapToObj(n -> Pair.of("old house " + n, "ωμέγα άλφα " + n))
              .toList());
      weft.readUntil(() -> weft.aligned.size() == 12);
      assertThat(weft.aligned)
          .allSatisfy(
              result ->
                  assertThat(service.log()).contains(result.getModelVersion() + " for en-xx"));
    }
  }

  @Test
  void anInstanceThatLacksTheWeightsHoldsThePairsUntilItHasThem() throws Exception {
    Path encoder = new TinyEncoder(1).saveIn(folder.resolve("tiny"));
    Path model = folder.resolve("m");
    Run.weft(
            "train",
            "--encoder",
            encoder,
            "--source-lang",
            "en",
            "--target-lang",
            "de",
            "--model",
            model)
        .lines();
    Path away = Files.move(encoder, folder.resolve("away"));
    try (WeftProcess service = serve(Map.of("HF_HOME", folder.resolve("empty").toString()));
        Deployment weft = new Deployment("127.0.0.1:" + port, "", new WeftSerdes())) {
      String older = weft.publish(Deployment.train(Deployment.GERMAN, List.of(CROSSED)));
      await()
          .atMost(Deployment.PATIENCE)
          .until(() -> service.log().contains("serving model " + older));
      weft.publish(ModelFolder.load(model).model());
      await()
          .atMost(Deployment.PATIENCE)
          .until(
              () ->
                  service.log().contains("holding the pairs of en-de, as the encoder " + encoder));

      weft.sendTo(0, "held", CROSSED);
      await()
          .atMost(Deployment.PATIENCE)
          .until(
              () -> service.get("/health/ready").body().contains("there is no folder " + encoder));
      weft.readToEnd();
      assertThat(weft.aligned).isEmpty();
      Files.move(away, encoder);
      weft.readUntil(() -> !weft.aligned.isEmpty());

      assertThat(weft.aligned).extracting(EncoderTest::links).containsExactly(LINKS);
      assertThat(weft.aligned.get(0).getModelVersion()).isNotEqualTo(older);
      assertThat(weft.rejected).isEmpty();
    }
  }

  @Test
  void theApiNeedsNoModel() throws Exception {
    try (WeftProcess api =
        new WeftProcess(
            folder,
            Map.of("HF_HOME", folder.toString()),
            "api",
            "--api-port",
            0,
            "--encoder",
            new TinyEncoder(1).saveIn(folder.resolve("tiny")))) {
      assertAnswers(api);
    }
  }
}
