package dev.weft.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.weft.cli.console.Resources;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft api} as a process, with its clients on the same cores. */
@Command(
    name = "api",
    description = "Prints the API's rate beside that of weft align --model, and its latency.")
final class Api implements Callable<Integer> {
  private static final int CLIENTS = 16;
  private static final int BATCH = 100;
  private static final int SINGLES = 5000;

  @Parameters(index = "0", paramLabel = "FILE", description = "Sentence pairs.")
  private Path corpus;

  @Parameters(index = "1", paramLabel = "MODEL", description = "A model folder.")
  private Path folder;

  @Option(names = "--runs", description = "Runs of each job (default: ${DEFAULT-VALUE}).")
  private int runs = 3;

  @Override
  public Integer call() throws Exception {
    List<String> pairs =
        GoldSet.pairs(corpus, Integer.MAX_VALUE).stream()
            .map(
                pair ->
                    JsonNodeFactory.instance
                        .objectNode()
                        .put("source", pair.source())
                        .put("target", pair.target())
                        .toString())
            .toList();
    List<byte[]> batches =
        IntStream.range(0, pairs.size() / BATCH)
            .mapToObj(n -> pairs.subList(n * BATCH, (n + 1) * BATCH).toString().getBytes(UTF_8))
            .toList();
    System.setProperty("http.maxConnections", String.valueOf(CLIENTS));
    int port = Programs.freePort();
    try (Resources resources = Programs.scratch()) {
      Path scratch = resources.temporaryFolder();
      Child api =
          resources.add(
              new Child(
                  "api",
                  scratch,
                  List.of(
                      Programs.WEFT,
                      "api",
                      "--model",
                      folder.toString(),
                      "--port",
                      String.valueOf(port)),
                  Map.of(),
                  () -> Programs.get(port, "/v1/models").isPresent()));
      Waiting.until("the API answers", api::isReady);
      URL url = URI.create("http://127.0.0.1:" + port + "/v1/align").toURL();
      List<Double> cold = delays(url, pairs);
      List<Double> alone = new ArrayList<>();
      List<Double> served = new ArrayList<>();
      for (int run = 0; run < runs; run++) {
        alone.add(
            pairs.size()
                / Programs.seconds(
                    scratch.resolve("links"),
                    Map.of(),
                    Programs.WEFT,
                    "align",
                    "-i",
                    corpus,
                    "--model",
                    folder));
        served.add(rate(url, batches));
      }
      List<Double> warm = delays(url, pairs);
      Benchmarks.header("Measure", "Value");
      Benchmarks.row("weft align --model, pairs/s | %,.0f", Benchmarks.quantile(alone, 0.5));
      Benchmarks.row(
          "%d clients with batches of %d, pairs/s | %,.0f",
          CLIENTS, BATCH, Benchmarks.quantile(served, 0.5));
      Benchmarks.row(
          "One client's single pairs, median and p99, ms | %.1f, %.1f",
          Benchmarks.quantile(warm, 0.5), Benchmarks.quantile(warm, 0.99));
      Benchmarks.row(
          "The same from the start of the process | %.1f, %.1f",
          Benchmarks.quantile(cold, 0.5), Benchmarks.quantile(cold, 0.99));
    }
    return 0;
  }

  private static double rate(URL url, List<byte[]> batches)
      throws InterruptedException, ExecutionException {
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    try {
      long started = System.nanoTime();
      for (Future<Double> done :
          clients.invokeAll(
              batches.stream().<Callable<Double>>map(batch -> () -> post(url, batch)).toList())) {
        done.get();
      }
      return batches.size() * BATCH * 1e9 / (System.nanoTime() - started);
    } finally {
      clients.shutdownNow();
    }
  }

  private static List<Double> delays(URL url, List<String> pairs) throws IOException {
    List<Double> delays = new ArrayList<>();
    for (String pair : pairs.subList(Math.max(0, pairs.size() - SINGLES), pairs.size())) {
      delays.add(post(url, pair.getBytes(UTF_8)));
    }
    return delays;
  }

  /** Returns its milliseconds; any answer but 200 is thrown. */
  private static double post(URL url, byte[] body) throws IOException {
    long started = System.nanoTime();
    URLConnection connection = url.openConnection();
    connection.setDoOutput(true);
    connection.getOutputStream().write(body);
    try (InputStream in = connection.getInputStream()) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return (System.nanoTime() - started) / 1e6;
  }
}
