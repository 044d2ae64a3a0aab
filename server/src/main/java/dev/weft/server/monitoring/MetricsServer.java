package dev.weft.server.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.server.http.HttpPort;
import dev.weft.topologies.recovery.Health;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;

/** Serves Prometheus metrics and the liveness and readiness checks over HTTP. */
public final class MetricsServer extends Handler.Abstract {
  private static final String PLAIN = "text/plain; charset=utf-8";
  private static final String PROMETHEUS = "text/plain; version=0.0.4; charset=utf-8";

  private final PrometheusMeterRegistry meters;
  private final List<Health> parts;

  private MetricsServer(PrometheusMeterRegistry meters, List<Health> parts) {
    this.meters = meters;
    this.parts = parts;
  }

  /** Its threads are its own, so that a busy API does not fail a liveness check. */
  public static HttpPort listen(
      InetSocketAddress address, PrometheusMeterRegistry meters, List<Health> parts)
      throws IOException {
    return new HttpPort(
        "weft-metrics", address, 0, new MetricsServer(meters, parts), new ErrorHandler());
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    Answer answer =
        switch (Request.getPathInContext(request)) {
          case "/metrics" -> new Answer(200, PROMETHEUS, meters.scrape());
          case "/health/live" -> check(Health::whyNotAlive);
          case "/health/ready" -> check(Health::whyNotReady);
          default -> new Answer(404, PLAIN, "try /metrics, /health/live or /health/ready\n");
        };
    HttpPort.send(
        response, answer.status(), answer.type(), answer.text().getBytes(UTF_8), callback);
    return true;
  }

  private Answer check(Function<Health, Optional<String>> question) {
    String reasons =
        parts.stream()
            .map(question)
            .flatMap(Optional::stream)
            .map(reason -> reason + "\n")
            .collect(Collectors.joining());
    return reasons.isEmpty()
        ? new Answer(200, PLAIN, "ok\n")
        : new Answer(503, PLAIN, "not ok\n" + reasons);
  }

  private record Answer(int status, String type, String text) {}
}
