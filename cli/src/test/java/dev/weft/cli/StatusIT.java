package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.schemas.WeftSerdes;
import dev.weft.server.api.ApiClient;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** {@code weft status} beside a stand-alone service with its defaults. */
class StatusIT extends Folder {
  @Test
  void showsWhatAConsumerWouldFindAndTheApiShowsTheSame() throws Exception {
    int port = WeftProcess.freePort();
    int controller = WeftProcess.freePort();
    try (WeftProcess service =
        new WeftProcess(
            folder,
            Map.of(),
            "serve",
            "--port",
            port,
            "--controller-port",
            controller,
            "--api-port",
            0,
            "--http-port",
            0,
            "--source-lang",
            "en",
            "--target-lang",
            "de",
            "--data-dir",
            folder.resolve("data"))) {
      ApiClient api = service.api();
      new Socket(InetAddress.getLoopbackAddress(), controller).close();
      try (Deployment weft = new Deployment("127.0.0.1:" + port, "", new WeftSerdes())) {
        weft.sendAll(Deployment.SAMPLE);
        weft.sendAll(new Languages("en", "fr"), Deployment.SAMPLE.subList(0, 3));
        weft.send("blank", Deployment.GERMAN, Pair.of("Größe \u001b[2J", " ")).get();
        weft.sendRaw("bytes", "not a record".getBytes(UTF_8)).get();
        weft.readUntil(() -> weft.aligned.size() == 241 && weft.rejected.size() == 2);
        String version = weft.aligned.get(0).getModelVersion();

        await()
            .atMost(Deployment.PATIENCE)
            .untilAsserted(
                () ->
                    assertThat(Run.weft("status", weft.options()).out())
                        .containsPattern("en-de +" + version + " +default +241 ")
                        .contains(
                            "lag         0 input",
                            "3 pairs for a model, 0 to be learnt",
                            "published: " + version,
                            "1  empty_side",
                            "1  undecodable",
                            "Größe  [2J |||",
                            "not a record"));

        JsonNode command =
            ApiClient.JSON.readTree(Run.weft("status", weft.options(), "--json").out());
        assertThat(command.at("/rates/0/rate").asDouble()).isEqualTo(4.02);
        assertThat(command.get("aligning").asBoolean() && command.get("retraining").asBoolean())
            .isTrue();
        JsonNode served = api.call(200, "/v1/status", null);
        for (String field :
            List.of("models", "lag", "waiting", "rounds", "rejects", "recordVersion")) {
          assertThat(served.required(field)).isEqualTo(command.get(field));
        }
      }
    }
  }
}
