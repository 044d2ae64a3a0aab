package dev.weft.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.util.Base64;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.jspecify.annotations.Nullable;

/** The headers by which a registry knows its client: basic, a fixed token, or an OAuth token. */
final class RegistryLogin {
  static final String ISSUER = "bearer.auth.issuer.endpoint.url";
  static final String USER_INFO = "basic.auth.user.info";

  private static final String BASIC_SOURCE = "basic.auth.credentials.source";
  private static final String BEARER_SOURCE = "bearer.auth.credentials.source";
  private static final String TOKEN = "bearer.auth.token";
  private static final String AUTHORIZATION = "Authorization";

  private final Map<String, String> fixed = new HashMap<>();
  private @Nullable OAuthTokens tokens;

  /** A source that is not named is taken from the credentials that are given. */
  RegistryLogin(RegistryProperties properties, RegistryHttp http) {
    fixed.putAll(properties.under("request.header."));
    fixed.putAll(properties.under(RegistryProperties.PREFIX + "request.header."));
    Optional<String> basic = properties.get(BASIC_SOURCE);
    Optional<String> bearer = properties.get(BEARER_SOURCE);
    if (basic.isPresent() && bearer.isPresent()) {
      throw new IllegalArgumentException(
          "set only one of " + BASIC_SOURCE + " and " + BEARER_SOURCE);
    }
    if (basic.isPresent()) {
      basic(basic.get(), properties);
    } else if (bearer.isPresent()) {
      bearer(bearer.get(), properties, http);
    } else if (properties.get(USER_INFO).isPresent()) {
      basic("USER_INFO", properties);
    } else if (properties.get(TOKEN).isPresent()) {
      bearer("STATIC_TOKEN", properties, http);
    } else if (properties.get(ISSUER).isPresent()) {
      bearer("OAUTHBEARER", properties, http);
    }
  }

  private void basic(String source, RegistryProperties properties) {
    String because = BASIC_SOURCE + "=" + source;
    switch (source.toUpperCase(Locale.ROOT)) {
      case "URL" -> {}
      case "USER_INFO" -> fixed.put(AUTHORIZATION, basic(properties.require(USER_INFO, because)));
      case "SASL_INHERIT" -> {
        Function<String, Optional<String>> login = kafkaLogin(properties, because);
        fixed.put(
            AUTHORIZATION,
            basic(option(login, "username", because) + ":" + option(login, "password", because)));
      }
      default ->
          throw new IllegalArgumentException(
              BASIC_SOURCE + " must be URL, USER_INFO or SASL_INHERIT");
    }
  }

  static String basic(String userAndPassword) {
    return "Basic " + Base64.getEncoder().encodeToString(userAndPassword.getBytes(UTF_8));
  }

  private void bearer(String source, RegistryProperties properties, RegistryHttp http) {
    String because = BEARER_SOURCE + "=" + source;
    Optional<String> pool = properties.get("bearer.auth.identity.pool.id");
    switch (source.toUpperCase(Locale.ROOT)) {
      case "STATIC_TOKEN" ->
          fixed.put(AUTHORIZATION, "Bearer " + properties.require(TOKEN, because));
      case "OAUTHBEARER" ->
          tokens =
              new OAuthTokens(
                  properties.require(ISSUER, because),
                  properties.require("bearer.auth.client.id", because),
                  properties.require("bearer.auth.client.secret", because),
                  properties.get("bearer.auth.scope"),
                  properties,
                  http);
      case "SASL_OAUTHBEARER_INHERIT" -> {
        Function<String, Optional<String>> login = kafkaLogin(properties, because);
        pool = pool.or(() -> login.apply("extension_identityPoolId"));
        tokens =
            new OAuthTokens(
                properties
                    .get(ISSUER)
                    .orElseGet(
                        () ->
                            properties.require(
                                SaslConfigs.SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL, because)),
                properties
                    .get("bearer.auth.client.id")
                    .orElseGet(() -> option(login, "clientId", because)),
                properties
                    .get("bearer.auth.client.secret")
                    .orElseGet(() -> option(login, "clientSecret", because)),
                properties.get("bearer.auth.scope").or(() -> login.apply("scope")),
                properties,
                http);
      }
      default ->
          throw new IllegalArgumentException(
              BEARER_SOURCE + " must be STATIC_TOKEN, OAUTHBEARER or SASL_OAUTHBEARER_INHERIT");
    }
    pool.ifPresent(id -> fixed.put("Confluent-Identity-Pool-Id", id));
    properties
        .get("bearer.auth.logical.cluster")
        .ifPresent(id -> fixed.put("target-sr-cluster", id));
  }

  /** The options of the login that Kafka's clients use. */
  private static Function<String, Optional<String>> kafkaLogin(
      RegistryProperties properties, String because) {
    Password text = new Password(properties.require(SaslConfigs.SASL_JAAS_CONFIG, because));
    try {
      Map<String, ?> options =
          JaasContext.loadClientContext(Map.of(SaslConfigs.SASL_JAAS_CONFIG, text))
              .configurationEntries()
              .get(0)
              .getOptions();
      return name -> Optional.ofNullable(options.get(name)).map(Object::toString);
    } catch (IllegalArgumentException | KafkaException e) {
      // Kafka's message quotes a piece of the login, which may be the password.
      throw new IllegalArgumentException(SaslConfigs.SASL_JAAS_CONFIG + " is malformed");
    }
  }

  private static String option(
      Function<String, Optional<String>> login, String name, String because) {
    return login
        .apply(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    because + " needs " + name + " in " + SaslConfigs.SASL_JAAS_CONFIG));
  }

  /** The headers for one server. Credentials in its URL serve when there are no others. */
  Map<String, String> headers(URI server) {
    Map<String, String> headers = new HashMap<>(fixed);
    if (tokens != null) {
      headers.put(AUTHORIZATION, "Bearer " + tokens.current());
    } else if (server.getAuthority().contains("@")) {
      String authority = server.getAuthority();
      headers.putIfAbsent(AUTHORIZATION, basic(authority.substring(0, authority.lastIndexOf('@'))));
    }
    return headers;
  }

  /** Drops a token that the registry no longer takes. Returns whether a new one can be had. */
  boolean renew() {
    if (tokens != null) {
      tokens.forget();
    }
    return tokens != null;
  }
}
