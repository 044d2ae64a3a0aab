package dev.weft.server.http;

import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.slf4j.LoggerFactory;

/** An HTTP server on one port, until it is closed. */
public final class HttpPort implements AutoCloseable {
  /** For the connector, and for the requests that need no admission. */
  private static final int SPARE_THREADS = 16;

  private static final int MAX_CONNECTIONS = 1000;
  private static final Duration IDLE = Duration.ofSeconds(30);
  private static final Duration STOP_PATIENCE = Duration.ofSeconds(3);

  private final Server server;
  private final ServerConnector connector;

  /**
   * Throws a {@link BindException} if the address is taken.
   *
   * @param requests how many may hold a thread for long
   * @param errors answers what fails before or outside the handler
   */
  public HttpPort(
      String name, InetSocketAddress address, int requests, Handler handler, Request.Handler errors)
      throws IOException {
    QueuedThreadPool threads = new QueuedThreadPool(requests + SPARE_THREADS, 4);
    threads.setName(name);
    server = new Server(threads);
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    // Otherwise a token would be taken for an earlier one that differs only in case.
    http.setHeaderCacheCaseSensitive(true);
    connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
    connector.setHost(address.getAddress().getHostAddress());
    connector.setPort(address.getPort());
    connector.setIdleTimeout(IDLE.toMillis());
    connector.setShutdownIdleTimeout(100);
    connector.setAcceptQueueSize(MAX_CONNECTIONS / 4);
    server.addConnector(connector);
    server.addBean(new NetworkConnectionLimit(MAX_CONNECTIONS, server));
    server.setHandler(new GracefulHandler(handler));
    server.setErrorHandler(errors);
    server.setStopTimeout(STOP_PATIENCE.toMillis());
    try {
      server.start();
    } catch (Exception e) {
      close();
      BindException failure =
          new BindException(
              "cannot listen on %s:%d (%s)"
                  .formatted(
                      connector.getHost(),
                      connector.getPort(),
                      Objects.requireNonNullElse(e.getCause(), e).getMessage()));
      failure.initCause(e);
      throw failure;
    }
  }

  public int port() {
    return connector.getLocalPort();
  }

  /** Ends a response with its whole body. */
  public static void send(
      Response response, int status, String type, byte[] body, Callback callback) {
    response.setStatus(status);
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, type);
    response.write(true, ByteBuffer.wrap(body), callback);
  }

  /** Lets the requests that are under way end first, for a short while. */
  @Override
  public void close() {
    try {
      server.stop();
    } catch (Exception e) {
      LoggerFactory.getLogger(HttpPort.class).warn("stopped listening with requests under way");
    }
  }
}
