package dev.weft.topologies.retraining;

import dev.weft.alignment.text.Languages;
import dev.weft.topologies.cluster.JobScope;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** Keeps the newest distinct pairs of each language pair of one partition. */
final class Sampler implements Processor<String, byte[], Void, Void> {
  /** After this long with no new pair, the few pairs of a stray tag are forgotten. */
  static final Duration STRAY_LIFE = Duration.ofHours(1);

  private static final byte[] PRESENT = {1};

  private final Samples samples;
  private final int capacity;
  private final Map<Languages, Extent> extents = new ConcurrentHashMap<>();
  private ProcessorContext<Void, Void> context;
  private KeyValueStore<String, byte[]> store;

  Sampler(Samples samples, int capacity) {
    this.samples = samples;
    this.capacity = capacity;
  }

  @Override
  public void init(ProcessorContext<Void, Void> context) {
    this.context = context;
    store = context.getStateStore(JobScope.STORE);
    extents.clear();
    try (KeyValueIterator<String, byte[]> all =
        store.prefixScan(SampleRecords.EXTENTS, new StringSerializer())) {
      all.forEachRemaining(
          entry ->
              extents.put(
                  SampleRecords.languagesOf(entry.key.substring(SampleRecords.EXTENTS.length())),
                  Extent.decode(entry.value)));
    }
    samples.opened(context.taskId().partition(), extents);
    context.schedule(STRAY_LIFE.dividedBy(6), PunctuationType.WALL_CLOCK_TIME, this::forgetStrays);
  }

  @Override
  public void process(Record<String, byte[]> record) {
    String name = record.key();
    String seen = SampleRecords.seenKey(name, record.value());
    if (store.get(seen) != null) {
      return;
    }
    Languages languages = SampleRecords.languagesOf(name);
    // A sample that was forgotten must not use its sequence numbers again.
    long offset = context.recordMetadata().orElseThrow().offset();
    Extent before = extents.getOrDefault(languages, new Extent(offset, offset, 0));
    store.put(SampleRecords.pairKey(name, before.next()), record.value());
    store.put(seen, PRESENT);
    // Two at a time, so that a sample above a lowered limit shrinks without a long pause.
    long first = before.first() + Math.max(0, Math.min(2, before.size() + 1 - capacity));
    drop(name, before.first(), first);
    Extent after = new Extent(first, before.next() + 1, context.currentSystemTimeMs());
    store.put(SampleRecords.EXTENTS + name, after.encode());
    extents.put(languages, after);
  }

  private void drop(String name, long start, long end) {
    for (long sequence = start; sequence < end; sequence++) {
      byte[] value = store.delete(SampleRecords.pairKey(name, sequence));
      if (value != null) {
        store.put(SampleRecords.seenKey(name, value), null);
      }
    }
  }

  private void forgetStrays(long nowMs) {
    extents.forEach(
        (languages, extent) -> {
          if (extent.size() < Extent.FEWEST_FOR_A_MODEL
              && nowMs - extent.changedAtMs() > STRAY_LIFE.toMillis()) {
            String name = SampleRecords.nameOf(languages);
            extents.remove(languages);
            drop(name, extent.first(), extent.next());
            store.delete(SampleRecords.EXTENTS + name);
          }
        });
  }

  @Override
  public void close() {
    if (context != null) {
      samples.closed(context.taskId().partition(), extents);
    }
  }
}
