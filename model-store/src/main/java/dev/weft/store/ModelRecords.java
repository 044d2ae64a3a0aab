package dev.weft.store;

import dev.weft.alignment.pipeline.Description;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelCatalog;
import dev.weft.avro.ModelManifest;
import dev.weft.schemas.WeftSerdes;
import dev.weft.store.time.Time;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.serialization.Serde;

/** The catalogs on the models topic: one for each language pair, which lists its versions. */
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
      ModelManifest manifest = manifest(file, model.description(), Time.SYSTEM.instant());
      Chunks.WHOLE.write(model.languages(), manifest, file::open, records::put);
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

  static ModelManifest manifest(ModelFile file, Description description, Instant now)
      throws IOException {
    ModelFile.Checked checked = file.verify();
    return new ModelManifest(
        checked.version(),
        checked.format(),
        checked.checksum(),
        file.length(),
        Chunks.countFor(file.length()),
        description.preset().id(),
        description.trainingPairs(),
        now.toEpochMilli());
  }

  static ModelCatalog catalog(Languages languages, String live, List<ModelManifest> versions) {
    return new ModelCatalog(languages.source(), languages.target(), live, versions);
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

  public static Optional<ModelManifest> find(ModelCatalog catalog, String version) {
    return catalog.getVersions().stream()
        .filter(manifest -> manifest.getVersion().equals(version))
        .findFirst();
  }
}
