package dev.weft.encoder.hub;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/**
 * Lets the file of certificates that Python's tools are given count here too, beside Java's own.
 */
final class Authorities {
  private Authorities() {}

  static void trust(HttpURLConnection connection, HubSettings settings) throws IOException {
    Optional<String> bundle =
        Stream.of("REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE", "SSL_CERT_FILE")
            .flatMap(name -> settings.get(name).stream())
            .filter(file -> Files.isRegularFile(Path.of(file)))
            .findFirst();
    if (bundle.isPresent() && connection instanceof HttpsURLConnection secure) {
      try (InputStream in = Files.newInputStream(Path.of(bundle.get()))) {
        secure.setSSLSocketFactory(
            trusting(CertificateFactory.getInstance("X.509").generateCertificates(in)));
      } catch (GeneralSecurityException e) {
        throw new IOException(bundle.get() + " is no file of certificates: " + e.getMessage(), e);
      }
    }
  }

  private static SSLSocketFactory trusting(Collection<? extends Certificate> more)
      throws GeneralSecurityException, IOException {
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init((KeyStore) null);
    List<Certificate> all = new ArrayList<>(more);
    all.addAll(List.of(((X509TrustManager) trust.getTrustManagers()[0]).getAcceptedIssuers()));
    KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
    store.load(null, null);
    for (int k = 0; k < all.size(); k++) {
      store.setCertificateEntry(Integer.toString(k), all.get(k));
    }
    trust.init(store);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    return context.getSocketFactory();
  }
}
