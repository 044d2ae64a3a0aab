package dev.weft.server.api;

import dev.weft.alignment.text.Tokenizer;
import dev.weft.server.http.HttpPort;
import dev.weft.topologies.service.Activity;
import dev.weft.topologies.status.StatusWatch;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The API on one port, until it is closed. */
public final class ApiServer implements AutoCloseable {
  private final Routes routes;
  private final HttpPort listener;

  /** The service is the one that it is a part of, if any. */
  public ApiServer(Settings settings, ServedModels models, @Nullable Service service)
      throws IOException {
    Turns turns = new Turns(settings.limits());
    routes =
        new Routes(
            new Answers(models, settings.tokenizer(), settings.maxTokens(), turns),
            new DocumentAnswers(models, turns),
            new Reports(models, service),
            new Access(settings.token()),
            settings.limits());
    listener =
        new HttpPort(
            "weft-api",
            settings.address(),
            settings.limits().requests(),
            routes,
            ApiServer::refuse);
  }

  private static boolean refuse(Request request, Response response, Callback callback) {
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
  }

  public int port() {
    return listener.port();
  }

  /** Each as its method and its path. */
  public List<String> routes() {
    return routes.names();
  }

  @Override
  public void close() {
    listener.close();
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
