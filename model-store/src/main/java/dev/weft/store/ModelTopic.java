package dev.weft.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.pipeline.Description;
import dev.weft.alignment.text.LanguageTags;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelCatalog;
import dev.weft.avro.ModelManifest;
import dev.weft.store.time.Time;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The model versions on a cluster. Not thread-safe. */
public final class ModelTopic implements AutoCloseable {
  /** The start of the key of every note. Earlier releases pass over such records. */
  public static final String NOTE_PREFIX = "note/";

  private static final Logger LOG = LoggerFactory.getLogger(ModelTopic.class);

  /** The key of the tombstone that opens each change. */
  public static final String LOCK = "lock";

  private final String topic;
  private final Time time;
  private final ModelTopicWriter writer;
  private final ModelTopicReader reader;

  /** The consumer settings must read committed records only. */
  public ModelTopic(
      String topic,
      Map<String, Object> consumerSettings,
      Map<String, Object> producerSettings,
      Time time) {
    this.time = time;
    this.topic = topic;
    reader = new ModelTopicReader(consumerSettings, topic, time);
    writer = new ModelTopicWriter(topic, producerSettings, reader, time);
  }

  /** The catalog of every language pair. One that cannot be read is logged and left out. */
  public List<ModelCatalog> catalogs() {
    List<ModelCatalog> catalogs = new ArrayList<>();
    reader
        .catalogs()
        .forEach(
            (key, bytes) -> {
              try {
                catalogs.add(ModelRecords.decode(bytes));
              } catch (SerializationException e) {
                LOG.warn("the record {} on {} is unreadable: {}", key, topic, e.getMessage());
              }
            });
    return catalogs;
  }

  /** Whose model is to align a language pair; see {@link LanguageTags#served}. */
  public Languages served(Languages languages) {
    return LanguageTags.served(
        languages, catalogs().stream().map(ModelRecords::languagesOf).toList());
  }

  /** The live version of a language pair, if it has one. */
  public Optional<String> live(Languages languages) throws IOException {
    return catalog(languages).map(ModelCatalog::getLive);
  }

  /** The live version of a language pair, then the kept ones before it. */
  public List<String> liveAndOlder(Languages languages) throws IOException {
    return ModelRecords.liveAndOlder(existing(catalog(languages), languages)).stream()
        .map(ModelManifest::getVersion)
        .toList();
  }

  /** One that cannot be read may be a newer release's, and replacing it would retire its models. */
  private Optional<ModelCatalog> catalog(Languages languages) throws IOException {
    String key = ModelRecords.catalogKey(languages);
    try {
      return Optional.ofNullable(reader.catalogs().get(key)).map(ModelRecords::decode);
    } catch (SerializationException e) {
      throw new IOException(
          "the record %s on %s is unreadable (%s); upgrade Weft, or write a tombstone under that key to start afresh"
              .formatted(key, topic, e.getMessage()),
          e);
    }
  }

  /** The file of a version, or of the live one for null. */
  public ModelFile pull(Languages languages, @Nullable String version) throws IOException {
    ModelCatalog catalog = existing(catalog(languages), languages);
    ModelManifest manifest = existing(catalog, version != null ? version : catalog.getLive());
    Set<String> keys =
        reader.lineage(languages, catalog.getVersions()).keysFor(manifest.getVersion());
    return Chunks.file(catalog, manifest, reader.chunks(keys)::get);
  }

  /**
   * Publishes a model whole and makes it live.
   *
   * @param mayReplace is asked about the version that is live at that moment
   * @return the new version, or empty if {@code mayReplace} said no
   */
  public Optional<String> publish(
      ModelFile file, Description description, Predicate<Optional<String>> mayReplace)
      throws IOException {
    return publish(file, null, description, mayReplace);
  }

  /** The same, as the difference from a kept version if that is worth it. */
  public Optional<String> publish(
      ModelFile file,
      @Nullable ModelFile base,
      Description description,
      Predicate<Optional<String>> mayReplace)
      throws IOException {
    Languages languages = description.languages();
    ModelManifest whole = ModelRecords.manifest(file, description, time.instant());
    String baseVersion = base == null ? "" : base.verify().version();
    // Before the transaction, which holds up every reader of the topic.
    ChunkedBytes difference =
        base != null
                && lineage(languages, catalog(languages)).takesDifference(whole, baseVersion, 1)
            ? Difference.between(base, file)
            : null;
    return writer.change(
        write -> {
          Optional<ModelCatalog> before = catalog(languages);
          Optional<String> live = before.map(ModelCatalog::getLive);
          if (!mayReplace.test(live)) {
            // An attempt that was reported as failed may have been committed all the same.
            return live.filter(whole.getVersion()::equals);
          }
          Lineage lineage = lineage(languages, before);
          if (difference != null
              && lineage.takesDifference(whole, baseVersion, difference.count())) {
            ModelManifest manifest =
                ModelManifest.newBuilder(whole).setChunks(difference.count()).build();
            Chunks.DIFFERENCE.write(languages, manifest, difference::open, write::accept);
            keepOnly(lineage.plus(manifest, baseVersion, live), languages, write);
          } else {
            Chunks.WHOLE.write(languages, whole, file::open, write::accept);
            keepOnly(lineage.plus(whole, null, live), languages, write);
          }
          return Optional.of(whole.getVersion());
        });
  }

  private Lineage lineage(Languages languages, Optional<ModelCatalog> catalog) {
    return reader.lineage(languages, catalog.map(ModelCatalog::getVersions).orElse(List.of()));
  }

  /** Writes the catalog, with the first version live, and retires all other chunks. */
  private void keepOnly(Lineage kept, Languages languages, ModelTopicWriter.Records write) {
    write.accept(
        ModelRecords.catalogKey(languages),
        ModelRecords.encode(
            ModelRecords.catalog(languages, kept.versions().get(0).getVersion(), kept.versions())));
    Set<String> retired = new TreeSet<>(reader.chunkKeys());
    retired.removeIf(
        key ->
            Stream.of(Chunks.values()).noneMatch(kind -> key.startsWith(kind.prefix(languages))));
    retired.removeAll(kept.keys());
    retired.forEach(key -> write.accept(key, null));
  }

  /** How far each job has got with each language pair. */
  public List<Coverage> coverage() {
    return reader.coverage();
  }

  public void announce(Coverage coverage) {
    writer.put(coverage.key(), coverage.encode());
  }

  public void withdraw(Coverage coverage) {
    writer.put(coverage.key(), null);
  }

  /** The short texts that a deployment keeps beside its models, by key. See docs/formats.md. */
  public Map<String, String> notes() {
    return reader.notes();
  }

  /** Writes a note, whose key starts with {@link #NOTE_PREFIX}. */
  public void note(String key, String text) {
    writer.put(key, text.getBytes(UTF_8));
  }

  /** Makes a kept version live, or for null the one before the live one; returns that version. */
  public String rollback(Languages languages, @Nullable String version) throws IOException {
    // Chosen once, or a change that is tried again could go back two steps.
    String chosen = version != null ? version : previous(existing(catalog(languages), languages));
    return writer.change(
        write -> {
          ModelCatalog catalog = existing(catalog(languages), languages);
          catalog.setLive(existing(catalog, chosen).getVersion());
          write.accept(ModelRecords.catalogKey(languages), ModelRecords.encode(catalog));
          return chosen;
        });
  }

  private String previous(ModelCatalog catalog) throws IOException {
    int older = catalog.getVersions().indexOf(existing(catalog, catalog.getLive())) + 1;
    if (older == catalog.getVersions().size()) {
      throw new IOException(
          ModelRecords.languagesOf(catalog)
              + " has no version before "
              + catalog.getLive()
              + "; see weft models list");
    }
    return catalog.getVersions().get(older).getVersion();
  }

  private ModelCatalog existing(Optional<ModelCatalog> catalog, Languages languages)
      throws IOException {
    return catalog.orElseThrow(
        () ->
            new IOException(
                "the topic "
                    + topic
                    + " has no model for "
                    + languages
                    + "; see weft models list"));
  }

  private ModelManifest existing(ModelCatalog catalog, String version) throws IOException {
    return ModelRecords.find(catalog, version)
        .orElseThrow(
            () ->
                new IOException(
                    "the topic "
                        + topic
                        + " has no version "
                        + version
                        + " for "
                        + ModelRecords.languagesOf(catalog)
                        + "; see weft models list"));
  }

  @Override
  public void close() {
    writer.close();
    reader.close();
  }
}
