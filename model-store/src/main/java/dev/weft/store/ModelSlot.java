package dev.weft.store;

import dev.weft.avro.ModelCatalog;
import dev.weft.avro.ModelManifest;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** What a process knows of one language pair's model. One thread loads it; any may use it. */
final class ModelSlot {
  /** A model stays while pairs that waited for it are aligned, but not for ever. */
  private static final Duration DRAINING = Duration.ofSeconds(1);

  private static final Duration LONGEST_HOLD = Duration.ofSeconds(20);
  static final Duration RETRY = Duration.ofMinutes(1);

  private volatile ModelCatalog catalog;
  private volatile LiveModels.@Nullable Serving serving;

  /** The catalog that loading has last acted on, and when. */
  private volatile @Nullable ModelCatalog followed;

  private volatile long followedAt;
  private volatile long usedAt;
  private volatile long askedAt;
  private volatile @Nullable Long wantedSince;

  /** Why the live version, which is sound, cannot serve here yet. */
  private volatile @Nullable String lack;

  /** Whether the last model that was loaded has no encoder to go by. */
  private volatile boolean needsCorpus;

  ModelSlot(ModelCatalog catalog) {
    this.catalog = catalog;
  }

  ModelCatalog catalog() {
    return catalog;
  }

  void update(ModelCatalog changed) {
    catalog = changed;
    needsCorpus &= serving != null;
  }

  LiveModels.@Nullable Serving serving() {
    return serving;
  }

  void used(long now) {
    usedAt = now;
  }

  long usedAt() {
    return usedAt;
  }

  /** Pairs wait for this model. */
  void asked(long now) {
    askedAt = now;
    if (serving == null && wantedSince == null) {
      wantedSince = now;
    }
  }

  @Nullable Long wantedSince() {
    return wantedSince;
  }

  /** Whether the live version is in service, or has been refused. */
  boolean isCurrent() {
    ModelCatalog last = followed;
    return last != null && last.getLive().equals(catalog.getLive());
  }

  boolean isRefused() {
    return serving == null && lack == null && catalog.equals(followed);
  }

  /** What it lacks, while pairs wait for it. */
  Optional<String> lack(long now) {
    return Optional.ofNullable(lack).filter(what -> now - askedAt < RETRY.toNanos());
  }

  /** Known for sure once the model has been loaded. */
  boolean mayNeedNoCorpus() {
    return !needsCorpus && !isRefused();
  }

  /** A model that did not fit in the heap may fit later. */
  boolean needsLoading(long now) {
    return !catalog.equals(followed)
        || (serving == null && wantedSince != null && now - followedAt > RETRY.toNanos());
  }

  boolean isHeld(long now) {
    return now - askedAt < DRAINING.toNanos() && now - followedAt < LONGEST_HOLD.toNanos();
  }

  void follow(
      ModelCatalog seen, LiveModels.@Nullable Serving loaded, @Nullable String lacking, long now) {
    lack = lacking;
    needsCorpus = loaded != null && !loaded.model().model().needsNoCorpus();
    if (serving == null) {
      usedAt = now;
      askedAt = wantedSince != null ? now : now - DRAINING.toNanos();
    }
    replace(loaded);
    followedAt = now;
    followed = seen;
    wantedSince = null;
  }

  void evict() {
    followed = null;
    replace(null);
    wantedSince = null;
  }

  /** A pair that is under way with the last model opens its voters again if it has to. */
  private void replace(LiveModels.@Nullable Serving next) {
    LiveModels.Serving last = serving;
    serving = next;
    if (last != null && !last.equals(next)) {
      try {
        last.aligner().close();
      } catch (RuntimeException | LinkageError e) {
        LoggerFactory.getLogger(ModelSlot.class).warn("a voter failed to close", e);
      }
    }
  }

  long heapBytes() {
    LiveModels.Serving current = serving;
    return current == null ? 0 : LiveModels.HEAP_PER_BYTE * current.manifest().getBytes();
  }

  long heapBytesToLoad() {
    ModelCatalog now = catalog;
    return LiveModels.HEAP_PER_BYTE
        * ModelRecords.find(now, now.getLive()).map(ModelManifest::getBytes).orElse(0L);
  }
}
