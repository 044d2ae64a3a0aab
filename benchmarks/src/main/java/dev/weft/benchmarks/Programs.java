package dev.weft.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.links.Links;
import dev.weft.alignment.links.Symmetrization;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.cli.console.Resources;
import dev.weft.cli.console.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs other programs. */
public final class Programs {
  public static final String WEFT = System.getProperty("weft.launcher", "bin/weft");

  private Programs() {}

  /**
   * Runs a program to its end, with its output in one file and its messages in another beside it.
   * Returns its peak resident memory in MB, or 0 where the system does not tell.
   */
  static long run(Path output, Map<String, String> variables, Object... words)
      throws IOException, InterruptedException {
    Path messages = Path.of(output + ".err");
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.of(words)
                .flatMap(word -> word instanceof List<?> list ? list.stream() : Stream.of(word))
                .map(Object::toString)
                .toList());
    builder.environment().putAll(variables);
    Process process =
        builder.redirectOutput(output.toFile()).redirectError(messages.toFile()).start();
    long peak = 0;
    while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, peakMegabytes(process));
    }
    int status = process.exitValue();
    if (status != 0) {
      throw new IOException(
          builder.command() + " exited with " + status + ": " + Files.readString(messages));
    }
    return peak;
  }

  private static long peakMegabytes(Process process) {
    try (Stream<String> lines =
        Files.lines(Path.of("/proc", Long.toString(process.pid()), "status"))) {
      return lines
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
          .sum();
    } catch (IOException | UncheckedIOException e) {
      return 0;
    }
  }

  /** The same, timed. */
  static double seconds(Path output, Map<String, String> variables, Object... words)
      throws IOException, InterruptedException {
    long started = System.nanoTime();
    run(output, variables, words);
    return (System.nanoTime() - started) / 1e9;
  }

  /** The peers do not fold case, and do better on text where that is done. */
  static Path writeLowerCase(List<Pair> pairs, Path file) throws IOException {
    return Files.write(
        file,
        pairs.stream()
            .map(pair -> (pair.source() + " ||| " + pair.target()).toLowerCase(Locale.ROOT))
            .toList());
  }

  /** The grow-diag-final-and of two files of links. */
  static List<Links> symmetrized(Path forward, Path reverse) throws IOException {
    List<String> forwards = Files.readAllLines(forward);
    List<String> reverses = Files.readAllLines(reverse);
    return IntStream.range(0, forwards.size())
        .mapToObj(
            n ->
                Symmetrization.GROW_DIAG_FINAL_AND.apply(
                    List.of(Links.parse(forwards.get(n)), Links.parse(reverses.get(n)))))
        .toList();
  }

  public static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  /** The body of a page on loopback, if it is answered with 200. */
  public static Optional<String> get(int port, String path) {
    try {
      URLConnection connection =
          URI.create("http://127.0.0.1:" + port + path).toURL().openConnection();
      connection.setReadTimeout(20_000);
      try (InputStream in = connection.getInputStream()) {
        return Optional.of(new String(in.readAllBytes(), UTF_8));
      }
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Something that holds temporary files until it is closed. */
  public static Resources scratch() {
    return new Resources(new Terminal(System.err, false, System::nanoTime));
  }
}
