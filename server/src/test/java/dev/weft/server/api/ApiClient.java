package dev.weft.server.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** Calls an API, and holds every answer to its OpenAPI document. */
public record ApiClient(int port) {
  public static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public String url(String path) {
    return "http://127.0.0.1:" + port + path;
  }

  public JsonNode document() throws IOException, InterruptedException {
    return JSON.readTree(send("/openapi.json", null).body());
  }

  /** A POST, or without a body a GET. */
  public HttpResponse<String> send(String path, String body, String... headers)
      throws IOException, InterruptedException {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url(path)));
    if (headers.length > 0) {
      request.headers(headers);
    }
    return HTTP.send(
        (body == null ? request : request.POST(HttpRequest.BodyPublishers.ofString(body))).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  public JsonNode call(int status, String path, String body, String... headers)
      throws IOException, InterruptedException {
    HttpResponse<String> response = send(path, body, headers);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
    JsonNode document = document();
    JsonNode described =
        document
            .path("paths")
            .path(path)
            .path(body == null ? "get" : "post")
            .path("responses")
            .path(String.valueOf(status));
    described =
        described.has("$ref")
            ? document.at(described.get("$ref").asText().substring(1))
            : described;
    ObjectNode schema = described.at("/content/application~1json/schema").require().deepCopy();
    schema.set("components", document.get("components"));
    JsonNode answer = JSON.readTree(response.body());
    assertThat(
            JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(schema)
                .validate(answer))
        .isEmpty();
    return answer;
  }

  public String refusal(int status, String path, String body, String... headers)
      throws IOException, InterruptedException {
    return call(status, path, body, headers).at("/error/code").asText();
  }
}
