package dev.weft.store;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.encoders.MissingEncoderException;
import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.ModelSections;
import dev.weft.alignment.text.LanguageTags;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelCatalog;
import dev.weft.avro.ModelManifest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The model that serves each language pair in this process. Any thread may read it. A version is
 * decoded away from the stream threads, and swapped in as one reference. When the models do not all
 * fit in a budget, one that pairs wait for takes the place of those that were used least lately.
 */
public final class LiveModels {
  /** A decoded model takes about three times its file. */
  public static final int HEAP_PER_BYTE = 3;

  private static final Logger LOG = LoggerFactory.getLogger(LiveModels.class);

  private static final Progress NOTES =
      new Progress() {
        @Override
        public void note(String message) {
          LOG.info(message);
        }
      };

  private final long budgetBytes;
  private final LongSupplier nanos;
  private final Map<Languages, ModelSlot> slots = new ConcurrentHashMap<>();
  private final Map<List<EncoderId>, Failure> failures = new HashMap<>();
  private final AtomicLong refusals = new AtomicLong();
  private final AtomicLong loads = new AtomicLong();
  private volatile Reference<VersionedModel> offered = new WeakReference<>(null);

  /** One model is loaded whatever the budget is. */
  public LiveModels(long budgetBytes, LongSupplier nanos) {
    this.budgetBytes = budgetBytes;
    this.nanos = nanos;
  }

  /** The model for a language pair, or null if it has none or that is not loaded. */
  public @Nullable Serving get(Languages languages) {
    ModelSlot slot = slots.get(languages);
    if (slot == null) {
      return null;
    }
    slot.used(nanos.getAsLong());
    return slot.serving();
  }

  /**
   * Says that pairs wait for a model, and returns whether {@link #load} has work to do for them.
   */
  public boolean ask(Languages languages) {
    ModelSlot slot = slots.get(languages);
    if (slot == null) {
      return false;
    }
    slot.asked(nanos.getAsLong());
    return slot.needsLoading(nanos.getAsLong());
  }

  /** Whether a language pair has a model that can be used, loaded or not. */
  public boolean exists(Languages languages) {
    ModelSlot slot = slots.get(languages);
    return slot != null && !slot.isRefused();
  }

  /** Whether it has a model with an encoder, or one that has to be loaded to tell. */
  public boolean mayNeedNoCorpus(Languages languages) {
    ModelSlot slot = slots.get(languages);
    return slot != null && slot.mayNeedNoCorpus();
  }

  public boolean isListed(Languages languages) {
    return slots.containsKey(languages);
  }

  /** The encoder that the pairs of these languages wait for, and why it is missing. */
  public Optional<String> lack(Languages languages) {
    return Optional.ofNullable(slots.get(served(languages)))
        .flatMap(slot -> slot.lack(nanos.getAsLong()));
  }

  /** The encoder that some pairs wait for, and why it is missing. */
  public Optional<String> lack() {
    return slots.values().stream()
        .flatMap(slot -> slot.lack(nanos.getAsLong()).stream())
        .findFirst();
  }

  /** Whose model is to align a language pair; see {@link LanguageTags#served}. */
  public Languages served(Languages languages) {
    return LanguageTags.served(languages, slots.keySet());
  }

  /** Whether no newer version than the one in service is still to be loaded. */
  public boolean isCurrent(Languages languages) {
    ModelSlot slot = slots.get(languages);
    return slot != null && slot.isCurrent();
  }

  /** What the catalogs say is live for each language pair, loaded or not. */
  public Map<Languages, ModelManifest> live() {
    Map<Languages, ModelManifest> live = new HashMap<>();
    slots.forEach(
        (languages, slot) ->
            ModelRecords.find(slot.catalog(), slot.catalog().getLive())
                .ifPresent(manifest -> live.put(languages, manifest)));
    return live;
  }

  /** All the models that are loaded. */
  public Map<Languages, Serving> all() {
    Map<Languages, Serving> all = new HashMap<>();
    slots.forEach((languages, slot) -> all.compute(languages, (same, none) -> slot.serving()));
    return all;
  }

  /** How many times a version or a catalog was refused. */
  public long refusals() {
    return refusals.get();
  }

  /** How many times a version was decoded. */
  public long loads() {
    return loads.get();
  }

  /** Spares it a second copy of a model that this process holds and is about to publish. */
  public void offer(VersionedModel model) {
    offered = new WeakReference<>(model);
  }

  /** Takes note of a catalog record, or of its tombstone. */
  public void note(String key, byte @Nullable [] bytes) {
    if (bytes == null) {
      forget(key::equals);
      return;
    }
    try {
      ModelCatalog catalog = ModelRecords.decode(bytes);
      slots
          .computeIfAbsent(ModelRecords.languagesOf(catalog), languages -> new ModelSlot(catalog))
          .update(catalog);
    } catch (SerializationException | IllegalArgumentException e) {
      refuse("the record " + key + " is unreadable: " + e.getMessage());
    }
  }

  /** Forgets the language pairs whose catalog has none of these keys. */
  public void keepOnly(Set<String> keys) {
    forget(key -> !keys.contains(key));
  }

  /** Forgets them all, which lets their voters release what they hold. */
  public void close() {
    forget(key -> true);
  }

  private void forget(Predicate<String> gone) {
    for (Languages languages : List.copyOf(slots.keySet())) {
      if (gone.test(ModelRecords.catalogKey(languages))) {
        Optional.ofNullable(slots.remove(languages)).ifPresent(ModelSlot::evict);
      }
    }
  }

  /**
   * Loads the model that is needed most, and returns false if there is none to load. A version that
   * cannot be used is refused, and the one in service stays; with none in service, the newest older
   * one that can be used takes its place.
   *
   * @param records looks up any record of the topic
   */
  public synchronized boolean load(Function<String, byte @Nullable []> records) {
    long now = nanos.getAsLong();
    List<ModelSlot> behind =
        slots.values().stream().filter(slot -> slot.needsLoading(now)).toList();
    Optional<ModelSlot> next =
        behind.stream()
            .filter(slot -> slot.serving() == null && slot.wantedSince() != null)
            .min(
                Comparator.comparing(
                    slot -> Objects.requireNonNullElse(slot.wantedSince(), now) - now))
            .filter(slot -> makeRoom(slot, now))
            .or(() -> behind.stream().filter(slot -> slot.serving() != null).findFirst())
            .or(
                () ->
                    behind.stream()
                        .filter(slot -> heapBytes() + slot.heapBytesToLoad() <= budgetBytes)
                        .findFirst());
    next.ifPresent(slot -> follow(slot, records));
    // A new version can be larger than the one that it replaces.
    next.ifPresent(slot -> evictUntil(budgetBytes, slot, now));
    return next.isPresent();
  }

  private boolean makeRoom(ModelSlot slot, long now) {
    long room = Math.max(0, budgetBytes - slot.heapBytesToLoad());
    boolean can =
        slots.values().stream()
                .filter(other -> other.isHeld(now))
                .mapToLong(ModelSlot::heapBytes)
                .sum()
            <= room;
    if (can) {
      evictUntil(room, slot, now);
    }
    return can;
  }

  private void evictUntil(long bytes, ModelSlot spared, long now) {
    while (heapBytes() > bytes) {
      Optional<ModelSlot> oldest =
          slots.values().stream()
              .filter(slot -> slot != spared && slot.serving() != null && !slot.isHeld(now))
              .min(Comparator.comparing(slot -> slot.usedAt() - now));
      if (oldest.isEmpty()) {
        return;
      }
      oldest.get().evict();
    }
  }

  private long heapBytes() {
    return slots.values().stream().mapToLong(ModelSlot::heapBytes).sum();
  }

  /**
   * No other version stands in for one whose encoder is missing, so all instances give the same
   * links.
   */
  private void follow(ModelSlot slot, Function<String, byte @Nullable []> records) {
    ModelCatalog catalog = slot.catalog();
    try {
      slot.follow(catalog, usable(catalog, slot.serving(), records), null, nanos.getAsLong());
    } catch (MissingEncoderException e) {
      String lack =
          "holding the pairs of " + ModelRecords.languagesOf(catalog) + ", as " + e.getMessage();
      LOG.error("{}; it is tried again each minute while pairs wait", lack);
      slot.follow(catalog, null, lack, nanos.getAsLong());
    }
    if (!slots.containsValue(slot)) {
      // Its catalog has gone meanwhile.
      slot.evict();
    }
  }

  private @Nullable Serving usable(
      ModelCatalog catalog,
      @Nullable Serving serving,
      Function<String, byte @Nullable []> records) {
    if (serving != null && serving.model().version().equals(catalog.getLive())) {
      return serving;
    }
    List<ModelManifest> choices = ModelRecords.liveAndOlder(catalog);
    if (choices.isEmpty()) {
      refuse(
          "the catalog of "
              + ModelRecords.languagesOf(catalog)
              + " has no manifest for its live version "
              + catalog.getLive());
    }
    return choices.stream()
        .limit(serving == null ? choices.size() : 1)
        .map(manifest -> decode(catalog, manifest, records))
        .flatMap(Optional::stream)
        .findFirst()
        .orElse(serving);
  }

  private Optional<Serving> decode(
      ModelCatalog catalog, ModelManifest manifest, Function<String, byte @Nullable []> records) {
    String name = manifest.getVersion() + " for " + ModelRecords.languagesOf(catalog);
    try {
      VersionedModel model = offered.get();
      if (model != null && model.version().equals(manifest.getVersion())) {
        ModelSections.readyToAlign(model.model());
      } else {
        model = Chunks.file(catalog, manifest, records).read();
      }
      if (!model.version().equals(manifest.getVersion())) {
        throw new IOException("the chunks of " + name + " are those of " + model.version());
      }
      fetchEncoders(model.model());
      Serving serving =
          new Serving(
              model,
              manifest,
              model.model().expectedUnknownShare(),
              Aligner.of(model.model()).open());
      loads.incrementAndGet();
      LOG.info("serving model {}", name);
      return Optional.of(serving);
    } catch (IOException e) {
      refuse(String.valueOf(e.getMessage()));
    } catch (MissingEncoderException e) {
      throw e;
    } catch (UncheckedIOException e) {
      refuse("model " + name + ": " + requireNonNull(e.getCause()).getMessage());
    } catch (OutOfMemoryError e) {
      refuse("model " + name + " does not fit in the heap; raise -Xmx in JAVA_OPTS");
    }
    return Optional.empty();
  }

  /**
   * An attempt can take minutes, so the models that name one encoder share its failure for a while.
   */
  private void fetchEncoders(Model model) {
    List<EncoderId> ids = model.description().encoders();
    failures
        .values()
        .removeIf(failure -> nanos.getAsLong() - failure.at() > ModelSlot.RETRY.toNanos());
    Failure recent = failures.get(ids);
    if (recent != null) {
      throw recent.cause();
    }
    try {
      model.fetchEncoders(NOTES);
    } catch (MissingEncoderException e) {
      failures.put(ids, new Failure(e, nanos.getAsLong()));
      throw e;
    }
  }

  private record Failure(MissingEncoderException cause, long at) {}

  private void refuse(String reason) {
    refusals.incrementAndGet();
    LOG.error("refused a model: {}", reason);
  }

  /**
   * A model in service.
   *
   * @param expectedUnknownShare the share of words that it does not know, in text of its own kind
   * @param aligner open for as long as the model is in service
   */
  public record Serving(
      VersionedModel model, ModelManifest manifest, float expectedUnknownShare, Aligner aligner) {}
}
