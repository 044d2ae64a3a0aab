package dev.weft.encoder;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Serves one model on loopback as the Hub does: the weights come from a second host. */
public final class StubHub implements AutoCloseable {
  public static final String MODEL = "someone/tiny";
  public static final String COMMIT = "0123456789abcdef0123456789abcdef01234567";

  /** Each as: hub or store, the method, the file, any range and any token. */
  public final List<String> requests = new CopyOnWriteArrayList<>();

  /**
   * What to do to each next answer of the store. One that comes out short breaks its connection.
   */
  public final Queue<UnaryOperator<byte[]>> faults = new ConcurrentLinkedQueue<>();

  public volatile boolean honoursRanges = true;

  private final Map<String, byte[]> files;
  private final HttpServer hub = server();
  private final HttpServer store = server();

  public StubHub(Map<String, byte[]> files) throws IOException {
    this.files = files;
    hub.createContext("/", exchange -> answer("hub", exchange));
    store.createContext("/", exchange -> answer("store", exchange));
    hub.start();
    store.start();
  }

  private static HttpServer server() throws IOException {
    return HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
  }

  public String address() {
    return "http://127.0.0.1:" + hub.getAddress().getPort();
  }

  private void answer(String host, HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getPath();
      String name = path.substring(path.lastIndexOf('/') + 1);
      String range = exchange.getRequestHeaders().getFirst("Range");
      requests.add(
          Stream.of(
                  host,
                  exchange.getRequestMethod(),
                  name,
                  range,
                  exchange.getRequestHeaders().getFirst("Authorization"))
              .filter(Objects::nonNull)
              .collect(Collectors.joining(" ")));
      exchange.getResponseHeaders().set("Connection", "close");
      byte[] bytes = files.get(name);
      boolean isKnown = path.matches("/" + MODEL + "/resolve/(main|" + COMMIT + ")/[^/]+");
      if (path.startsWith("/no-hub/")) {
        exchange.sendResponseHeaders(404, -1);
      } else if (!isKnown || bytes == null) {
        exchange
            .getResponseHeaders()
            .set("X-Error-Code", isKnown ? "EntryNotFound" : "RepoNotFound");
        exchange.sendResponseHeaders(isKnown ? 404 : 401, -1);
      } else if (host.equals("store")) {
        sendWeights(
            exchange,
            bytes,
            range != null && honoursRanges ? Integer.parseInt(range.replaceAll("\\D", "")) : 0);
      } else {
        describe(exchange, name, bytes);
      }
    }
  }

  private void describe(HttpExchange exchange, String name, byte[] bytes) throws IOException {
    exchange.getResponseHeaders().set("X-Repo-Commit", COMMIT);
    if (name.endsWith(".safetensors")) {
      exchange.getResponseHeaders().set("X-Linked-Etag", '"' + digest("SHA-256", "", bytes) + '"');
      exchange.getResponseHeaders().set("X-Linked-Size", "" + bytes.length);
      exchange
          .getResponseHeaders()
          .set(
              "Location",
              "http://127.0.0.1:"
                  + store.getAddress().getPort()
                  + exchange.getRequestURI().getPath());
      exchange.sendResponseHeaders(302, -1);
      return;
    }
    exchange
        .getResponseHeaders()
        .set("ETag", "W/\"" + digest("SHA-1", "blob " + bytes.length + "\0", bytes) + '"');
    boolean isHead = exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(200, isHead ? -1 : bytes.length);
    exchange.getResponseBody().write(bytes, 0, isHead ? 0 : bytes.length);
  }

  private void sendWeights(HttpExchange exchange, byte[] bytes, int from) throws IOException {
    exchange.sendResponseHeaders(from > 0 ? 206 : 200, (long) bytes.length - from);
    exchange
        .getResponseBody()
        .write(
            Objects.requireNonNullElse(faults.poll(), UnaryOperator.<byte[]>identity())
                .apply(Arrays.copyOfRange(bytes, from, bytes.length)));
    exchange.getResponseBody().flush();
  }

  static String digest(String algorithm, String prefix, byte[] bytes) {
    try {
      MessageDigest digest = MessageDigest.getInstance(algorithm);
      digest.update(prefix.getBytes(UTF_8));
      return HexFormat.of().formatHex(digest.digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    hub.stop(0);
    store.stop(0);
  }
}
