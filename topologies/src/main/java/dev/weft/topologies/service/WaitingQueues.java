package dev.weft.topologies.service;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.WaitingPair;
import dev.weft.topologies.inputs.Input;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The pairs of one task that wait for one reason: a queue for each language pair in a changelogged
 * store. Keys are {@code lane/source/target/sequence}. A queue's sequence has no gaps, so its two
 * ends give its length and a restart need not scan it.
 */
final class WaitingQueues {
  /** The lane of pairs whose model is not at hand. */
  static final String FOR_A_MODEL = "1/";

  /** The lane of pairs that a model is to learn from. Their timestamp is when they entered it. */
  static final String FOR_LEARNING = "2/";

  private static final String AFTER_ALL = "~";

  private final KeyValueStore<String, WaitingPair> store;
  private final Map<Languages, Ends> queues = new HashMap<>();
  private final String lane;
  private final Activity activity;
  private long size;

  WaitingQueues(KeyValueStore<String, WaitingPair> store, String lane, Activity activity) {
    this.activity = activity;
    this.lane = lane;
    this.store = store;
    for (String first = firstKey(store.range(lane, lane + AFTER_ALL)); first != null; ) {
      String[] parts = first.split("/", -1);
      Languages languages = new Languages(parts[1], parts[2]);
      String end = prefix(languages) + AFTER_ALL;
      String last = requireNonNull(firstKey(store.reverseRange(first, end)));
      Ends ends = new Ends(sequence(first), sequence(last) + 1);
      ends.newestOffset = store.get(last).getOffset();
      queues.put(languages, ends);
      changed(languages, ends.tail - ends.head);
      first = firstKey(store.range(end, lane + AFTER_ALL));
    }
  }

  private void changed(Languages languages, long change) {
    size += change;
    activity.waitingChanged(languages, change);
  }

  /** The task goes, and its pairs no longer count as this instance's. */
  void close() {
    queues.forEach((languages, ends) -> changed(languages, ends.head - ends.tail));
    queues.clear();
  }

  long size() {
    return size;
  }

  /** The language pairs that have pairs waiting. */
  List<Languages> languages() {
    return List.copyOf(queues.keySet());
  }

  void add(Languages languages, Input input) {
    Ends ends = queues.computeIfAbsent(languages, key -> new Ends(0, 0));
    store.put(key(languages, ends.tail++), input.toStored());
    ends.newestOffset = Math.max(ends.newestOffset, input.offset());
    changed(languages, 1);
  }

  /** The highest input offset that has waited in a queue. */
  long newestOffset(Languages languages) {
    return requireNonNull(queues.get(languages)).newestOffset;
  }

  /** The oldest pair of a language pair, or null if there is none. */
  @Nullable Input head(Languages languages) {
    for (Ends ends; (ends = queues.get(languages)) != null; remove(languages)) {
      if (ends.oldest == null) {
        // A folder that missed some of the changelog's tombstones can have gaps.
        ends.oldest =
            Optional.ofNullable(store.get(key(languages, ends.head))).map(Input::of).orElse(null);
      }
      if (ends.oldest != null) {
        return ends.oldest;
      }
    }
    return null;
  }

  /**
   * Removes the oldest pair. Hand it on first, so that it is not lost under at-least-once either.
   */
  void remove(Languages languages) {
    Ends ends = requireNonNull(queues.get(languages));
    store.put(key(languages, ends.head), null);
    ends.oldest = null;
    changed(languages, -1);
    if (++ends.head == ends.tail) {
      queues.remove(languages);
    }
  }

  private String prefix(Languages languages) {
    return lane + languages.source() + "/" + languages.target() + "/";
  }

  private String key(Languages languages, long sequence) {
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
    long newestOffset;
    @Nullable Input oldest;

    Ends(long head, long tail) {
      this.head = head;
      this.tail = tail;
    }
  }
}
