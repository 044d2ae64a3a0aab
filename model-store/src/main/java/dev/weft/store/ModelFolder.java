package dev.weft.store;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.TrainingOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A model in a folder: one file, which is replaced in one step, and the pairs that it keeps. */
public final class ModelFolder {
  private static final String FILE_NAME = "model.weft";

  private ModelFolder() {}

  /** Saves a model, making the folder if needed, and returns its version. */
  public static String save(Model model, Path folder) throws IOException {
    Files.createDirectories(folder);
    try (AtomicFile file = new AtomicFile(folder.resolve(FILE_NAME))) {
      String version = ModelFile.write(model, file.out()).version();
      file.commit();
      KeptPairs.write(model.keptPairs(), version, folder);
      return version;
    }
  }

  /** Saves the bytes of a model unchanged, once they are found to be whole; returns its version. */
  public static String save(ModelFile model, Path folder) throws IOException {
    String version = model.verify().version();
    Files.createDirectories(folder);
    try (AtomicFile file = new AtomicFile(folder.resolve(FILE_NAME));
        InputStream in = model.open()) {
      in.transferTo(file.out());
      file.commit();
      KeptPairs.write(List.of(), version, folder);
      return version;
    }
  }

  /** Fails now if a model could not be saved here, so that no training run is wasted. */
  public static void requireWritable(Path folder) throws IOException {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing)) {
      existing = requireNonNull(existing.getParent());
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new IOException(
          "cannot save a model in "
              + folder
              + ": "
              + existing
              + " is not a folder that can be written");
    }
  }

  /** Loads a model; throws {@link ModelFormatException} if it cannot be used. */
  public static VersionedModel load(Path folder) throws IOException {
    return open(folder).read();
  }

  /** The model file of a folder, not yet checked. */
  public static ModelFile open(Path folder) throws IOException {
    Path file = folder.resolve(FILE_NAME);
    if (!Files.isRegularFile(file)) {
      throw new ModelFormatException(
          ModelFormatException.Kind.NOT_A_MODEL,
          folder + " holds no model (no " + FILE_NAME + "); make one with weft train");
    }
    return new ModelFile(file.toString(), Files.size(file), () -> Files.newInputStream(file));
  }

  /** Copies a model as it is stored, with its kept pairs. It is no part of the API. */
  public static String copy(Path from, Path to) throws IOException {
    ModelFile file = open(from);
    String version = file.version();
    List<String> pairs = KeptPairs.read(version, from);
    save(file, to);
    KeptPairs.write(pairs, version, to);
    return version;
  }

  /**
   * A model that was loaded from a folder, with the pairs that it {@linkplain
   * TrainingOptions#keepPairs keeps} there.
   */
  public static Model withKeptPairs(VersionedModel saved, Path folder) throws IOException {
    return saved.model().keeping(KeptPairs.read(saved.version(), folder));
  }

  /** The model's file, and that of its pairs if it has one. It is no part of the API. */
  public static List<Path> filesIn(Path folder) {
    return Stream.of(FILE_NAME, KeptPairs.FILE_NAME)
        .map(folder::resolve)
        .filter(Files::exists)
        .toList();
  }

  public static boolean hasModel(Path folder) {
    return Files.exists(folder.resolve(FILE_NAME));
  }

  /** Whether it holds training text. It is no part of the API. */
  public static boolean hasKeptPairs(Path folder) {
    return KeptPairs.isOwn(folder.resolve(KeptPairs.FILE_NAME));
  }
}
