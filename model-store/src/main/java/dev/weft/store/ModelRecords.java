package dev.weft.store;

import dev.weft.alignment.flow.Description;
import dev.weft.alignment.pipeline.Internals;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelCatalog;
import dev.weft.avro.ModelManifest;
import dev.weft.schemas.WeftSerdes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.kafka.common.serialization.Serde;
import org.jspecify.annotations.Nullable;

/**
 * The records of the models topic, which the global store mirrors: for each language pair a
 * catalog, and for each version in it the chunks of its file. A chunk's key holds the version, so a
 * chunk never changes.
 */
public final class ModelRecords {
  /** The start of every catalog's key. */
  public static final String CATALOG_PREFIX = "catalog/";

  private static final Serde<ModelCatalog> CATALOGS = WeftSerdes.modelCatalog();

  private ModelRecords() {}

  /** The records that put a model on the topic as the only version, in order; for tests. */
  public static Map<String, byte[]> of(Model model) {
    Map<String, byte[]> records = new LinkedHashMap<>();
    try {
      ModelFile file = ModelFile.of(model);
      ModelManifest manifest = manifest(file, Internals.parts(model).description());
      writeChunks(model.languages(), manifest, file, records::put);
      records.put(
          catalogKey(model.languages()),
          encode(catalog(model.languages(), manifest.getVersion(), List.of(manifest))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return records;
  }

  static String catalogKey(Languages languages) {
    return CATALOG_PREFIX + languages.source() + "/" + languages.target();
  }

  static String chunkKey(Languages languages, String version, int chunk) {
    return chunkPrefix(languages) + version + "/" + chunk;
  }

  static String chunkPrefix(Languages languages) {
    return "chunk/" + languages.source() + "/" + languages.target() + "/";
  }

  static ModelManifest manifest(ModelFile file, Description description) throws IOException {
    ModelFile.Checked checked = file.verify();
    return new ModelManifest(
        checked.version(),
        checked.format(),
        checked.checksum(),
        file.length(),
        (int) ((file.length() + ModelFile.CHUNK_BYTES - 1) / ModelFile.CHUNK_BYTES),
        description.preset().id(),
        description.trainingPairs(),
        System.currentTimeMillis());
  }

  static ModelCatalog catalog(Languages languages, String live, List<ModelManifest> versions) {
    return new ModelCatalog(languages.source(), languages.target(), live, versions);
  }

  static void writeChunks(
      Languages languages, ModelManifest manifest, ModelFile file, BiConsumer<String, byte[]> out)
      throws IOException {
    try (InputStream in = file.open()) {
      for (int chunk = 0; chunk < manifest.getChunks(); chunk++) {
        out.accept(
            chunkKey(languages, manifest.getVersion(), chunk),
            in.readNBytes(ModelFile.CHUNK_BYTES));
      }
    }
  }

  /** The file that a manifest describes, read from its chunks as it is used. */
  static ModelFile file(
      Languages languages, ModelManifest manifest, Function<String, byte @Nullable []> records) {
    String name = "model " + manifest.getVersion() + " for " + languages;
    ChunkedBytes.Pieces chunks =
        number -> {
          byte[] chunk = records.apply(chunkKey(languages, manifest.getVersion(), number));
          if (chunk == null) {
            throw new ModelFormatException(
                ModelFormatException.Kind.INCOMPLETE,
                "%s is incomplete: chunk %d of %d is missing; publish it again"
                    .formatted(name, number + 1, manifest.getChunks()));
          }
          return chunk;
        };
    return new ModelFile(
        name, manifest.getBytes(), () -> ChunkedBytes.concatenate(manifest.getChunks(), chunks));
  }

  static byte[] encode(ModelCatalog catalog) {
    return CATALOGS.serializer().serialize("", catalog);
  }

  /** Throws a runtime exception if the bytes are no catalog. */
  static ModelCatalog decode(byte[] bytes) {
    return CATALOGS.deserializer().deserialize("", bytes);
  }

  /** The language pair of a catalog. */
  public static Languages languagesOf(ModelCatalog catalog) {
    return new Languages(catalog.getSourceLang(), catalog.getTargetLang());
  }

  /** The live version, then the kept ones before it: the order in which to try them. */
  static List<ModelManifest> liveAndOlder(ModelCatalog catalog) {
    return catalog.getVersions().stream()
        .dropWhile(manifest -> !manifest.getVersion().equals(catalog.getLive()))
        .toList();
  }

  static Optional<ModelManifest> find(ModelCatalog catalog, String version) {
    return catalog.getVersions().stream()
        .filter(manifest -> manifest.getVersion().equals(version))
        .findFirst();
  }
}
