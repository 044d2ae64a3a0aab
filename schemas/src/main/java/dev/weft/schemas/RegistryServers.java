package dev.weft.schemas;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The servers of one registry. Requests stay with the one that last answered. Thread-safe. */
final class RegistryServers {
  private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";

  private final List<URI> servers;
  private final RegistryHttp http;
  private final RegistryLogin login;
  private volatile int current;

  RegistryServers(RegistryProperties properties) {
    servers =
        Stream.of(properties.get("url").orElse("").split("\\s*,\\s*(?=https?://)", -1))
            .map(url -> RegistryHttp.parse(url, "the schema registry"))
            .toList();
    http =
        new RegistryHttp(
            properties, servers.stream().anyMatch(server -> server.getScheme().equals("https")));
    login = new RegistryLogin(properties, http);
    if (properties.flag("url.randomize", false)) {
      current = ThreadLocalRandom.current().nextInt(servers.size());
    }
  }

  RegistryHttp.Answer get(String path) {
    return send(path, null);
  }

  RegistryHttp.Answer post(String path, String json) {
    return send(path, json);
  }

  private RegistryHttp.Answer send(String path, @Nullable String body) {
    List<String> failures = new ArrayList<>();
    int first = current;
    for (int tried = 0; tried < servers.size(); tried++) {
      int next = (first + tried) % servers.size();
      URI server = servers.get(next);
      try {
        RegistryHttp.Answer answer = send(server, path, body);
        if (answer.status() == 401 && login.renew()) {
          answer = send(server, path, body);
        }
        if (answer.status() < 500 && answer.status() != 408 && answer.status() != 429) {
          current = next;
          return answer;
        }
        failures.add(root(server) + " " + describe(answer));
      } catch (IOException e) {
        failures.add(root(server) + " " + RegistryHttp.describe(e));
      }
    }
    throw new RegistryUnavailableException(
        "the schema registry at " + String.join(", and at ", failures));
  }

  private RegistryHttp.Answer send(URI server, String path, @Nullable String body)
      throws IOException {
    Map<String, String> headers = login.headers(server);
    headers.put("Accept", MEDIA_TYPE + ", application/json");
    headers.put("Content-Type", MEDIA_TYPE);
    return http.send(root(server) + path, headers, body);
  }

  /** Without the credentials, so that it can be shown. */
  private static String root(URI server) {
    return (server.getScheme()
            + "://"
            + server.getRawAuthority().replaceFirst(".*@", "")
            + server.getRawPath())
        .replaceFirst("/+$", "");
  }

  private static String describe(RegistryHttp.Answer answer) {
    return answer.status() == 401 || answer.status() == 403
        ? "refused the credentials (HTTP " + answer.status() + ")"
        : ("answered HTTP " + answer.status() + " " + answer.body().path("message").asText())
            .strip();
  }

  /** For an answer that no record is to blame for. */
  RegistryUnavailableException unavailable(RegistryHttp.Answer answer) {
    return unavailable(describe(answer));
  }

  RegistryUnavailableException unavailable(String why) {
    return new RegistryUnavailableException(
        "the schema registry at " + root(servers.get(current)) + " " + why);
  }
}
