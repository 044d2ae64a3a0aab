package dev.weft.encoder.hub;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.Predicate;

/**
 * The two requests that Weft makes. It uses the JDK's older client, as only that has a time-out for
 * a body that stands still.
 */
final class HubClient {
  private static final int MAX_REDIRECTS = 10;

  private final HubSettings settings;

  HubClient(HubSettings settings) {
    this.settings = settings;
  }

  /**
   * Empty if the model has no such file. The action is run if the Hub itself says so, as any server
   * can answer 404.
   */
  Optional<HubFile> describe(
      String model, String revision, String name, FileLocks.Work ifSurelyAbsent)
      throws IOException {
    // The answer that sends a large file's reader to the store of such files is the one that
    // describes it.
    HttpURLConnection answer =
        request(
            "HEAD",
            address(model, revision, name),
            Map.of(),
            one -> one.getHeaderField("X-Linked-Etag") != null);
    try {
      String error = answer.getHeaderField("X-Error-Code");
      if (answer.getResponseCode() == 404 && (error == null || error.equals("EntryNotFound"))) {
        if (error != null) {
          ifSurelyAbsent.run();
        }
        return Optional.empty();
      }
      requireSuccess(answer, model);
      String commit = Objects.requireNonNullElse(answer.getHeaderField("X-Repo-Commit"), revision);
      String etag =
          Optional.ofNullable(answer.getHeaderField("X-Linked-Etag"))
              .orElse(Objects.requireNonNullElse(answer.getHeaderField("ETag"), ""))
              .replaceAll("^W/|\"", "");
      if (!commit.matches("[0-9a-f]{40}") || !etag.matches("[0-9a-f]{40}|[0-9a-f]{64}")) {
        throw new Refusal(
            settings.endpoint() + " gives no commit and checksum for " + name + "; it is no Hub");
      }
      long size =
          answer.getHeaderFieldLong(
              "X-Linked-Size", answer.getResponseCode() == 200 ? answer.getContentLengthLong() : 0);
      return Optional.of(new HubFile(commit, etag, Math.max(0, size)));
    } finally {
      answer.disconnect();
    }
  }

  /** Adds the rest of a file to its first part, and tells the part's size as it grows. */
  void download(String model, HubFile file, String name, Path part, LongConsumer onSize)
      throws IOException {
    long size = Files.exists(part) ? Files.size(part) : 0;
    HttpURLConnection answer =
        request(
            "GET",
            address(model, file.commit(), name),
            size > 0 ? Map.of("Range", "bytes=" + size + "-") : Map.of(),
            one -> false);
    try {
      if (answer.getResponseCode() == 416) {
        return;
      }
      requireSuccess(answer, model);
      boolean resumes = answer.getResponseCode() == 206;
      size = resumes ? size : 0;
      try (InputStream in = answer.getInputStream();
          OutputStream out =
              Files.newOutputStream(
                  part,
                  StandardOpenOption.CREATE,
                  resumes ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING)) {
        byte[] buffer = new byte[1 << 16];
        for (int read;
            (read = in.read(buffer)) >= 0 && (file.size() == 0 || size <= file.size()); ) {
          if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted");
          }
          out.write(buffer, 0, read);
          size += read;
          onSize.accept(size);
        }
      }
      if (size < file.size()) {
        throw new IOException(
            "the connection ended after " + size + " of " + file.size() + " bytes");
      }
    } finally {
      answer.disconnect();
    }
  }

  private URI address(String model, String revision, String name) throws IOException {
    return settings
        .endpoint()
        .resolve(model + "/resolve/" + revision.replace("/", "%2F") + "/" + name);
  }

  /** Follows redirects itself, so that the token goes to the Hub alone. */
  private HttpURLConnection request(
      String method, URI first, Map<String, String> headers, Predicate<HttpURLConnection> isEnough)
      throws IOException {
    URI address = first;
    for (int hop = 0; hop < MAX_REDIRECTS; hop++) {
      HttpURLConnection connection = new Proxies(settings).connectionTo(address);
      connection.setRequestMethod(method);
      connection.setInstanceFollowRedirects(false);
      connection.setConnectTimeout((int) settings.patience().toMillis());
      connection.setReadTimeout((int) settings.patience().toMillis());
      connection.setRequestProperty("User-Agent", "weft");
      connection.setRequestProperty("Accept", "*/*");
      connection.setRequestProperty("Accept-Encoding", "identity");
      headers.forEach(connection::setRequestProperty);
      if (address.getScheme().equals(first.getScheme())
          && address.getAuthority().equals(first.getAuthority())) {
        settings
            .token()
            .ifPresent(token -> connection.setRequestProperty("Authorization", "Bearer " + token));
      }
      int status = connection.getResponseCode();
      String next = connection.getHeaderField("Location");
      if (status / 100 != 3 || next == null || isEnough.test(connection)) {
        return connection;
      }
      connection.disconnect();
      address = follow(address, next);
    }
    throw new Refusal(first + " redirects for ever");
  }

  private static URI follow(URI from, String location) throws Refusal {
    try {
      URI to = from.resolve(location);
      if (to.getHost() != null
          && (to.getScheme().equals("https") || to.getScheme().equals(from.getScheme()))) {
        return to;
      }
    } catch (IllegalArgumentException e) {
      // The same error serves.
    }
    throw new Refusal(from.getHost() + " redirects to an address that is malformed or less safe");
  }

  private void requireSuccess(HttpURLConnection answer, String model) throws IOException {
    int status = answer.getResponseCode();
    if (status == 401 || status == 403 || status == 404) {
      throw new Refusal(
          "%s answers %d for %s; check the name and the revision, and set HF_TOKEN for a private or gated model"
              .formatted(settings.endpoint(), status, model));
    }
    if (status == 407) {
      throw new Refusal(
          "the proxy wants a login; give it as http://USER:PASSWORD@HOST:PORT, with -Djdk.http.auth.tunneling.disabledSchemes= for Java");
    }
    if (status >= 400) {
      throw new IOException("it answers " + status);
    }
  }

  /** An answer that asking again will not change. */
  static final class Refusal extends IOException {
    private static final long serialVersionUID = 1;

    Refusal(String message) {
      super(message);
    }
  }
}
