package dev.weft.topologies.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weft.alignment.text.Languages;
import dev.weft.store.Coverage;
import dev.weft.store.LiveModels;
import dev.weft.store.ModelRecords;
import dev.weft.topologies.cluster.RecordVersion;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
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

/**
 * Keeps {@link LiveModels}, {@link Coverages} and the {@link RecordVersion} in step with the global
 * store. Models are loaded on a thread that is not Kafka's.
 */
public final class ModelLoader {
  private static final Logger LOG = LoggerFactory.getLogger(ModelLoader.class);

  /** Well under the transaction timeout; pairs that come sooner than their model simply wait. */
  private static final Duration FIRST_LOAD_PATIENCE = Duration.ofSeconds(4);

  private final LiveModels live;
  private final Executor executor;
  private final Coverages coverages;
  final RecordVersion recordVersion;
  private final AtomicBoolean pending = new AtomicBoolean();
  private volatile @Nullable KeyValueStore<String, byte[]> store;

  /** The keys of the catalogs that this run has seen. An earlier run may have left others. */
  private final Set<String> catalogs = ConcurrentHashMap.newKeySet();

  /** Models that this run has loaded. Only the loading thread touches it. */
  private int loaded;

  private final CompletableFuture<Boolean> firstLoad = new CompletableFuture<>();
  private final CompletableFuture<Boolean> patience = new CompletableFuture<>();

  /** Loads on this executor, which must run one job at a time. */
  public ModelLoader(
      LiveModels live, Coverages coverages, RecordVersion recordVersion, Executor executor) {
    this.recordVersion = recordVersion;
    this.live = live;
    this.coverages = coverages;
    this.executor = executor;
  }

  LiveModels.@Nullable Serving get(Languages languages) {
    return live.get(languages);
  }

  /** The same for pairs that wait. The model is loaded if need be, and stays while they leave. */
  LiveModels.@Nullable Serving getForWaiting(Languages languages) {
    if (live.ask(languages)) {
      loadSoon();
    }
    return live.get(languages);
  }

  Languages served(Languages languages) {
    return live.served(languages);
  }

  boolean exists(Languages languages) {
    return live.exists(languages);
  }

  /**
   * The model for any languages, if it has an encoder. It is loaded if that is still to be seen.
   */
  LiveModels.@Nullable Serving forAnyLanguages() {
    LiveModels.Serving blank =
        live.mayNeedNoCorpus(Coverage.STRAYS) ? getForWaiting(Coverage.STRAYS) : null;
    return blank != null && blank.model().model().needsNoCorpus() ? blank : null;
  }

  /** Whether a model has been published for it, even one that was refused here. */
  boolean isListed(Languages languages) {
    return live.isListed(languages);
  }

  boolean isCurrent(Languages languages) {
    return live.isCurrent(languages);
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
      @Override
      public void init(ProcessorContext<Void, Void> context) {
        KeyValueStore<String, byte[]> opened = context.getStateStore(WeftTopology.MODELS_STORE);
        store = opened;
        // After a restart the store resumes where it was, and no record announces what it has.
        for (String prefix :
            List.of(ModelRecords.CATALOG_PREFIX, Coverage.PREFIX, RecordVersion.KEY)) {
          try (KeyValueIterator<String, byte[]> all =
              opened.prefixScan(prefix, new StringSerializer())) {
            all.forEachRemaining(entry -> note(entry.key, entry.value));
          }
        }
        loadSoon();
      }

      @Override
      public void process(Record<String, byte[]> record) {
        if (record.key() != null) {
          requireNonNull(store).put(record.key(), record.value());
          note(record.key(), record.value());
        }
      }
    };
  }

  private void note(String key, byte @Nullable [] value) {
    if (key.startsWith(Coverage.PREFIX)) {
      coverages.note(key, value);
    } else if (key.equals(RecordVersion.KEY)) {
      recordVersion.note(value == null ? null : new String(value, UTF_8));
    } else if (key.startsWith(ModelRecords.CATALOG_PREFIX)) {
      catalogs.add(key);
      live.note(key, value);
      loadSoon();
    }
  }

  void loadSoon() {
    if (!pending.getAndSet(true)) {
      executor.execute(this::loadOne);
    }
  }

  private void loadOne() {
    pending.set(false);
    live.keepOnly(catalogs);
    try {
      if (store != null && live.load(store::get)) {
        loadSoon();
        // Under a steady demand for more models than fit, loading never ends.
        if (++loaded <= catalogs.size()) {
          return;
        }
      }
    } catch (InvalidStateStoreException e) {
      LOG.debug("the model store closed while it was being read", e);
    }
    firstLoad.complete(true);
    patience.complete(true);
  }
}
