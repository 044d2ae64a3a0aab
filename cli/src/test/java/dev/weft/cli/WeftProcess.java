package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.server.api.ApiClient;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The command as a process of its own, with a temporary folder of its own. */
final class WeftProcess implements AutoCloseable {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final Process process;
  private final Path out;
  private final Path err;
  final Path temporary;

  WeftProcess(Path scratch, Map<String, String> variables, Object... args) throws IOException {
    Path folder = Files.createTempDirectory(scratch, "process");
    out = folder.resolve("out");
    err = folder.resolve("err");
    temporary = Files.createDirectory(folder.resolve("tmp"));
    List<String> jvm =
        List.of(
            JAVA,
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Xmx1g",
            "-Djava.io.tmpdir=" + temporary,
            "-cp",
            System.getProperty("java.class.path"),
            Weft.class.getName());
    ProcessBuilder builder =
        new ProcessBuilder(Run.words(jvm, List.of(args)))
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("WEFT_"));
    builder.environment().putAll(variables);
    process = builder.start();
  }

  static int freePort() {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Run finish() throws IOException, InterruptedException {
    assertThat(process.waitFor(2, TimeUnit.MINUTES)).as(log()).isTrue();
    return new Run(process.exitValue(), Files.readString(out), log());
  }

  String log() throws IOException {
    return new String(Files.readAllBytes(err), UTF_8);
  }

  static HttpResponse<String> fetch(String url) throws IOException, InterruptedException {
    return HTTP.send(
        HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofString());
  }

  /** Asks the status server, whose address is in the log. */
  HttpResponse<String> get(String path) throws IOException, InterruptedException {
    Matcher address = Pattern.compile("checks at (http://127.0.0.1:\\d+)\\s").matcher(log());
    if (!address.find()) {
      throw new IOException("no status server yet");
    }
    return fetch(address.group(1) + path);
  }

  /** Waits until it is ready, and ends it if it never is. */
  WeftProcess onceReady() {
    try {
      await().atMost(Deployment.PATIENCE).until(this::isReady);
      return this;
    } catch (RuntimeException | AssertionError e) {
      close();
      throw e;
    }
  }

  boolean isReady() {
    try {
      assertThat(process.isAlive()).as(log()).isTrue();
      return get("/health/ready").statusCode() == 200;
    } catch (IOException | InterruptedException e) {
      return false;
    }
  }

  /** Sends SIGTERM and waits. */
  Run stop() throws IOException, InterruptedException {
    process.destroy();
    return finish();
  }

  /** Sends SIGKILL and waits. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  /** A client of its API, once its log names the port. */
  ApiClient api() {
    Pattern address = Pattern.compile("page are at http://127.0.0.1:(\\d+)\\s");
    String log = await().atMost(Deployment.PATIENCE).until(this::log, address.asPredicate());
    return new ApiClient(
        Integer.parseInt(address.matcher(log).results().findFirst().orElseThrow().group(1)));
  }
}
