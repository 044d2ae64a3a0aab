package dev.weft.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** Access tokens from OAuth's client credentials grant (RFC 6749, section 4.4). Thread-safe. */
final class OAuthTokens {
  /** For an issuer that does not say. A token that expires sooner is renewed when it is refused. */
  private static final long ASSUMED_LIFETIME_SECONDS = 3600;

  private final URI issuer;
  private final Map<String, String> headers;
  private final String form;
  private final Duration margin;
  private final RegistryHttp http;
  private String token = "";
  private Instant renewAt = Instant.MIN;

  OAuthTokens(
      String issuer,
      String client,
      String secret,
      Optional<String> scope,
      RegistryProperties properties,
      RegistryHttp http) {
    this.issuer = RegistryHttp.parse(issuer, "the token issuer");
    this.http = http;
    headers =
        Map.of(
            "Authorization", RegistryLogin.basic(client + ":" + secret),
            "Accept", "application/json",
            "Content-Type", "application/x-www-form-urlencoded");
    form =
        "grant_type=client_credentials"
            + scope.map(name -> "&scope=" + URLEncoder.encode(name, UTF_8)).orElse("");
    margin = Duration.ofSeconds(properties.number("bearer.auth.cache.expiry.buffer.seconds", 300));
  }

  synchronized String current() {
    if (!Instant.now().isBefore(renewAt)) {
      RegistryHttp.Answer answer = request();
      Duration lifetime =
          Duration.ofSeconds(answer.body().path("expires_in").asLong(ASSUMED_LIFETIME_SECONDS));
      token = answer.body().get("access_token").asText();
      renewAt =
          Instant.now()
              .plus(
                  lifetime.compareTo(margin) > 0 ? lifetime.minus(margin) : lifetime.dividedBy(2));
    }
    return token;
  }

  synchronized void forget() {
    renewAt = Instant.MIN;
  }

  private RegistryHttp.Answer request() {
    String who = "the schema registry's token issuer at " + issuer.getHost() + " ";
    try {
      RegistryHttp.Answer answer = http.send(issuer.toString(), headers, form);
      if (answer.status() != 200 || !answer.body().hasNonNull("access_token")) {
        throw new RegistryUnavailableException(
            (who
                    + "gave no token: HTTP "
                    + answer.status()
                    + " "
                    + answer.body().path("error").asText())
                .strip());
      }
      return answer;
    } catch (IOException e) {
      throw new RegistryUnavailableException(who + RegistryHttp.describe(e));
    }
  }
}
