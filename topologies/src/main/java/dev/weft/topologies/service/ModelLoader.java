package dev.weft.topologies.service;

import dev.weft.alignment.text.Languages;
import dev.weft.store.LiveModels;
import dev.weft.store.ModelRecords;
import dev.weft.store.VersionedModel;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps {@link LiveModels} in step with the global store, on a thread that is not Kafka's. */
public final class ModelLoader {
  private static final Logger LOG = LoggerFactory.getLogger(ModelLoader.class);

  /** Well under the transaction timeout; pairs that come sooner than their model simply wait. */
  private static final Duration FIRST_LOAD_PATIENCE = Duration.ofSeconds(4);

  private final LiveModels live;
  private final Executor executor;

  /** A copy of those in the store, whose iterators would end in silence at a damaged block. */
  private final Map<String, byte[]> catalogs = new ConcurrentHashMap<>();

  private final CompletableFuture<Boolean> firstLoad = new CompletableFuture<>();
  private final CompletableFuture<Boolean> patience = new CompletableFuture<>();

  /** Loads on this executor, which must run one job at a time. */
  public ModelLoader(LiveModels live, Executor executor) {
    this.live = live;
    this.executor = executor;
  }

  @Nullable VersionedModel get(Languages languages) {
    return live.get(languages);
  }

  boolean hasLoaded() {
    return firstLoad.isDone();
  }

  /**
   * Waits a short while after a start, so that pairs do not go through the waiting store for
   * nothing.
   */
  void awaitFirstLoad() {
    patience.completeOnTimeout(false, FIRST_LOAD_PATIENCE.toMillis(), TimeUnit.MILLISECONDS).join();
  }

  /** The processor that fills the global store. */
  Processor<String, byte[], Void, Void> processor() {
    return new Processor<>() {
      private KeyValueStore<String, byte[]> store;

      @Override
      public void init(ProcessorContext<Void, Void> context) {
        store = context.getStateStore(WeftTopology.MODELS_STORE);
        // After a restart the store resumes where it was, and no record announces what it has.
        try (KeyValueIterator<String, byte[]> all =
            store.prefixScan(ModelRecords.CATALOG_PREFIX, new StringSerializer())) {
          all.forEachRemaining(entry -> catalogs.put(entry.key, entry.value));
        }
        executor.execute(() -> refresh(store));
      }

      @Override
      public void process(Record<String, byte[]> record) {
        if (record.key() == null) {
          return;
        }
        store.put(record.key(), record.value());
        if (record.key().startsWith(ModelRecords.CATALOG_PREFIX)) {
          catalogs.compute(record.key(), (key, before) -> record.value());
          executor.execute(() -> refresh(store));
        }
      }
    };
  }

  private void refresh(KeyValueStore<String, byte[]> store) {
    try {
      live.refresh(new TreeMap<>(catalogs), store::get);
    } catch (InvalidStateStoreException e) {
      LOG.debug("the model store closed while it was being read", e);
    }
    firstLoad.complete(true);
    patience.complete(true);
  }
}
