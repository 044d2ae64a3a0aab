package dev.weft.topologies.retraining;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/** The samples in this job's stores, as threads other than Kafka's see them. Thread-safe. */
final class Samples {
  private final int partitions;
  private final IntFunction<ReadOnlyKeyValueStore<String, byte[]>> stores;
  private final Map<Integer, Map<Languages, Extent>> own = new ConcurrentHashMap<>();

  /**
   * A store that is being moved throws {@link InvalidStateStoreException}, and so do the reads
   * here.
   */
  Samples(int partitions, IntFunction<ReadOnlyKeyValueStore<String, byte[]>> stores) {
    this.partitions = partitions;
    this.stores = stores;
  }

  int partitions() {
    return partitions;
  }

  int partitionOf(Languages languages) {
    return SampleRecords.partitionOf(SampleRecords.nameOf(languages), partitions);
  }

  /** A task has begun, and keeps this map up to date. */
  void opened(int partition, Map<Languages, Extent> extents) {
    own.put(partition, extents);
  }

  void closed(int partition, Map<Languages, Extent> extents) {
    own.remove(partition, extents);
  }

  Set<Integer> ownPartitions() {
    return Set.copyOf(own.keySet());
  }

  /** Of all the samples that this job holds. */
  Map<Languages, Extent> extents() {
    Map<Languages, Extent> all = new HashMap<>();
    own.values().forEach(all::putAll);
    return all;
  }

  /** Empty if the language pair belongs to another job. */
  Optional<Extent> extent(Languages languages) {
    return Optional.ofNullable(own.get(partitionOf(languages)))
        .map(extents -> extents.getOrDefault(languages, Extent.EMPTY));
  }

  /** The pairs from one sequence number up to another, or as many as take so many bytes. */
  Stretch read(Languages languages, long start, long end, long maxBytes) {
    List<Pair> pairs = new ArrayList<>();
    if (start >= end) {
      return new Stretch(pairs, end);
    }
    String name = SampleRecords.nameOf(languages);
    try (KeyValueIterator<String, byte[]> range =
        store(languages)
            .range(SampleRecords.pairKey(name, start), SampleRecords.pairKey(name, end - 1))) {
      for (long bytes = 0; range.hasNext(); ) {
        KeyValue<String, byte[]> entry = range.next();
        if (bytes >= maxBytes) {
          return new Stretch(pairs, SampleRecords.sequenceOf(entry.key));
        }
        pairs.add(SampleRecords.decode(entry.value));
        bytes += entry.value.length;
      }
    }
    return new Stretch(pairs, end);
  }

  /** At most so many pairs, evenly spread. */
  List<Pair> spread(Languages languages, long start, long end, int most) {
    ReadOnlyKeyValueStore<String, byte[]> store = store(languages);
    long count = Math.min(most, end - start);
    return LongStream.range(0, count)
        .mapToObj(
            n ->
                store.get(
                    SampleRecords.pairKey(
                        SampleRecords.nameOf(languages), start + n * (end - start) / count)))
        .filter(Objects::nonNull)
        .map(SampleRecords::decode)
        .toList();
  }

  private ReadOnlyKeyValueStore<String, byte[]> store(Languages languages) {
    return stores.apply(partitionOf(languages));
  }

  /** Some pairs, and the sequence number after them. */
  record Stretch(List<Pair> pairs, long end) {}
}
