package dev.weft.topologies.retraining;

import dev.weft.alignment.text.Languages;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Relates the samples to the input, whose offsets they do not hold. What the group has committed of
 * the input has been written to the repartition topic. Once the group has committed a partition of
 * that as far as it then went, the samples of that partition hold all that input. Thread-safe.
 */
final class Watermarks {
  /** Of one language pair. A backlog with more than these has outlasted any pair's wait. */
  private static final int MAX_MARKS = 2000;

  private final Samples samples;
  private final Map<Integer, Pending> pending = new HashMap<>();
  private final Map<Integer, Map<Integer, Long>> sampled = new HashMap<>();
  private final Map<Languages, NavigableMap<Long, Map<Integer, Long>>> marks = new HashMap<>();

  Watermarks(Samples samples) {
    this.samples = samples;
  }

  /**
   * Takes three readings, made in this order, each by partition.
   *
   * @param input how far the group has got in the input
   * @param written the ends of the repartition topic
   * @param stored how far the group has got in that
   */
  synchronized void look(
      Map<Integer, Long> input, Map<Integer, Long> written, Map<Integer, Long> stored) {
    written.forEach(
        (partition, end) -> {
          // Under a steady flow the newest end is never reached, so an older one is waited for.
          for (Pending mark :
              List.of(
                  pending.getOrDefault(partition, new Pending(input, end)),
                  new Pending(input, end))) {
            if (stored.getOrDefault(partition, 0L) < mark.end()) {
              pending.put(partition, mark);
              return;
            }
            sampled.put(partition, mark.input());
          }
          pending.remove(partition);
        });
    Map<Languages, Extent> extents = samples.extents();
    marks.keySet().retainAll(extents.keySet());
    extents.forEach(
        (languages, extent) -> {
          NavigableMap<Long, Map<Integer, Long>> own =
              marks.computeIfAbsent(languages, key -> new TreeMap<>());
          own.put(extent.next(), sampled(samples.partitionOf(languages)));
          if (own.size() > MAX_MARKS) {
            own.pollFirstEntry();
          }
        });
  }

  /** The offsets of the input up to which a partition's samples hold all its pairs. */
  synchronized Map<Integer, Long> sampled(int partition) {
    return sampled.getOrDefault(partition, Map.of());
  }

  /**
   * The offsets of the input before which every pair of these languages has a lower sequence
   * number.
   */
  synchronized Map<Integer, Long> before(Languages languages, long sequence) {
    if (samples.extent(languages).filter(extent -> extent.next() <= sequence).isPresent()) {
      return sampled(samples.partitionOf(languages));
    }
    return Optional.ofNullable(marks.get(languages))
        .map(own -> own.floorEntry(sequence))
        .map(Map.Entry::getValue)
        .orElse(Map.of());
  }

  private record Pending(Map<Integer, Long> input, long end) {}
}
