package dev.weft.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.avro.AlignedPair;
import dev.weft.avro.DocumentPair;
import dev.weft.avro.LabelledSpan;
import dev.weft.avro.Link;
import dev.weft.avro.SentencePair;
import dev.weft.avro.Token;
import dev.weft.formats.Sample;
import dev.weft.store.ModelFile;
import dev.weft.store.VersionedModel;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ApiTest {
  private static final String DOG =
      "{\"source\": \"The dog is old .\", \"target\": \"Der Hund ist alt .\"}";

  private static final long HEAP = 450 << 20;

  private ApiServer server;
  private ApiClient api;

  private void start(String token, ApiLimits limits, ServedModels models) throws IOException {
    server =
        new ApiServer(
            new ApiServer.Settings(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                token,
                limits,
                Tokenizer.SPACES,
                1000),
            models,
            null);
    api = new ApiClient(server.port());
  }

  private void start() throws IOException {
    start(null, ApiLimits.of(2, HEAP), sample());
  }

  private static ServedModels sample() {
    return new ServedModels.Saved(
        List.of(new VersionedModel(Sample.MODEL, ModelFile.versionOf(Sample.MODEL))));
  }

  @AfterEach
  void stop() {
    Optional.ofNullable(server).ifPresent(ApiServer::close);
  }

  @Test
  void theDocumentHasEveryRouteAndEveryFieldAndItsExamplesWork() throws Exception {
    start();
    JsonNode document = api.document();
    List<String> described = new ArrayList<>();
    for (Map.Entry<String, JsonNode> path : document.get("paths").properties()) {
      String method = path.getValue().fieldNames().next();
      described.add(method.toUpperCase(Locale.ROOT) + " " + path.getKey());
      api.call(
          path.getKey().endsWith("status") ? 404 : 200,
          path.getKey(),
          method.equals("get") ? null : path.getValue().findValue("example").toString());
    }

    assertThat(server.routes()).filteredOn(route -> route.contains("/v1/")).isEqualTo(described);
    Stream.of(
            SentencePair.getClassSchema(),
            AlignedPair.getClassSchema(),
            DocumentPair.getClassSchema(),
            LabelledSpan.getClassSchema(),
            Token.getClassSchema(),
            Link.getClassSchema())
        .forEach(
            record ->
                assertThat(
                        document
                            .at("/components/schemas/" + record.getName() + "/properties")
                            .fieldNames())
                    .toIterable()
                    .containsExactlyElementsOf(
                        record.getFields().stream().map(Schema.Field::name).toList()));
  }

  @Test
  void pairsTheSentencesOfTwoDocumentsWithOrWithoutAModel() throws Exception {
    start();
    String documents =
        "{%s\"source\": \"The dog is old. We have bought a new car.\", \"target\": %s}";
    String list = "[\"Der Hund ist alt.\", \"Wir haben ein neues Auto gekauft.\"]";
    for (String languages : List.of("", "\"sourceLang\": \"en\", \"targetLang\": \"lb\", ")) {
      JsonNode answer = api.call(200, "/v1/sentences", documents.formatted(languages, list));
      assertThat(answer.get("groups").findValuesAsText("target"))
          .containsExactly("Der Hund ist alt.", "Wir haben ein neues Auto gekauft.");
      assertThat(answer.at("/groups/1/sourceStart").asInt()).isEqualTo(16);
    }

    assertThat(api.refusal(422, "/v1/sentences", documents.formatted("", "\" \"")))
        .isEqualTo("empty_side");
    assertThat(
            api.refusal(
                422, "/v1/sentences", documents.formatted("\"sourceFormat\": \"pdf\", ", list)))
        .isEqualTo("invalid_document");
    assertThat(
            api.refusal(
                413, "/v1/sentences", documents.formatted("", '"' + "Ja! ".repeat(1001) + '"')))
        .isEqualTo("too_much_work");
    assertThat(api.refusal(400, "/v1/sentences", "[]")).isEqualTo("invalid_record");
  }

  @Test
  void saysWhatIsWrongWithARequest() throws Exception {
    start();
    assertThat(api.refusal(400, "/v1/align", "{\"source\": ")).isEqualTo("invalid_json");
    assertThat(api.refusal(400, "/v1/align", "")).isEqualTo("invalid_json");
    assertThat(api.refusal(400, "/v1/align", "{\"source\": \"a\"}")).isEqualTo("invalid_record");
    assertThat(api.refusal(422, "/v1/align", DOG.replace("Der Hund ist alt .", "")))
        .isEqualTo("empty_side");
    assertThat(api.refusal(404, "/v1/align", DOG.replace("{", "{\"targetLang\": \"fr\", ")))
        .isEqualTo("no_model");
    assertThat(api.refusal(415, "/v1/align", DOG, "Content-Encoding", "gzip"))
        .isEqualTo("compressed");
    assertThat(api.refusal(413, "/v1/align", " ".repeat(5 << 20))).isEqualTo("too_large");
    assertThat(api.refusal(413, "/v1/align", Collections.nCopies(1001, DOG).toString()))
        .isEqualTo("too_many_pairs");
    assertThat(
            api.refusal(
                413,
                "/v1/align",
                Collections.nCopies(5, DOG.replace(".", "a ".repeat(900))).toString()))
        .isEqualTo("too_much_work");
    assertThat(api.send("/v1/align", null).statusCode()).isEqualTo(405);
    assertThat(api.send("/metrics", null).statusCode()).isEqualTo(404);
    JsonNode batch =
        api.call(
            200,
            "/v1/align",
            "[7, "
                + DOG.replace("{", "{\"sourceLang\": \"eng_Latn\", \"targetLang\": \"de-AT\", ")
                + "]");
    assertThat(batch.at("/0/error/code").asText()).isEqualTo("invalid_record");
    assertThat(batch.at("/1/links")).hasSize(5);
    try (Socket client = open("GET /v1/models HTTP/1.1\r\nHost: elsewhere.example\r\n\r\n")) {
      assertThat(statusOf(client)).isEqualTo("403");
    }
  }

  @Test
  void asksForItsToken() throws Exception {
    start("secret", ApiLimits.of(1, HEAP), sample());
    api.call(401, "/v1/align", DOG);
    api.call(401, "/v1/models", null, "Authorization", "Bearer secreT");
    api.call(200, "/v1/align", DOG, "Authorization", "Bearer secret");
  }

  @Test
  void turnsRequestsAwayWhileItIsFullAndDropsASlowOne() throws Exception {
    start(null, new ApiLimits(1, 1, Duration.ofSeconds(2), HEAP), sample());
    try (Socket slow =
        open(
            "POST /v1/align HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\nContent-Length: 9\r\n\r\n")) {
      assertThat(statusOf(slow)).isEqualTo("100");
      HttpResponse<String> refused = api.send("/v1/align", DOG);
      assertThat(refused.statusCode()).isEqualTo(429);
      assertThat(refused.headers().firstValue("Retry-After")).contains("1");
      assertThat(statusOf(slow)).isEqualTo("408");
    }
    await().until(() -> api.send("/v1/align", DOG).statusCode() == 200);
  }

  @Test
  void givesUpOnWorkThatFindsNoCore() throws Exception {
    start(null, new ApiLimits(4, 0, Duration.ofMillis(300), HEAP), sample());
    assertThat(api.refusal(503, "/v1/align", DOG)).isEqualTo("timed_out");
  }

  @Test
  void refusesWhatCanNeverFitItsHeapAndGivesBackWhatARequestHeld() throws Exception {
    start(null, ApiLimits.of(2, 24 << 20), sample());
    String large = DOG.replace(".", "a ".repeat(500));
    assertThat(api.refusal(413, "/v1/align", large)).isEqualTo("too_much_memory");
    assertThat(api.call(200, "/v1/align", List.of(large, DOG).toString()).at("/1/links"))
        .hasSize(5);
    assertThat(api.refusal(413, "/v1/align", DOG + " ".repeat(200_000)))
        .isEqualTo("too_much_memory");
    for (int n = 0; n < 5; n++) {
      api.call(200, "/v1/align", DOG + " ".repeat(100_000));
      api.call(400, "/v1/align", "{}" + " ".repeat(100_000));
    }
  }

  private Socket open(String request) throws IOException {
    Socket client = new Socket(InetAddress.getLoopbackAddress(), server.port());
    client.getOutputStream().write(request.getBytes(UTF_8));
    return client;
  }

  private static String statusOf(Socket client) throws IOException {
    return new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8))
        .readLine()
        .split(" ", -1)[1];
  }
}
