package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.concurrent.atomic.AtomicInteger;

/** Stands before a real registry, asks for basic authentication, and can be shut. */
final class RegistryGate implements AutoCloseable {
  static final String CREDENTIALS = "weft:open-sesame";

  private final HttpServer server;
  final AtomicInteger turnedAway = new AtomicInteger();
  volatile boolean open = true;

  RegistryGate(String registry) throws IOException {
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            if (!open) {
              // Closing without an answer drops the connection.
              turnedAway.incrementAndGet();
            } else if (!("Basic " + Base64.getEncoder().encodeToString(CREDENTIALS.getBytes(UTF_8)))
                .equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
              exchange.sendResponseHeaders(401, -1);
            } else {
              HttpRequest request =
                  HttpRequest.newBuilder(URI.create(registry + exchange.getRequestURI()))
                      .header("Content-Type", exchange.getRequestHeaders().getFirst("Content-Type"))
                      .method(
                          exchange.getRequestMethod(),
                          HttpRequest.BodyPublishers.ofByteArray(
                              exchange.getRequestBody().readAllBytes()))
                      .build();
              HttpResponse<byte[]> answer =
                  client.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray()).join();
              exchange.sendResponseHeaders(answer.statusCode(), 0);
              exchange.getResponseBody().write(answer.body());
            }
          }
        });
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
