package dev.weft.encoder;

import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.encoders.EncoderLibrary;
import dev.weft.alignment.parallel.Progress;
import dev.weft.encoder.hub.FileLocks;
import dev.weft.encoder.hub.HubSettings;
import dev.weft.encoder.hub.Snapshot;
import dev.weft.encoder.runtime.QuantisedFile;
import dev.weft.encoder.weights.Checkpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

/**
 * The quantised encoders on this machine, by checksum. One that is missing or damaged is made
 * again.
 */
final class EncoderCache {
  private final HubSettings settings;
  private final Progress progress;
  private final Path folder;

  EncoderCache(HubSettings settings, Progress progress) {
    this.settings = settings;
    this.progress = progress;
    folder = settings.assets().resolve("encoders").resolve("v" + QuantisedFile.VERSION);
  }

  EncoderId inFolder(Path origin, int layer) throws IOException {
    String path = origin.toAbsolutePath().normalize().toString();
    return identify(new Checkpoint(path, filesIn(origin), layer), path, "", layer);
  }

  EncoderId onHub(String model, String revision, int layer) throws IOException {
    Snapshot snapshot = new Snapshot(settings, model, revision, progress);
    return identify(
        new Checkpoint(model, filesOf(snapshot), layer), model, snapshot.commit(), layer);
  }

  private EncoderId identify(Checkpoint files, String origin, String revision, int layer)
      throws IOException {
    String checksum = new Checksums(folder.resolve("checksums")).of(files);
    return new EncoderId(
        origin,
        revision,
        layer != EncoderLibrary.USUAL_LAYER
            ? layer
            : Presets.layerOf(checksum).orElse(files.architecture().usualLayer()),
        checksum);
  }

  QuantisedFile get(EncoderId id) throws IOException {
    Path file = folder.resolve(id.key());
    Optional<QuantisedFile> ready = QuantisedFile.read(file);
    if (ready.isPresent()) {
      return ready.get();
    }
    Checkpoint files = checked(id);
    FileLocks.holding(
        folder.resolve(id.key() + ".lock"),
        () -> progress.note("waiting for another process, which is quantising " + id.origin()),
        () -> {
          if (QuantisedFile.read(file).isEmpty()) {
            quantise(files, id.layer(), file);
          }
        });
    return QuantisedFile.read(file)
        .orElseThrow(
            () -> new IOException(id.origin() + " is too large, at over 2 GB when quantised"));
  }

  private void quantise(Checkpoint files, int layer, Path file) throws IOException {
    Path part = folder.resolve(file.getFileName() + ".incomplete");
    try {
      QuantisedFile.write(files, layer, part, progress);
      Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(part);
    }
  }

  /** The files with exactly this checksum. */
  private Checkpoint checked(EncoderId id) throws IOException {
    if (id.revision().isEmpty()) {
      return requireSame(
          id, new Checkpoint(id.origin(), filesIn(Path.of(id.origin())), id.layer()));
    }
    Snapshot snapshot = new Snapshot(settings, id.origin(), id.revision(), progress);
    try {
      return requireSame(id, new Checkpoint(id.origin(), filesOf(snapshot), id.layer()));
    } catch (IOException e) {
      if (!snapshot.dropDamagedFiles()) {
        throw e;
      }
      return requireSame(id, new Checkpoint(id.origin(), filesOf(snapshot), id.layer()));
    }
  }

  private static Checkpoint requireSame(EncoderId id, Checkpoint files) throws IOException {
    String found = Checksums.compute(files);
    if (!found.equals(id.checksum())) {
      throw new IOException("the files there have another checksum, " + found.substring(0, 16));
    }
    return files;
  }

  private static Checkpoint.Source filesIn(Path origin) {
    return new Checkpoint.Source() {
      @Override
      public Optional<Path> file(String name) {
        return Optional.of(origin.resolve(name)).filter(Files::isRegularFile);
      }

      @Override
      public IOException lacks(String name) {
        return new IOException(
            Files.isDirectory(origin)
                ? origin + " has no " + name
                : "there is no folder " + origin + "; name a copy of it with --encoder");
      }
    };
  }

  private static Checkpoint.Source filesOf(Snapshot snapshot) {
    return new Checkpoint.Source() {
      @Override
      public Optional<Path> file(String name) throws IOException {
        return snapshot.file(name);
      }

      @Override
      public IOException lacks(String name) {
        return snapshot.lacks(name);
      }
    };
  }
}
