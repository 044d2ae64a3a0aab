package dev.weft.cli.service;

import dev.weft.cli.console.Environment;
import dev.weft.cli.options.UsageException;
import dev.weft.server.http.HttpPort;
import dev.weft.server.monitoring.MetricsServer;
import dev.weft.topologies.recovery.Health;
import dev.weft.topologies.service.ServiceSettings;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** Where a long-running process serves its metrics and health checks. */
public final class StatusOptions {
  private static final int DEFAULT_PORT = 9464;

  @Option(
      names = "--http-host",
      paramLabel = "ADDRESS",
      description = "Address for metrics and health checks (default: ${DEFAULT-VALUE}).")
  private String host = "127.0.0.1";

  @Option(
      names = "--http-port",
      paramLabel = "N",
      description = "Their port (default: " + DEFAULT_PORT + ", or a free one if that is taken).")
  private @Nullable Integer port;

  @Option(
      names = "--stall-timeout",
      paramLabel = "TIME",
      description =
          "Fail the health checks after this long with work and no progress (default: 2m).")
  private Duration stallTimeout = ServiceSettings.DEFAULT_STALL_TIMEOUT;

  public Duration stallTimeout() {
    return stallTimeout;
  }

  /** Whether the metrics are served on a port, or would be if it were free. */
  public boolean wants(int other) {
    return other != 0 && other == (port != null ? port : DEFAULT_PORT);
  }

  /** A registry that has the JVM's own meters. */
  public static PrometheusMeterRegistry meters() {
    PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    new JvmMemoryMetrics().bindTo(meters);
    new ProcessorMetrics().bindTo(meters);
    return meters;
  }

  /** Serves until the command ends. */
  public void serve(PrometheusMeterRegistry meters, List<Health> parts, Environment environment)
      throws IOException {
    HttpPort server;
    try {
      int wanted =
          UsageException.requireRange("--http-port", port != null ? port : DEFAULT_PORT, 0, 65535);
      server =
          MetricsServer.listen(
              new InetSocketAddress(InetAddress.getByName(host), wanted), meters, parts);
    } catch (BindException e) {
      if (port != null) {
        throw new IOException(e.getMessage() + "; see --http-host and --http-port", e);
      }
      server =
          MetricsServer.listen(
              new InetSocketAddress(InetAddress.getByName(host), 0), meters, parts);
    }
    environment.resources().add(server);
    LoggerFactory.getLogger(StatusOptions.class)
        .info("metrics and health checks at http://{}:{}", host, server.port());
  }
}
