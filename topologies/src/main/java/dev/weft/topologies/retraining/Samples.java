package dev.weft.topologies.retraining;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.SentencePair;
import dev.weft.records.PairRecords;
import dev.weft.schemas.WeftSerdes;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * For each language pair, a bounded sample of distinct pairs that survives a restart. Thread-safe.
 */
final class Samples implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Samples.class);

  static final int MAX_HELD_OUT = 1000;
  private static final int HELD_OUT_ONE_IN = 10;
  private static final String PAIR = "pair/";
  private static final String HELD = "held/";
  private static final String NEW = "new/";
  private static final String OFFSET = "offset/";
  private static final String COUNT = "pairs";

  private final SampleDatabase db;
  private final int capacity;
  private final String offsetPrefix;
  private final Serde<SentencePair> serde = new WeftSerdes().sentencePair();
  private final Map<Languages, Sample> samples = new HashMap<>();

  private Samples(Path folder, int capacity, Uuid input) throws IOException {
    this.db = new SampleDatabase(folder);
    this.capacity = capacity;
    offsetPrefix = OFFSET + input + "/";
    try {
      db.requireFormat();
      load();
    } catch (IOException | RuntimeException e) {
      db.close();
      throw e;
    }
  }

  /**
   * Opens the samples of an input topic. Pairs from an earlier topic of that name stay, and its
   * offsets go. A damaged folder is set aside, and the topic is then read from its start.
   */
  static Samples open(Path folder, int capacity, Uuid input) throws IOException {
    try {
      return new Samples(folder, capacity, input);
    } catch (DamagedSampleException e) {
      Path aside = folder.resolveSibling(folder.getFileName() + ".damaged");
      LOG.warn(
          "rebuilding the sample from the input topic; the damaged one is now in {}: {}",
          aside,
          e.getMessage());
      Utils.delete(aside.toFile());
      Files.move(folder, aside);
      return new Samples(folder, capacity, input);
    }
  }

  private void load() {
    db.numbers(NEW)
        .forEach(
            (name, fresh) -> {
              Sample sample =
                  sample(
                      new Languages(
                          name.substring(0, name.indexOf('/')),
                          name.substring(name.indexOf('/') + 1)));
              sample.fresh = fresh;
              db.scan(
                  sample.prefix(PAIR),
                  (hash, value) -> sample.training.add(HexFormat.fromHexDigitsToLong(hash)));
              db.scan(
                  sample.prefix(HELD),
                  (hash, value) -> sample.heldOut.add(HexFormat.fromHexDigitsToLong(hash)));
            });
    long written = db.numbers(COUNT).getOrDefault("", count());
    if (written != count()) {
      throw new DamagedSampleException("it holds " + count() + " of " + written + " pairs");
    }
    samples.values().forEach(sample -> sample.trim(0));
    db.numbers(OFFSET).keySet().stream()
        .map(rest -> OFFSET + rest)
        .filter(key -> !key.startsWith(offsetPrefix))
        .forEach(db::delete);
    commit();
  }

  private long count() {
    return samples.values().stream()
        .mapToLong(sample -> sample.training.size() + sample.heldOut.size())
        .sum();
  }

  private void commit() {
    db.put(COUNT, count());
    db.commit();
  }

  /**
   * Admits pairs and records how far the input has been read.
   *
   * @param hasModel language pairs without a model hold nothing out: their first one needs no test
   */
  synchronized void add(
      List<SentencePair> pairs, Map<TopicPartition, Long> offsets, Predicate<Languages> hasModel) {
    Set<Sample> changed = new HashSet<>();
    for (SentencePair pair : pairs) {
      Languages languages = PairRecords.languagesOf(pair);
      Sample sample = sample(languages);
      long hash = hash(pair);
      if (!sample.training.contains(hash) && !sample.heldOut.contains(hash)) {
        boolean held = Math.floorMod(hash, HELD_OUT_ONE_IN) == 0 && hasModel.test(languages);
        (held ? sample.heldOut : sample.training).add(hash);
        db.put(sample.key(held ? HELD : PAIR, hash), serde.serializer().serialize("", pair));
        sample.fresh++;
        sample.trim(hash);
        changed.add(sample);
      }
    }
    changed.forEach(sample -> db.put(NEW + sample.name, sample.fresh));
    offsets.forEach((partition, offset) -> db.put(offsetPrefix + partition.partition(), offset));
    commit();
    changed.forEach(Sample::releaseSurplus);
  }

  /** Pairs that differ only in case or spacing are the same pair. */
  private static long hash(SentencePair pair) {
    long hash = 0;
    for (String text : List.of(pair.getSource(), pair.getTarget())) {
      for (StringTokenizer words = new StringTokenizer(text, " \t"); words.hasMoreTokens(); ) {
        String word = words.nextToken();
        for (int at = 0; at < word.length(); at++) {
          hash = HashCommon.mix(hash + Character.toLowerCase(word.charAt(at)));
        }
        hash = HashCommon.mix(hash + ' ');
      }
      hash = HashCommon.murmurHash3(hash + 1);
    }
    return hash;
  }

  synchronized Map<TopicPartition, Long> offsets(String topic) {
    Map<TopicPartition, Long> offsets = new HashMap<>();
    db.numbers(offsetPrefix)
        .forEach(
            (partition, offset) ->
                offsets.put(new TopicPartition(topic, Integer.parseInt(partition)), offset));
    return offsets;
  }

  synchronized List<Languages> languages() {
    return samples.keySet().stream().sorted(Comparator.comparing(Languages::toString)).toList();
  }

  synchronized Counts counts(Languages languages) {
    Sample sample = sample(languages);
    return new Counts(sample.training.size(), sample.fresh);
  }

  /** Notes that a round has seen this many of the new pairs. */
  synchronized void markUsed(Languages languages, long fresh) {
    Sample sample = sample(languages);
    sample.fresh -= fresh;
    db.put(NEW + sample.name, sample.fresh);
    db.commit();
  }

  /** Gives the training pairs as they are now, while others are still being added. */
  void forEachTrainingPair(Languages languages, Consumer<Pair> action) {
    scan(PAIR, languages, action);
  }

  List<Pair> heldOut(Languages languages) {
    List<Pair> pairs = new ArrayList<>();
    scan(HELD, languages, pairs::add);
    return pairs;
  }

  private void scan(String kind, Languages languages, Consumer<Pair> action) {
    db.scan(
        kind + nameOf(languages) + "/",
        (hash, value) ->
            action.accept(PairRecords.toPair(serde.deserializer().deserialize("", value.get()))));
  }

  private Sample sample(Languages languages) {
    return samples.computeIfAbsent(languages, key -> new Sample(nameOf(key)));
  }

  private static String nameOf(Languages languages) {
    return languages.source() + "/" + languages.target();
  }

  @Override
  public synchronized void close() {
    db.close();
  }

  /** The pairs to train on, and how many were admitted since the last round. */
  record Counts(int pairs, long fresh) {}

  private final class Sample {
    final String name;
    final Reservoir training = new Reservoir();
    final Reservoir heldOut = new Reservoir();
    long fresh;

    Sample(String name) {
      this.name = name;
    }

    String prefix(String kind) {
      return kind + name + "/";
    }

    String key(String kind, long hash) {
      return prefix(kind) + HexFormat.of().toHexDigits(hash);
    }

    void trim(long seed) {
      while (training.size() > capacity) {
        db.delete(key(PAIR, training.evict(seed)));
      }
    }

    /** Older held-out pairs move on to training, so the test follows the stream. */
    void releaseSurplus() {
      while (heldOut.size() > Math.min(MAX_HELD_OUT, Math.max(1, capacity / HELD_OUT_ONE_IN))) {
        long hash = heldOut.evict(fresh + heldOut.size());
        db.put(key(PAIR, hash), db.get(key(HELD, hash)));
        db.delete(key(HELD, hash));
        training.add(hash);
        trim(hash);
      }
      commit();
    }
  }
}
