package dev.weft.encoder.hub;

import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The proxy variables, which the JDK does not read. Without them its own properties hold. */
final class Proxies {
  private final HubSettings settings;

  Proxies(HubSettings settings) {
    this.settings = settings;
  }

  /** A connection that is not yet made. */
  HttpURLConnection connectionTo(URI address) throws IOException {
    HttpURLConnection connection = routeTo(address);
    Authorities.trust(connection, settings);
    return connection;
  }

  private HttpURLConnection routeTo(URI address) throws IOException {
    Optional<String> named =
        variable(address.getScheme() + "_proxy").or(() -> variable("all_proxy"));
    if (named.isEmpty()) {
      return (HttpURLConnection) address.toURL().openConnection();
    }
    if (isExempt(address)) {
      return (HttpURLConnection) address.toURL().openConnection(Proxy.NO_PROXY);
    }
    URI proxy = parse(named.get());
    boolean isSocks = proxy.getScheme().startsWith("socks");
    HttpURLConnection connection =
        (HttpURLConnection)
            address
                .toURL()
                .openConnection(
                    new Proxy(
                        isSocks ? Proxy.Type.SOCKS : Proxy.Type.HTTP,
                        new InetSocketAddress(
                            proxy.getHost(),
                            proxy.getPort() >= 0 ? proxy.getPort() : isSocks ? 1080 : 80)));
    if (proxy.getUserInfo() != null) {
      connection.setAuthenticator(login(proxy.getUserInfo().split(":", 2)));
    }
    return connection;
  }

  private Optional<String> variable(String name) {
    return settings.get(name).or(() -> settings.get(name.toUpperCase(Locale.ROOT)));
  }

  private boolean isExempt(URI address) {
    String host = address.getHost().toLowerCase(Locale.ROOT);
    return Stream.of(variable("no_proxy").orElse("").toLowerCase(Locale.ROOT).split("[,\\s]+"))
        .map(entry -> entry.replaceFirst("^\\*?\\.", ""))
        .anyMatch(
            entry ->
                entry.equals("*")
                    || entry.equals(host)
                    || entry.equals(host + ":" + address.getPort())
                    || host.endsWith("." + entry));
  }

  /** The error does not repeat the address, which may hold a password. */
  private static URI parse(String text) throws IOException {
    try {
      URI proxy = new URI(text.contains("://") ? text : "http://" + text);
      if (proxy.getHost() != null) {
        return proxy;
      }
    } catch (URISyntaxException e) {
      // The same error serves.
    }
    throw new IOException("the proxy variable must look like http://HOST:PORT");
  }

  private static Authenticator login(String[] user) {
    return new Authenticator() {
      @Override
      protected @Nullable PasswordAuthentication getPasswordAuthentication() {
        return getRequestorType() == RequestorType.PROXY
            ? new PasswordAuthentication(user[0], (user.length > 1 ? user[1] : "").toCharArray())
            : null;
      }
    };
  }
}
