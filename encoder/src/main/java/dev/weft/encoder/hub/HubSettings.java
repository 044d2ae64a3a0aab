package dev.weft.encoder.hub;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The variables of the Hub's own client, read as it reads them. */
public final class HubSettings {
  private final Function<String, @Nullable String> variables;

  public HubSettings(Function<String, @Nullable String> variables) {
    this.variables = variables;
  }

  /** Those of the environment. A system property of the same name comes first. */
  public static HubSettings ofThisProcess() {
    return new HubSettings(name -> System.getProperty(name, System.getenv(name)));
  }

  Optional<String> get(String name) {
    return Optional.ofNullable(variables.apply(name))
        .map(String::strip)
        .filter(value -> !value.isEmpty());
  }

  private Optional<Path> path(String name) {
    return get(name)
        .map(value -> value.startsWith("~/") ? user().resolve(value.substring(2)) : Path.of(value));
  }

  private Path user() {
    return Path.of(get("HOME").orElse(System.getProperty("user.home")));
  }

  private Path home() {
    return path("HF_HOME")
        .orElse(path("XDG_CACHE_HOME").orElse(user().resolve(".cache")).resolve("huggingface"));
  }

  Path cache() {
    return path("HF_HUB_CACHE")
        .or(() -> path("HUGGINGFACE_HUB_CACHE"))
        .orElse(home().resolve("hub"));
  }

  /** Weft's folder in the Hub's cache for what libraries derive from its files. */
  public Path assets() {
    return path("HF_ASSETS_CACHE").orElse(home().resolve("assets")).resolve("weft");
  }

  URI endpoint() throws IOException {
    String text = get("HF_ENDPOINT").orElse("https://huggingface.co");
    if (!text.matches("https?://[\\w.:\\[\\]-]+(/[\\w./~-]*)?")) {
      throw new IOException("HF_ENDPOINT must be an http or https address, and not " + text);
    }
    return URI.create(text.replaceAll("/*$", "") + "/");
  }

  boolean isOffline() {
    return get("HF_HUB_OFFLINE")
        .filter(value -> Set.of("1", "ON", "YES", "TRUE").contains(value.toUpperCase(Locale.ROOT)))
        .isPresent();
  }

  /** From the variable, or else from the file that a login to the Hub has left. */
  Optional<String> token() throws IOException {
    Path file = path("HF_TOKEN_PATH").orElse(home().resolve("token"));
    return get("HF_TOKEN").isEmpty() && Files.isReadable(file)
        ? Optional.of(Files.readString(file).strip()).filter(token -> !token.isEmpty())
        : get("HF_TOKEN");
  }

  /** How long a server may be silent. */
  Duration patience() {
    return Duration.ofSeconds(
        get("HF_HUB_DOWNLOAD_TIMEOUT")
            .filter(value -> value.matches("[1-9]\\d{0,4}"))
            .map(Long::parseLong)
            .orElse(30L));
  }
}
