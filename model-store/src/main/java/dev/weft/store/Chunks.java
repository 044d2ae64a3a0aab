package dev.weft.store;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelCatalog;
import dev.weft.avro.ModelManifest;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * The records that hold a version: the chunks of its file, or those of its {@link Difference} from
 * an earlier version. A key holds the version, so a chunk never changes.
 */
enum Chunks {
  WHOLE("chunk/"),
  DIFFERENCE("diff/");

  private final String prefix;

  Chunks(String prefix) {
    this.prefix = prefix;
  }

  String prefix() {
    return prefix;
  }

  String prefix(Languages languages) {
    return prefix + languages.source() + "/" + languages.target() + "/";
  }

  String key(Languages languages, String version, int chunk) {
    return prefix(languages) + version + "/" + chunk;
  }

  List<String> keys(Languages languages, ModelManifest manifest) {
    return IntStream.range(0, manifest.getChunks())
        .mapToObj(chunk -> key(languages, manifest.getVersion(), chunk))
        .toList();
  }

  static int countFor(long bytes) {
    return (int) ((bytes + ModelFile.CHUNK_BYTES - 1) / ModelFile.CHUNK_BYTES);
  }

  void write(
      Languages languages,
      ModelManifest manifest,
      ModelFile.Source bytes,
      BiConsumer<String, byte[]> out)
      throws IOException {
    try (InputStream in = bytes.open()) {
      for (String key : keys(languages, manifest)) {
        out.accept(key, in.readNBytes(ModelFile.CHUNK_BYTES));
      }
    }
  }

  /** The file of a version in a catalog, read from the records as it is used. */
  static ModelFile file(
      ModelCatalog catalog, ModelManifest manifest, Function<String, byte @Nullable []> records) {
    Languages languages = ModelRecords.languagesOf(catalog);
    return new ModelFile(
        nameOf(languages, manifest),
        manifest.getBytes(),
        new ModelFile.Source() {
          @Override
          public InputStream open() throws IOException {
            return Chunks.open(languages, manifest, catalog.getVersions(), records);
          }

          @Override
          public boolean isToBlameFor(Exception failure) {
            return failure instanceof KafkaException;
          }
        });
  }

  private static InputStream open(
      Languages languages,
      ModelManifest manifest,
      List<ModelManifest> bases,
      Function<String, byte @Nullable []> records)
      throws IOException {
    if (records.apply(WHOLE.key(languages, manifest.getVersion(), 0)) != null) {
      return WHOLE.read(languages, manifest, countFor(manifest.getBytes()), records);
    }
    String name = nameOf(languages, manifest);
    String version = Difference.baseOf(DIFFERENCE.read(languages, manifest, 1, records), name);
    List<ModelManifest> others = bases.stream().filter(other -> !other.equals(manifest)).toList();
    ModelManifest base =
        others.stream()
            .filter(other -> other.getVersion().equals(version))
            .findFirst()
            .orElseThrow(() -> incomplete(name, "its base " + version));
    return Difference.apply(
        DIFFERENCE.read(languages, manifest, manifest.getChunks(), records),
        open(languages, base, others, records),
        manifest.getBytes(),
        name);
  }

  private InputStream read(
      Languages languages,
      ModelManifest manifest,
      int count,
      Function<String, byte @Nullable []> records) {
    return ChunkedBytes.concatenate(
        count,
        number -> {
          byte[] chunk = records.apply(key(languages, manifest.getVersion(), number));
          if (chunk == null) {
            throw incomplete(
                nameOf(languages, manifest),
                "chunk " + (number + 1) + " of " + manifest.getChunks());
          }
          return chunk;
        });
  }

  private static String nameOf(Languages languages, ModelManifest manifest) {
    return "model " + manifest.getVersion() + " for " + languages;
  }

  private static ModelFormatException incomplete(String name, String part) {
    return new ModelFormatException(
        ModelFormatException.Kind.INCOMPLETE,
        name + " is incomplete: " + part + " is missing; publish it again");
  }
}
