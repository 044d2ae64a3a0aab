package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.text.Tokenizer;
import dev.weft.server.api.ApiClient;
import dev.weft.server.api.ApiLimits;
import dev.weft.server.api.ApiServer;
import dev.weft.server.api.ServedModels;
import dev.weft.store.ModelFolder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The API beside the commands. The module server has its other tests. */
class ApiCommandTest extends WithModel {
  private ApiServer server;
  private ApiClient api;

  private void start() throws IOException {
    server =
        new ApiServer(
            new ApiServer.Settings(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                null,
                ApiLimits.of(2, 450 << 20),
                Tokenizer.SPACES,
                1000),
            new ServedModels.Saved(List.of(ModelFolder.load(MODEL))),
            null);
    api = new ApiClient(server.port());
  }

  @AfterEach
  void stop() {
    Optional.ofNullable(server).ifPresent(ApiServer::close);
  }

  @ParameterizedTest
  @ValueSource(strings = {"align", "transfer"})
  void answersAsTheCommandDoes(String command) throws Exception {
    start();
    List<String> records =
        new ArrayList<>(
            Deployment.SAMPLE.stream()
                .limit(70)
                .map(
                    pair ->
                        ApiClient.JSON
                            .createObjectNode()
                            .put(
                                "source",
                                pair.source().replaceFirst("(\\w+) (\\w+)", "$1 <b>$2</b>"))
                            .put("target", pair.target())
                            .toString())
                .toList());
    records.add(
        "{\"id\": \"x\", \"source\": \"the dog\", \"target\": \"der Hund\", \"metadata\": {\"a\": \"b\"}, \"sourceLabels\": [{\"label\": \"PET\", \"start\": 4, \"end\": 7}]}");
    List<String> expected =
        Run.weft(
                command,
                "--model",
                MODEL,
                "-i",
                Files.write(folder.resolve("in.jsonl"), records),
                "--output-format",
                "jsonl")
            .lines();
    assertThat(api.send("/v1/" + command, records.toString()).body())
        .isEqualTo("[" + String.join(",", expected) + "]");
    assertThat(api.call(200, "/v1/" + command, records.get(0)))
        .isEqualTo(ApiClient.JSON.readTree(expected.get(0)));
    assertThat(api.call(200, "/v1/" + command, records.get(70)).at("/targetLabels/0/end").asInt())
        .isEqualTo(8);
  }

  @Test
  void refusesWrongCallsBeforeItListens() {
    Run.weft("api", "--model", MODEL, "--api-host", "0.0.0.0").failsWith(2, "needs a bearer token");
    Run.weft("api", "--model", MODEL, MODEL).failsWith(2, "two models are for en-de");
    Run.weft("api").failsWith(2, "give either --model");
    Run.weft("serve", "--api-port", 9464, "--data-dir", folder).failsWith(2, "port of the metrics");
  }

  @Test
  void keepsTheReleasedRoutes() throws IOException {
    start();

    assertThat(server.routes()).containsAll(ReleasedSurfaceTest.released("api-routes.txt"));
  }
}
