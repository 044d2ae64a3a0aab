package dev.weft.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import dev.weft.avro.SentencePair;
import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegistryConnectionTest extends WithRegistry {
  @BeforeEach
  void knowEveryId() {
    registry.replies = request -> new StubServer.Reply(200, Map.of("schema", TWO_FIELDS));
  }

  private static String basic(String credentials) {
    return "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
  }

  private String authorization(String... properties) {
    read(client(properties), 1);
    return registry.last().header().apply("Authorization");
  }

  @Test
  void goesOnToTheNextUrlAndStaysThere() throws IOException {
    try (StubServer failing = new StubServer()) {
      failing.replies = request -> new StubServer.Reply(503, Map.of());
      StubServer gone = new StubServer();
      gone.close();
      Serde<SentencePair> client =
          client("schema.registry.url=" + gone.url() + "," + failing.url() + ", " + registry.url());
      assertThat(List.of(read(client, 1), read(client, 2)))
          .extracting(SentencePair::getSource)
          .containsOnly("s");
      assertThat(failing.requests).hasSize(1);
    }
  }

  @Test
  void takesBasicCredentialsFromEachSource() {
    assertThat(authorization("basic.auth.user.info=a:b")).isEqualTo(basic("a:b"));
    assertThat(authorization("schema.registry.url=" + registry.url().replace("//", "//c:d%40e@")))
        .isEqualTo(basic("c:d@e"));
    assertThat(
            authorization(
                "basic.auth.credentials.source=SASL_INHERIT",
                "sasl.jaas.config=Module required username=\"f\" password=\"g\";"))
        .isEqualTo(basic("f:g"));
    assertThat(ignored).isEmpty();
  }

  @Test
  void sendsAFixedTokenWithItsClusterAndPool() {
    assertThat(
            authorization(
                "bearer.auth.token=t",
                "bearer.auth.logical.cluster=c",
                "bearer.auth.identity.pool.id=p",
                "request.header.X-Team=mt"))
        .isEqualTo("Bearer t");
    assertThat(
            Stream.of("target-sr-cluster", "Confluent-Identity-Pool-Id", "X-Team")
                .map(registry.last().header()))
        .containsExactly("c", "p", "mt");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void getsAnOAuthTokenKeepsItAndRenewsItWhenItIsRefused(boolean inherited) throws IOException {
    try (StubServer issuer = new StubServer()) {
      issuer.replies =
          request ->
              new StubServer.Reply(
                  200, Map.of("access_token", "t" + issuer.requests.size(), "expires_in", 3600));
      Serde<SentencePair> client =
          inherited
              ? client(
                  "bearer.auth.credentials.source=SASL_OAUTHBEARER_INHERIT",
                  "sasl.oauthbearer.token.endpoint.url=" + issuer.url(),
                  "sasl.jaas.config=Module required clientId=\"id\" clientSecret=\"secret\" scope=\"a b\";")
              : client(
                  "bearer.auth.credentials.source=OAUTHBEARER",
                  "bearer.auth.issuer.endpoint.url=" + issuer.url(),
                  "bearer.auth.client.id=id",
                  "bearer.auth.client.secret=secret",
                  "bearer.auth.scope=a b");
      read(client, 1);
      read(client, 2);
      assertThat(issuer.requests).hasSize(1);
      assertThat(issuer.last().body()).isEqualTo("grant_type=client_credentials&scope=a+b");
      assertThat(issuer.last().header().apply("Authorization")).isEqualTo(basic("id:secret"));

      registry.replies =
          request ->
              new StubServer.Reply(
                  request.header().apply("Authorization").equals("Bearer t2") ? 200 : 401,
                  Map.of("schema", TWO_FIELDS));
      assertThat(read(client, 3).getSource()).isEqualTo("s");
      assertThat(ignored).isEmpty();
    }
  }

  @Test
  void namesEachRegistryPropertyThatHasNoEffect() {
    client(
        "use.latest.version=true",
        "schema.registry.ssl.truststore.location=unused-without-https",
        "schema.registry.uri=misspelt",
        "basic.auth.user.info=a:b",
        "bearer.auth.token=overruled",
        "retries=3",
        "ssl.truststore.location=for-kafka");
    assertThat(ignored)
        .containsExactly(
            "bearer.auth.token",
            "schema.registry.ssl.truststore.location",
            "schema.registry.uri",
            "use.latest.version");
  }

  @ParameterizedTest
  @CsvSource({
    "bearer.auth.credentials.source=CUSTOM, STATIC_TOKEN",
    "bearer.auth.credentials.source=OAUTHBEARER, needs bearer.auth.issuer.endpoint.url",
    "basic.auth.credentials.source=SASL_INHERIT, sasl.jaas.config is malformed",
    "auto.register.schemas=no, true or false",
    "schema.registry.url=hunter2@registry, must be a URL",
    "schema.registry.url=https://key:1/hunter2@registry, must be a URL"
  })
  void refusesAValueThatCannotWorkAndQuotesNoSecret(String property, String advice) {
    assertThatThrownBy(() -> client(property, "sasl.jaas.config=Module required hunter2;"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(advice)
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void speaksTlsWithTheGivenStores(@TempDir Path folder) throws Exception {
    // One self-signed certificate serves both parties. It does not name 127.0.0.1.
    Path store = folder.resolve("store.p12");
    Process keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=registry.test",
                "-alias",
                "a",
                "-keystore",
                store.toString(),
                "-storepass",
                "secret")
            .start();
    assertThat(keytool.waitFor()).isZero();
    KeyStore keys = KeyStore.getInstance(store.toFile(), "secret".toCharArray());
    String pem =
        "-----BEGIN CERTIFICATE-----\n%s\n-----END CERTIFICATE-----"
            .formatted(Base64.getEncoder().encodeToString(keys.getCertificate("a").getEncoded()));

    try (StubServer secure = new StubServer(needingACertificate(keys))) {
      secure.replies = registry.replies;
      List<String> properties = new ArrayList<>(List.of("schema.registry.url=" + secure.url()));
      for (List<String> step :
          List.of(
              List.of("truststore.type=PEM", "truststore.certificates=" + pem),
              List.of("endpoint.identification.algorithm="),
              List.of(
                  "keystore.type=PKCS12",
                  "keystore.location=" + store,
                  "keystore.password=secret"))) {
        assertThatThrownBy(() -> read(client(properties.toArray(String[]::new)), 1))
            .isInstanceOf(RegistryUnavailableException.class);
        step.forEach(property -> properties.add("schema.registry.ssl." + property));
      }
      assertThat(read(client(properties.toArray(String[]::new)), 1).getSource()).isEqualTo("s");
      assertThat(ignored).isEmpty();

      properties.remove("schema.registry.ssl.endpoint.identification.algorithm=");
      assertThatThrownBy(() -> read(client(properties.toArray(String[]::new)), 1))
          .hasMessageContaining("over TLS", "subject alternative names");
    }
  }

  private static HttpsServer needingACertificate(KeyStore keys) throws Exception {
    KeyManagerFactory own = KeyManagerFactory.getInstance("PKIX");
    own.init(keys, "secret".toCharArray());
    TrustManagerFactory trusted = TrustManagerFactory.getInstance("PKIX");
    trusted.init(keys);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(own.getKeyManagers(), trusted.getTrustManagers(), null);
    HttpsServer server = HttpsServer.create();
    server.setHttpsConfigurator(
        new HttpsConfigurator(context) {
          @Override
          public void configure(HttpsParameters connection) {
            SSLParameters parameters = context.getDefaultSSLParameters();
            parameters.setNeedClientAuth(true);
            connection.setSSLParameters(parameters);
          }
        });
    return server;
  }
}
