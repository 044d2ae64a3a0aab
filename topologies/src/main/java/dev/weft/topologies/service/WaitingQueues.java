package dev.weft.topologies.service;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.WaitingPair;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The pairs of one task that wait for a model: a queue for each language pair in a changelogged
 * store. Keys are {@code 1/source/target/sequence}; the 1 is the format version. A queue's sequence
 * has no gaps, so its two ends give its length and a restart need not scan it.
 */
final class WaitingQueues {
  private static final String FORMAT = "1/";
  private static final String AFTER_ALL = "~";

  private final KeyValueStore<String, WaitingPair> store;
  private final Map<Languages, Ends> queues = new HashMap<>();
  private long size;

  WaitingQueues(KeyValueStore<String, WaitingPair> store) {
    this.store = store;
    for (String first = firstKey(store.range(FORMAT, FORMAT + AFTER_ALL)); first != null; ) {
      String[] parts = first.split("/", -1);
      Languages languages = new Languages(parts[1], parts[2]);
      String end = prefix(languages) + AFTER_ALL;
      String last = requireNonNull(firstKey(store.reverseRange(first, end)));
      Ends ends = new Ends(sequence(first), sequence(last) + 1);
      queues.put(languages, ends);
      size += ends.tail - ends.head;
      first = firstKey(store.range(end, FORMAT + AFTER_ALL));
    }
  }

  long size() {
    return size;
  }

  /** The language pairs that have pairs waiting. */
  List<Languages> languages() {
    return List.copyOf(queues.keySet());
  }

  void add(Languages languages, Input input) {
    store.put(
        key(languages, queues.computeIfAbsent(languages, key -> new Ends(0, 0)).tail++),
        input.toStored());
    size++;
  }

  /**
   * Hands on the oldest pair of a language pair and only then removes it, so that it is not lost
   * under at-least-once either. Returns false if there is none.
   */
  boolean release(Languages languages, Consumer<Input> next) {
    Ends ends = queues.get(languages);
    if (ends == null) {
      return false;
    }
    String key = key(languages, ends.head);
    // A folder that missed some of the changelog's tombstones can have gaps.
    Optional.ofNullable(store.get(key)).map(Input::of).ifPresent(next);
    store.delete(key);
    size--;
    if (++ends.head == ends.tail) {
      queues.remove(languages);
    }
    return true;
  }

  private static String prefix(Languages languages) {
    return FORMAT + languages.source() + "/" + languages.target() + "/";
  }

  private static String key(Languages languages, long sequence) {
    return prefix(languages) + HexFormat.of().toHexDigits(sequence);
  }

  private static long sequence(String key) {
    return HexFormat.fromHexDigitsToLong(key.substring(key.lastIndexOf('/') + 1));
  }

  private static @Nullable String firstKey(KeyValueIterator<String, WaitingPair> range) {
    try (range) {
      return range.hasNext() ? range.next().key : null;
    }
  }

  private static final class Ends {
    long head;
    long tail;

    Ends(long head, long tail) {
      this.head = head;
      this.tail = tail;
    }
  }
}
