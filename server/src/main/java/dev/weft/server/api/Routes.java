package dev.weft.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.formats.view.HtmlPage;
import dev.weft.server.http.HttpPort;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.InterruptException;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes each request to what answers it. */
final class Routes extends Handler.Abstract {
  private static final Logger LOG = LoggerFactory.getLogger(Routes.class);
  private static final String JSON = "application/json";
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  /** A client that is still sending would see a reset in place of its refusal. */
  private static final long MAX_DISCARDED_BYTES = 64 << 20;

  private final Map<String, Route> routes = new LinkedHashMap<>();
  private final Access access;
  private final ApiLimits limits;
  private final Semaphore admitted;

  Routes(
      Answers answers, DocumentAnswers documents, Reports reports, Access access, ApiLimits limits)
      throws IOException {
    this.access = access;
    this.limits = limits;
    admitted = new Semaphore(limits.requests());
    routes.put(
        "/v1/align",
        new Route(
            "POST",
            JSON,
            (body, deadline, whenSent) -> answers.to(body, false, deadline, whenSent)));
    routes.put(
        "/v1/transfer",
        new Route(
            "POST",
            JSON,
            (body, deadline, whenSent) -> answers.to(body, true, deadline, whenSent)));
    routes.put("/v1/sentences", new Route("POST", JSON, documents::to));
    routes.put(
        "/v1/models", new Route("GET", JSON, (body, deadline, whenSent) -> reports.ofModels()));
    routes.put(
        "/v1/status", new Route("GET", JSON, (body, deadline, whenSent) -> reports.ofService()));
    addFile("/openapi.json", JSON, "server/api/openapi.json");
    addFile("/", "text/html; charset=utf-8", "server/api/page.html");
    addFile("/page.css", "text/css; charset=utf-8", "formats/view/page.css", "server/api/page.css");
    add(
        "/page.js",
        "text/javascript; charset=utf-8",
        HtmlPage.script(
            "server/api/client.js",
            "server/api/result.js",
            "server/api/status.js",
            "server/api/page.js"));
  }

  private void addFile(String path, String type, String... parts) throws IOException {
    add(path, type, HtmlPage.resources(parts));
  }

  private void add(String path, String type, String text) {
    byte[] content = text.getBytes(UTF_8);
    routes.put(path, new Route("GET", type, (body, deadline, whenSent) -> content));
  }

  /** Each as its method and its path. */
  List<String> names() {
    return routes.entrySet().stream()
        .map(route -> route.getValue().method() + " " + route.getKey())
        .toList();
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    response
        .getHeaders()
        .put("Content-Security-Policy", POLICY)
        .put("X-Content-Type-Options", "nosniff")
        .put(HttpHeader.CACHE_CONTROL, "no-store");
    Deadline deadline = Deadline.after(limits.time());
    try {
      Route route = route(request, response);
      if (route.method().equals("GET")) {
        HttpPort.send(
            response,
            200,
            route.type(),
            route.work().answer(new byte[0], deadline, Runnable::run),
            callback);
      } else {
        post(route, request, response, deadline, callback);
      }
    } catch (Refusal refusal) {
      Bodies.discard(
          request, MAX_DISCARDED_BYTES, deadline, () -> refuse(response, refusal, callback));
    } catch (InterruptedException | InterruptException e) {
      refuse(response, new Refusal(503, "stopping", "the server is stopping"), callback);
    } catch (OutOfMemoryError e) {
      LOG.error(
          "a request for {} ran out of memory; raise -Xmx in JAVA_OPTS",
          request.getHttpURI().getPath(),
          e);
      refuse(response, new Refusal(503, "out_of_memory", "the server ran out of memory"), callback);
    } catch (IOException | RuntimeException | Error e) {
      LOG.error("a request for {} failed", request.getHttpURI().getPath(), e);
      refuse(
          response,
          new Refusal(500, "internal_error", "the request failed; the server's log says why"),
          callback);
    }
    return true;
  }

  /**
   * A request keeps its place until its answer has left, so that slow readers cannot pile answers
   * up.
   */
  private void post(
      Route route, Request request, Response response, Deadline deadline, Callback callback)
      throws IOException, InterruptedException {
    if (!admitted.tryAcquire()) {
      throw new Refusal(
          429,
          "overloaded",
          "the server is at its limit of " + limits.requests() + " requests at a time");
    }
    Request.addCompletionListener(request, failure -> admitted.release());
    HttpPort.send(
        response,
        200,
        route.type(),
        route
            .work()
            .answer(
                Bodies.read(request, deadline),
                deadline,
                then -> Request.addCompletionListener(request, failure -> then.run())),
        callback);
  }

  private Route route(Request request, Response response) {
    access.requireHost(request.getHttpURI().getHost());
    String path = Request.getPathInContext(request);
    if (path.startsWith("/v1/")) {
      access.requireToken(request.getHeaders().get(HttpHeader.AUTHORIZATION));
    }
    Route route = routes.get(path);
    if (route == null) {
      throw new Refusal(404, "not_found", "try " + String.join(", ", names().subList(0, 6)));
    }
    if (!route.method().equals(request.getMethod().equals("HEAD") ? "GET" : request.getMethod())) {
      response.getHeaders().put(HttpHeader.ALLOW, route.method());
      throw new Refusal(405, "wrong_method", path + " takes " + route.method());
    }
    return route;
  }

  static void refuse(Response response, Refusal refusal, Callback callback) {
    if (refusal.isPassing()) {
      response.getHeaders().put(HttpHeader.RETRY_AFTER, "1");
    }
    if (refusal.status == 401) {
      response.getHeaders().put(HttpHeader.WWW_AUTHENTICATE, "Bearer");
    }
    HttpPort.send(response, refusal.status, JSON, refusal.toJson(), callback);
  }

  private record Route(String method, String type, Work work) {}

  private interface Work {
    byte[] answer(byte[] body, Deadline deadline, Consumer<Runnable> whenSent)
        throws IOException, InterruptedException;
  }
}
