package dev.weft.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** A client for the Confluent schema registry API. It caches what it learns and is thread-safe. */
public final class SchemaRegistry {
  private static final Duration TIMEOUT = Duration.ofSeconds(5);
  private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
  private static final ObjectMapper JSON = new ObjectMapper();

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT).build();
  private final Map<String, Schema> schemasByPath = new ConcurrentHashMap<>();
  private final Map<String, Integer> idsBySubject = new ConcurrentHashMap<>();
  private final String url;
  private final @Nullable String credentials;

  /**
   * Makes a client; no request is sent until one is needed.
   *
   * @param url the root of the API; it may carry {@code user:password@}
   * @param credentials {@code user:password} for basic authentication, or null
   */
  public SchemaRegistry(String url, @Nullable String credentials) {
    URI uri = parse(url);
    this.credentials = credentials != null ? credentials : uri.getUserInfo();
    this.url =
        (uri.getScheme() + "://" + uri.getRawAuthority().replaceFirst(".*@", "") + uri.getRawPath())
            .replaceFirst("/+$", "");
  }

  private static URI parse(String url) {
    // Neither the URL nor the parser's message is repeated: they may hold a password.
    String problem = "the schema registry must be a URL that starts with http:// or https://";
    try {
      URI uri = new URI(url);
      if (uri.getHost() == null || !url.matches("https?://.+")) {
        throw new IllegalArgumentException(problem);
      }
      return uri;
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(problem);
    }
  }

  Schema byId(int id) {
    return schemasByPath.computeIfAbsent("/schemas/ids/" + id, this::fetch);
  }

  Schema byGuid(UUID guid) {
    return schemasByPath.computeIfAbsent("/schemas/guids/" + guid, this::fetch);
  }

  /** The id of a topic's value schema, which is registered unless the registry has it. */
  int idOf(String topic, Schema schema) {
    return idsBySubject.computeIfAbsent(topic + "-value", subject -> register(subject, schema));
  }

  private Schema fetch(String path) {
    Answer answer = send(request(path).GET());
    if (answer.body().path("error_code").asInt() / 100 == 404 || refusesOnlyThis(answer)) {
      throw UndecodableException.unknownSchema("the schema registry has nothing at " + path);
    }
    String text = field(answer, "schema").asText();
    try {
      return new Schema.Parser().parse(text);
    } catch (RuntimeException e) {
      throw UndecodableException.unknownSchema(path + " is not a self-contained Avro schema");
    }
  }

  /**
   * An error without the registry's own code may come from a proxy or a wrong base path. If the
   * registry answers another request, the record is to blame and must not hold up its partition.
   */
  private boolean refusesOnlyThis(Answer answer) {
    return List.of(400, 404, 405, 422).contains(answer.status())
        && send(request("/subjects").GET()).body().isArray();
  }

  private int register(String subject, Schema schema) {
    // Java's string hints are no part of the contract, and would make a second version of the
    // .avsc.
    String text =
        schema
            .toString()
            .replace("{\"type\":\"string\",\"avro.java.string\":\"String\"}", "\"string\"")
            .replace(",\"avro.java.string\":\"String\"", "");
    var body =
        HttpRequest.BodyPublishers.ofString(JSON.createObjectNode().put("schema", text).toString());
    Answer answer = send(request("/subjects/" + subject + "/versions").POST(body));
    if (answer.status() == 403) {
      // An account that may only read can still use a schema that someone else registered.
      answer = send(request("/subjects/" + subject).POST(body));
    }
    return field(answer, "id").asInt();
  }

  private HttpRequest.Builder request(String path) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + path))
            .timeout(TIMEOUT)
            .header("Accept", MEDIA_TYPE + ", application/json")
            .header("Content-Type", MEDIA_TYPE);
    if (credentials != null) {
      request.header(
          "Authorization",
          "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8)));
    }
    return request;
  }

  private Answer send(HttpRequest.Builder request) {
    try {
      HttpResponse<String> response =
          http.send(request.build(), HttpResponse.BodyHandlers.ofString());
      return new Answer(response.statusCode(), json(response.body()));
    } catch (IOException e) {
      throw unavailable("cannot be reached (" + e.getClass().getSimpleName() + ")");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw unavailable("was not waited for");
    }
  }

  private static JsonNode json(String body) {
    try {
      return JSON.readTree(body);
    } catch (JsonProcessingException e) {
      return JSON.missingNode();
    }
  }

  private JsonNode field(Answer answer, String name) {
    if (answer.status() == 401 || answer.status() == 403) {
      throw unavailable("refused the credentials (HTTP " + answer.status() + ")");
    }
    if (answer.status() != 200 || !answer.body().hasNonNull(name)) {
      throw unavailable(
          ("answered HTTP " + answer.status() + " " + answer.body().path("message").asText())
              .strip());
    }
    return answer.body().get(name);
  }

  private RegistryUnavailableException unavailable(String why) {
    return new RegistryUnavailableException("the schema registry at " + url + " " + why);
  }

  private record Answer(int status, JsonNode body) {}
}
