package dev.weft.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * An HTTP server with set answers, for what the real registry of the tests cannot be made to do.
 */
final class StubServer implements AutoCloseable {
  final List<Request> requests = new CopyOnWriteArrayList<>();
  volatile Function<Request, Reply> replies =
      request -> new Reply(404, Map.of("error_code", 40401));
  private final HttpServer server;

  StubServer() throws IOException {
    this(HttpServer.create());
  }

  StubServer(HttpServer server) throws IOException {
    this.server = server;
    server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            Request request =
                new Request(
                    exchange.getRequestMethod()
                        + " "
                        + URLDecoder.decode(exchange.getRequestURI().toString(), UTF_8),
                    exchange.getRequestHeaders()::getFirst,
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            requests.add(request);
            Reply reply = replies.apply(request);
            byte[] body = new ObjectMapper().writeValueAsBytes(reply.body());
            exchange.sendResponseHeaders(reply.status(), body.length);
            exchange.getResponseBody().write(body);
          }
        });
    server.start();
  }

  /** Adds an answer to one request line. */
  void on(String line, int status, Object body) {
    Function<Request, Reply> others = replies;
    replies =
        request -> request.line().equals(line) ? new Reply(status, body) : others.apply(request);
  }

  Request last() {
    return requests.get(requests.size() - 1);
  }

  String url() {
    return (server instanceof HttpsServer ? "https" : "http")
        + "://127.0.0.1:"
        + server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  record Request(String line, UnaryOperator<String> header, String body) {}

  record Reply(int status, Object body) {}
}
