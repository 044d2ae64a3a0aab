package dev.weft.cli.api;

import dev.weft.alignment.text.Tokenizer;
import dev.weft.topologies.service.Activity;
import dev.weft.topologies.status.StatusWatch;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The API on one port, until it is closed. */
public final class ApiServer implements AutoCloseable {
  /** For the connector, and for the requests that need no admission. */
  private static final int SPARE_THREADS = 16;

  private static final int MAX_CONNECTIONS = 1000;
  private static final Duration IDLE = Duration.ofSeconds(30);
  private static final Duration STOP_PATIENCE = Duration.ofSeconds(3);

  private final Server server;
  private final ServerConnector connector;
  private final Routes routes;

  /** The service is the one that it is a part of, if any. */
  public ApiServer(Settings settings, ServedModels models, @Nullable Service service)
      throws IOException {
    QueuedThreadPool threads = new QueuedThreadPool(settings.limits().requests() + SPARE_THREADS);
    threads.setName("weft-api");
    server = new Server(threads);
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    // Otherwise a token would be taken for an earlier one that differs only in case.
    http.setHeaderCacheCaseSensitive(true);
    connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
    connector.setHost(settings.address().getAddress().getHostAddress());
    connector.setPort(settings.address().getPort());
    connector.setIdleTimeout(IDLE.toMillis());
    connector.setShutdownIdleTimeout(100);
    connector.setAcceptQueueSize(MAX_CONNECTIONS / 4);
    server.addConnector(connector);
    server.addBean(new NetworkConnectionLimit(MAX_CONNECTIONS, server));
    routes =
        new Routes(
            new Answers(models, settings.tokenizer(), settings.maxTokens(), settings.limits()),
            new Reports(models, service),
            new Access(settings.token()),
            settings.limits());
    server.setHandler(new GracefulHandler(routes));
    server.setErrorHandler(
        (request, response, callback) -> {
          if (response.getStatus() == HttpStatus.INTERNAL_SERVER_ERROR_500) {
            LoggerFactory.getLogger(ApiServer.class)
                .error(
                    "a request for {} failed",
                    request.getHttpURI().getPath(),
                    (Throwable) request.getAttribute(ErrorHandler.ERROR_EXCEPTION));
          }
          Routes.refuse(
              response,
              new Refusal(
                  response.getStatus(), "http_error", HttpStatus.getMessage(response.getStatus())),
              callback);
          return true;
        });
    server.setStopTimeout(STOP_PATIENCE.toMillis());
    try {
      server.start();
    } catch (Exception e) {
      close();
      throw new IOException(
          "cannot listen on %s:%d (%s)"
              .formatted(
                  connector.getHost(),
                  connector.getPort(),
                  Objects.requireNonNullElse(e.getCause(), e).getMessage()),
          e);
    }
  }

  public int port() {
    return connector.getLocalPort();
  }

  /** Each as its method and its path. */
  public List<String> routes() {
    return routes.names();
  }

  /** Lets the requests that are under way end first, for a short while. */
  @Override
  public void close() {
    try {
      server.stop();
    } catch (Exception e) {
      LoggerFactory.getLogger(ApiServer.class).warn("stopped the API with requests under way");
    }
  }

  /** What one instance has done, and how its whole deployment stands. */
  public record Service(Activity activity, StatusWatch deployment) {}

  /**
   * How it serves.
   *
   * @param token null for none
   * @param tokenizer {@link Tokenizer#SPACES} leaves it to each model
   */
  public record Settings(
      InetSocketAddress address,
      @Nullable String token,
      ApiLimits limits,
      Tokenizer tokenizer,
      int maxTokens) {}
}
