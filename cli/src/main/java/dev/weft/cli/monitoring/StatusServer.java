package dev.weft.cli.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.weft.topologies.recovery.Health;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Serves Prometheus metrics and the liveness and readiness checks over HTTP. */
public final class StatusServer implements AutoCloseable {
  private static final String PLAIN = "text/plain; charset=utf-8";
  private static final String PROMETHEUS = "text/plain; version=0.0.4; charset=utf-8";

  private final HttpServer server;

  /** More than one thread, so that a stalled scrape does not fail a liveness check. */
  private final ExecutorService threads = Executors.newFixedThreadPool(4);

  public StatusServer(InetSocketAddress address, PrometheusMeterRegistry meters, List<Health> parts)
      throws IOException {
    server = HttpServer.create(address, 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            switch (exchange.getRequestURI().getPath()) {
              case "/metrics" -> answer(exchange, 200, PROMETHEUS, meters.scrape());
              case "/health/live" -> check(exchange, parts, Health::whyNotAlive);
              case "/health/ready" -> check(exchange, parts, Health::whyNotReady);
              default ->
                  answer(exchange, 404, PLAIN, "try /metrics, /health/live or /health/ready\n");
            }
          }
        });
    server.setExecutor(threads);
    server.start();
  }

  private static void check(
      HttpExchange exchange, List<Health> parts, Function<Health, Optional<String>> question)
      throws IOException {
    String reasons =
        parts.stream()
            .map(question)
            .flatMap(Optional::stream)
            .map(reason -> reason + "\n")
            .collect(Collectors.joining());
    answer(
        exchange,
        reasons.isEmpty() ? 200 : 503,
        PLAIN,
        reasons.isEmpty() ? "ok\n" : "not ok\n" + reasons);
  }

  private static void answer(HttpExchange exchange, int status, String type, String text)
      throws IOException {
    byte[] body = text.getBytes(UTF_8);
    boolean head = exchange.getRequestMethod().equals("HEAD");
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.sendResponseHeaders(status, head ? -1 : body.length);
    if (!head) {
      exchange.getResponseBody().write(body);
    }
  }

  public int port() {
    return server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
