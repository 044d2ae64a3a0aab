package dev.weft.store;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelCatalog;
import dev.weft.avro.ModelManifest;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The model that serves each language pair in this process. Any thread may read it. A new version
 * is decoded once, away from the stream threads, and swapped in as one reference.
 */
public final class LiveModels {
  private static final Logger LOG = LoggerFactory.getLogger(LiveModels.class);

  private final Map<Languages, Serving> serving = new ConcurrentHashMap<>();
  private final Map<String, byte[]> catalogsSeen = new HashMap<>();
  private final AtomicLong refusals = new AtomicLong();

  /** The model for a language pair, or null if it has none yet. */
  public @Nullable VersionedModel get(Languages languages) {
    Serving current = serving.get(languages);
    return current == null ? null : current.model();
  }

  /** All the models in service. */
  public Map<Languages, Serving> all() {
    return Map.copyOf(serving);
  }

  /** How many times a version or a catalog was refused. */
  public long refusals() {
    return refusals.get();
  }

  /**
   * Follows the catalogs. A version that cannot be used is refused, and the one in service stays;
   * with none in service, the newest older one that can be used takes its place.
   *
   * @param catalogs the catalog records, by key
   * @param records looks up any record of the topic
   */
  public synchronized void refresh(
      Map<String, byte[]> catalogs, Function<String, byte @Nullable []> records) {
    serving
        .keySet()
        .removeIf(languages -> !catalogs.containsKey(ModelRecords.catalogKey(languages)));
    catalogsSeen.keySet().retainAll(catalogs.keySet());
    catalogs.forEach(
        (key, bytes) -> {
          if (!Arrays.equals(bytes, catalogsSeen.get(key))) {
            try {
              follow(ModelRecords.decode(bytes), records);
            } catch (SerializationException | IllegalArgumentException e) {
              refuse("the record " + key + " is unreadable: " + e.getMessage());
            }
            // Not before: if the records themselves fail, the next refresh must try again.
            catalogsSeen.put(key, bytes);
          }
        });
  }

  private void follow(ModelCatalog catalog, Function<String, byte @Nullable []> records) {
    Languages languages = ModelRecords.languagesOf(catalog);
    VersionedModel current = get(languages);
    if (current != null && current.version().equals(catalog.getLive())) {
      return;
    }
    List<ModelManifest> liveAndOlder = ModelRecords.liveAndOlder(catalog);
    if (liveAndOlder.isEmpty()) {
      refuse(
          "the catalog of "
              + languages
              + " has no manifest for its live version "
              + catalog.getLive());
    }
    for (ModelManifest manifest : liveAndOlder) {
      if (load(languages, manifest, records) || current != null) {
        return;
      }
    }
  }

  private boolean load(
      Languages languages, ModelManifest manifest, Function<String, byte @Nullable []> records) {
    try {
      VersionedModel model = ModelRecords.file(languages, manifest, records).read();
      if (!model.version().equals(manifest.getVersion())) {
        throw new IOException(
            "the chunks of "
                + manifest.getVersion()
                + " for "
                + languages
                + " are those of "
                + model.version());
      }
      serving.put(languages, new Serving(model, Instant.ofEpochMilli(manifest.getPublishedAtMs())));
      LOG.info("serving model {} for {}", model.version(), languages);
      return true;
    } catch (IOException e) {
      refuse(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      refuse(
          "model "
              + manifest.getVersion()
              + " for "
              + languages
              + " does not fit in the heap; raise -Xmx in JAVA_OPTS");
    }
    return false;
  }

  private void refuse(String reason) {
    refusals.incrementAndGet();
    LOG.error("refused a model: {}", reason);
  }

  /** A model in service, and when it was published. */
  public record Serving(VersionedModel model, Instant publishedAt) {}
}
