package dev.weft.encoder.hub;

import dev.weft.alignment.parallel.Progress;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Optional;

/**
 * One commit of a model on the Hub. Its files are downloaded when they are asked for, into the
 * layout of the Hub's cache: {@code blobs/ETAG}, links to those in {@code snapshots/COMMIT}, and
 * the commit of each branch in {@code refs}.
 */
public final class Snapshot {
  private static final String NAME = "\\w[\\w.-]*";
  private static final String CONFIG = "config.json";

  /** Those that add nothing to a download count. */
  private static final int ATTEMPTS = 3;

  private static final Duration PAUSE = Duration.ofMillis(500);

  private final HubSettings settings;
  private final HubClient hub;
  private final String model;
  private final String commit;
  private final Path folder;
  private final Progress progress;

  /** Asks the Hub only for a branch or tag whose commit the cache does not have. */
  public Snapshot(HubSettings settings, String model, String revision, Progress progress)
      throws IOException {
    if (!isId(model) || !revision.matches(NAME + "(/" + NAME + ")*")) {
      throw new IOException(model + "@" + revision + " is no model and revision of the Hub");
    }
    this.settings = settings;
    this.model = model;
    this.progress = progress;
    hub = new HubClient(settings);
    folder = settings.cache().resolve("models--" + model.replace("/", "--"));
    commit = revision.matches("[0-9a-f]{40}") ? revision : commitOf(revision);
  }

  /** Whether a name has the form of a model's id. */
  public static boolean isId(String name) {
    return name.matches(NAME + "(/" + NAME + ")?");
  }

  public String commit() {
    return commit;
  }

  private String commitOf(String branch) throws IOException {
    Path ref = folder.resolve("refs").resolve(branch);
    String known = Files.exists(ref) ? Files.readString(ref).strip() : "";
    if (known.matches("[0-9a-f]{40}")) {
      return known;
    }
    if (settings.isOffline()) {
      throw notCached(CONFIG);
    }
    String found =
        describe(branch, CONFIG, () -> {})
            .orElseThrow(
                () ->
                    new IOException(
                        model + " is no folder, and no model with a config.json on the Hub"))
            .commit();
    Path fresh = Files.createTempFile(Files.createDirectories(ref.getParent()), ".", null);
    Files.move(Files.writeString(fresh, found), ref, StandardCopyOption.ATOMIC_MOVE);
    return found;
  }

  /** A file, unless the model has none of that name or, offline, the cache has not. */
  public Optional<Path> file(String name) throws IOException {
    if (!name.matches(NAME)) {
      throw new IOException(model + " names a file outside its folder: " + name);
    }
    Path link = folder.resolve("snapshots").resolve(commit).resolve(name);
    Path absent = folder.resolve(".no_exist").resolve(commit).resolve(name);
    if (!Files.exists(link) && !Files.exists(absent) && !settings.isOffline()) {
      Optional<HubFile> file =
          describe(
              commit,
              name,
              () ->
                  Files.write(
                      Files.createDirectories(absent.getParent()).resolve(name), new byte[0]));
      if (file.isPresent()) {
        // Python's locks are of another kind, so the two keep their partial files apart.
        FileLocks.holding(
            settings
                .cache()
                .resolve(".locks")
                .resolve(folder.getFileName())
                .resolve(file.get().etag() + ".weft.lock"),
            () -> progress.note("waiting for another process, which is downloading " + model),
            () -> fetch(file.get(), name, link));
      }
    }
    return Optional.of(link).filter(Files::exists);
  }

  /** The error for a file that it needs and lacks. */
  public IOException lacks(String name) {
    return settings.isOffline()
        ? notCached(name)
        : new IOException(
            model
                + " has no "
                + name
                + settings.get("HF_ENDPOINT").map(at -> " at " + at).orElse(""));
  }

  private IOException notCached(String name) {
    return new IOException(
        "HF_HUB_OFFLINE is set, and %s has no %s of %s".formatted(settings.cache(), name, model));
  }

  /**
   * Drops the cached files whose bytes are not those of their names, and says if there were any.
   */
  public boolean dropDamagedFiles() throws IOException {
    Path blobs = folder.resolve("blobs");
    boolean found = false;
    if (Files.isDirectory(blobs)) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(blobs)) {
        for (Path blob : files) {
          String etag = blob.getFileName().toString();
          if (etag.matches("[0-9a-f]{40}|[0-9a-f]{64}")
              && !new HubFile(commit, etag, 0).matches(blob)) {
            progress.note(blob + " is damaged, and is downloaded again");
            found |= Files.deleteIfExists(blob);
          }
        }
      }
    }
    return found;
  }

  private Optional<HubFile> describe(String revision, String name, FileLocks.Work ifSurelyAbsent)
      throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return hub.describe(model, revision, name, ifSurelyAbsent);
      } catch (IOException e) {
        pauseOrGiveUp(attempt, name, e);
      }
    }
  }

  private void fetch(HubFile file, String name, Path link) throws IOException {
    Path blob = Files.createDirectories(folder.resolve("blobs")).resolve(file.etag());
    if (!Files.exists(link) && !Files.exists(blob)) {
      Path part = blob.resolveSibling(file.etag() + ".weft.incomplete");
      download(file, name, part);
      Files.move(part, blob, StandardCopyOption.ATOMIC_MOVE);
    }
    if (!Files.exists(link)) {
      Files.createDirectories(link.getParent());
      Files.deleteIfExists(link);
      try {
        Files.createSymbolicLink(link, Path.of("..", "..", "blobs", file.etag()));
      } catch (UnsupportedOperationException | FileSystemException e) {
        // As the Hub's client does where there are no links.
        Files.move(blob, link, StandardCopyOption.ATOMIC_MOVE);
      }
    }
  }

  private void download(HubFile file, String name, Path part) throws IOException {
    if (file.size() >= 100_000_000) {
      progress.note(
          "downloading %s, %d MB, to %s"
              .formatted(model, Math.round(file.size() / 1e6), settings.cache()));
    }
    progress.begin("downloading " + name + ", kB", file.size() / 1000);
    long[] furthest = {0};
    for (int attempt = 1; ; attempt++) {
      long before = furthest[0];
      try {
        hub.download(
            model,
            file,
            name,
            part,
            size -> {
              progress.advance(Math.max(0, size / 1000 - furthest[0] / 1000));
              furthest[0] = Math.max(furthest[0], size);
            });
        if (file.matches(part)) {
          return;
        }
        Files.delete(part);
        throw new IOException("its checksum is wrong");
      } catch (IOException e) {
        attempt = furthest[0] > before ? 0 : attempt;
        pauseOrGiveUp(attempt, name, e);
      }
    }
  }

  private void pauseOrGiveUp(int attempt, String name, IOException cause) throws IOException {
    if (cause instanceof HubClient.Refusal) {
      throw cause;
    }
    try {
      if (attempt < ATTEMPTS) {
        Thread.sleep(attempt * PAUSE.toMillis());
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new IOException(
        "cannot download %s of %s from %s to %s: %s"
            .formatted(
                name,
                model,
                settings.endpoint(),
                settings.cache(),
                cause.getClass() == IOException.class ? cause.getMessage() : cause),
        cause);
  }
}
