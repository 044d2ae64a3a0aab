package dev.weft.encoder.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuthoritiesTest {
  private static final char[] PASSWORD = "secret".toCharArray();

  @Test
  void aServerIsTrustedOnlyIfTheNamedFileHasItsCertificate(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("keys");
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getProperty("java.home") + "/bin/keytool", "-keystore", file.toString()));
    command.addAll(
        List.of(
            "-genkeypair -alias a -keyalg EC -storepass secret -dname CN=a -ext san=ip:127.0.0.1"
                .split(" ")));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    KeyStore keys = KeyStore.getInstance(file.toFile(), PASSWORD);
    Path bundle = Files.write(folder.resolve("bundle"), keys.getCertificate("a").getEncoded());
    KeyManagerFactory own = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    own.init(keys, PASSWORD);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(own.getKeyManagers(), null, null);
    HttpsServer server =
        HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(context));
    server.start();
    try {
      URI address = URI.create("https://127.0.0.1:" + server.getAddress().getPort());

      assertThatThrownBy(() -> status(address, Map.of())).isInstanceOf(SSLException.class);
      assertThat(status(address, Map.of("SSL_CERT_FILE", bundle.toString()))).isEqualTo(404);
    } finally {
      server.stop(0);
    }
  }

  private static int status(URI address, Map<String, String> variables) throws IOException {
    return new Proxies(new HubSettings(variables::get)).connectionTo(address).getResponseCode();
  }
}
