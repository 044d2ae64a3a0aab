package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.server.api.ApiClient;
import dev.weft.store.ModelFolder;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The API of a running service, and that of a follower of its models. */
class ApiIT extends WithModel {
  private static final String DOG =
      "{\"source\": \"The <b>dog</b> is old.\", \"target\": \"Der Hund ist alt.\"}";

  @Test
  void aSmallHeapAnswersEveryRequestWithinTheLimitsOrSaysWhyNot() throws Exception {
    String toc =
        IntStream.range(0, 100)
            .mapToObj(n -> "Chapter" + ".".repeat(80) + " " + n)
            .collect(Collectors.joining(" "));
    String labelled =
        "{\"source\": \"%s\", \"target\": \"%s\", \"sourceLabels\": [{\"label\": \"b\", \"start\": 0, \"end\": 7}]}"
            .formatted(toc, toc);
    String longest =
        "{\"source\": \"%s\", \"target\": \"%s\"}"
            .formatted("the dog ".repeat(500), "der Hund ".repeat(500));
    String objects = "{},".repeat(690_000) + "{}";
    ExecutorService clients = Executors.newFixedThreadPool(16);
    try (WeftProcess server =
        new WeftProcess(
            folder,
            Map.of("_JAVA_OPTIONS", "-Xmx512m"),
            "api",
            "--model",
            MODEL,
            "--port",
            0,
            "--threads",
            8)) {
      ApiClient api = server.api();
      assertThat(api.call(200, "/v1/align", labelled).at("/targetLabels/0/end").asInt())
          .isEqualTo(7);
      for (String body :
          List.of(
              Collections.nCopies(3, longest).toString(),
              "[" + objects + "]",
              "{\"a\": [" + objects + "]}",
              longest.replace("the dog", ".".repeat(3500)))) {
        Callable<Integer> call = () -> api.send("/v1/transfer", body).statusCode();
        for (Future<Integer> status : clients.invokeAll(Collections.nCopies(16, call))) {
          assertThat(status.get()).isIn(200, 400, 413, 422, 429, 503);
        }
      }
      assertThat(server.log()).doesNotContain("ERROR");
    } finally {
      clients.shutdown();
    }
  }

  @Test
  void servesTheLiveModelsAndShowsTheService() throws Exception {
    int port = WeftProcess.freePort();
    List<String> cluster = List.of("--bootstrap-servers", "127.0.0.1:" + port);
    try (WeftProcess service =
        new WeftProcess(
            folder,
            Map.of(),
            "serve",
            "--port",
            port,
            "--api-port",
            0,
            "--http-port",
            0,
            "--data-dir",
            folder.resolve("data"))) {
      ApiClient own = service.api();
      await().atMost(Deployment.PATIENCE).until(service::isReady);
      assertThat(service.get("/v1/models").statusCode()).isEqualTo(404);
      assertThat(own.refusal(404, "/v1/transfer", DOG)).isEqualTo("no_model");
      try (WeftProcess follower = new WeftProcess(folder, Map.of(), "api", "--port", 0, cluster)) {
        ApiClient other = follower.api();
        Run.weft(
                "train",
                "-i",
                file("few", "the dog ||| der Hund\n"),
                "--source-lang",
                "en",
                "--target-lang",
                "de",
                "--model",
                folder.resolve("small"))
            .lines();
        for (Path model : List.of(folder.resolve("small"), MODEL)) {
          Run.weft("models", "publish", "--model", model, cluster).lines();
          String version = ModelFolder.load(model).version();
          await()
              .atMost(Deployment.PATIENCE)
              .until(
                  () ->
                      own.send("/v1/transfer", DOG).body().contains(version)
                          && other.send("/v1/transfer", DOG).body().contains(version));
        }
        assertThat(other.call(200, "/v1/transfer", DOG).get("tagged").asText())
            .isEqualTo("Der <b>Hund</b> ist alt.");
      }

      String record =
          "{\"sourceLang\": \"en\", \"targetLang\": \"de\", \"source\": \"<img/src=x> the dog\", \"target\": \"der Hund\", \"sourceLabels\": [{\"label\": \"PET\", \"start\": 16, \"end\": 19}]}\n";
      Run.weft("send", "-i", file("in.jsonl", record + record.replace("\"de\"", "\"fr\"")), cluster)
          .lines();
      await()
          .atMost(Deployment.PATIENCE)
          .untilAsserted(
              () -> {
                JsonNode status = own.call(200, "/v1/status", null);
                assertThat(status.at("/languages/0/aligned").asInt()).isOne();
                assertThat(
                        status.at("/languages/1/waiting").asInt()
                            + status.at("/languages/2/aligned").asInt())
                    .isOne();
                assertThat(status.get("recent").findValue("targetLabels").at("/0/label").asText())
                    .isEqualTo("PET");
              });

      assertThat(own.send("/", null).headers().firstValue("Content-Security-Policy").orElseThrow())
          .startsWith("default-src 'none'");
    }
  }
}
