package dev.weft.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocketFactory;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.SslConfigs;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;

/**
 * Sends requests to a registry or its token issuer, with the time-outs, proxy and TLS settings that
 * the properties give. It uses {@link HttpURLConnection}, as the JDK's newer client can turn off
 * the check of host names only for the whole process.
 */
final class RegistryHttp {
  static final ObjectMapper JSON = new ObjectMapper();

  private static final String SSL = RegistryProperties.PREFIX + "ssl.";

  /** Kafka applies these to each connection that it makes, so they are not in its TLS context. */
  private static final Set<String> NOT_IN_A_CONTEXT =
      Set.of(
          SslConfigs.SSL_CIPHER_SUITES_CONFIG,
          SslConfigs.SSL_ENABLED_PROTOCOLS_CONFIG,
          SslConfigs.SSL_ENGINE_FACTORY_CLASS_CONFIG);

  private final Duration connectTimeout;
  private final Duration readTimeout;
  private final @Nullable Proxy proxy;
  private final @Nullable SSLSocketFactory tls;
  private final boolean checksHostNames;

  /** The TLS properties are read only if some request will use TLS. */
  RegistryHttp(RegistryProperties properties, boolean usesTls) {
    connectTimeout = properties.milliseconds("http.connect.timeout.ms", Duration.ofSeconds(5));
    readTimeout = properties.milliseconds("http.read.timeout.ms", Duration.ofSeconds(10));
    proxy = properties.get("proxy.host").map(host -> proxy(host, properties)).orElse(null);
    Map<String, String> ssl = usesTls ? properties.under(SSL) : Map.of();
    tls = ssl.isEmpty() ? null : socketFactory(ssl, properties);
    checksHostNames =
        !Set.of("", "none")
            .contains(ssl.getOrDefault("endpoint.identification.algorithm", "https"));
  }

  private static Proxy proxy(String host, RegistryProperties properties) {
    properties.require("proxy.port", "proxy.host");
    return new Proxy(
        Proxy.Type.HTTP,
        InetSocketAddress.createUnresolved(host, properties.number("proxy.port", 0)));
  }

  /** The properties are Kafka's own, so Kafka reads the stores: JKS, PKCS12 or PEM. */
  private static SSLSocketFactory socketFactory(
      Map<String, String> ssl, RegistryProperties properties) {
    ConfigDef known = new ConfigDef().withClientSslSupport();
    Map<String, String> settings = new HashMap<>();
    ssl.forEach(
        (name, value) -> {
          settings.put("ssl." + name, value);
          if (!known.names().contains("ssl." + name) || NOT_IN_A_CONTEXT.contains("ssl." + name)) {
            properties.ignore(SSL + name);
          }
        });
    try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
      factory.configure(known.parse(settings));
      return factory.sslContext().getSocketFactory();
    } catch (KafkaException e) {
      Throwable root = e;
      while (root.getCause() != null) {
        root = root.getCause();
      }
      throw new IllegalArgumentException(SSL + "* cannot be used: " + root, e);
    }
  }

  /** Checks a URL. Neither it nor the parser's message is repeated: they may hold a password. */
  static URI parse(String url, String what) {
    String problem = what + " must be a URL that starts with http:// or https://";
    try {
      URI uri = new URI(url);
      // A password with an unescaped / would be taken for the port and the path, and be shown.
      if (!url.matches("https?://([^/?#]*@)?([\\w.-]+|\\[[\\w:.%]+])(:\\d+)?([/?][^@]*)?")) {
        throw new IllegalArgumentException(problem);
      }
      return uri;
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(problem);
    }
  }

  /** A GET, or with a body a POST. */
  Answer send(String url, Map<String, String> headers, @Nullable String body) throws IOException {
    URL target = URI.create(url).toURL();
    HttpURLConnection connection =
        (HttpURLConnection)
            (proxy == null ? target.openConnection() : target.openConnection(proxy));
    connection.setConnectTimeout((int) connectTimeout.toMillis());
    connection.setReadTimeout((int) readTimeout.toMillis());
    connection.setInstanceFollowRedirects(false);
    headers.forEach(connection::setRequestProperty);
    if (tls != null && connection instanceof HttpsURLConnection secure) {
      secure.setSSLSocketFactory(tls);
      if (!checksHostNames) {
        secure.setHostnameVerifier((host, session) -> true);
      }
    }
    if (body != null) {
      connection.setDoOutput(true);
      try (OutputStream out = connection.getOutputStream()) {
        out.write(body.getBytes(UTF_8));
      }
    }
    int status = connection.getResponseCode();
    try (InputStream in =
        status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
      return new Answer(status, in == null ? JSON.missingNode() : json(in.readAllBytes()));
    }
  }

  private static JsonNode json(byte[] body) throws IOException {
    try {
      return JSON.readTree(body);
    } catch (JsonProcessingException e) {
      return JSON.missingNode();
    }
  }

  /** Words a failed request, to follow the name of its server. */
  static String describe(IOException failure) {
    return failure instanceof SSLException
        ? "cannot be reached over TLS (" + failure.getMessage() + "); see " + SSL + "*"
        : "cannot be reached (" + failure.getClass().getSimpleName() + ")";
  }

  /** A response; the body is a missing node unless it is JSON. */
  record Answer(int status, JsonNode body) {
    /** Whether the registry itself says that it lacks the thing; a proxy's 404 has no such code. */
    boolean isNotFound() {
      return body.path("error_code").asInt() / 100 == 404;
    }
  }
}
