package dev.weft.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.text.Languages;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;

/**
 * How far a retraining job has got with a language pair, as a record on the models topic. It
 * follows the catalog of the model that has learnt that far, or of the one that stays live because
 * its successor was worse. See docs/formats.md.
 *
 * @param input the id of the input topic
 * @param offsets by partition of the input: every pair before this has had its round
 * @param sample the id of the topic that holds the job's sample
 * @param sequence every pair of that sample before this has had its round
 * @param isStray whether there were too few pairs for a model of their own
 */
public record Coverage(
    Languages languages,
    String job,
    Uuid input,
    Map<Integer, Long> offsets,
    Uuid sample,
    long sequence,
    boolean isStray,
    Instant at) {
  /** The start of every such record's key. */
  public static final String PREFIX = "coverage/";

  /** The one model that aligns the pairs of all stray language pairs is published for these. */
  public static final Languages STRAYS = new Languages("mul", "mul");

  private static final String FORMAT = "1";
  private static final String STRAY = "stray";
  private static final int FIELDS = 6;

  public String key() {
    return PREFIX + languages.source() + "/" + languages.target() + "/" + job;
  }

  public boolean covers(int partition, long offset) {
    return offset < offsets.getOrDefault(partition, 0L);
  }

  public byte[] encode() {
    return Stream.concat(
            Stream.of(FORMAT, input, sample, sequence, isStray ? STRAY : "model", at.toEpochMilli())
                .map(String::valueOf),
            new TreeMap<>(offsets)
                .entrySet().stream().map(entry -> entry.getKey() + ":" + entry.getValue()))
        .collect(Collectors.joining(" "))
        .getBytes(UTF_8);
  }

  /** Empty for a tombstone, and for what cannot be read: pairs then wait as long as they may. */
  public static Optional<Coverage> decode(String key, byte @Nullable [] value) {
    String[] names = key.split("/", -1);
    String[] fields = value == null ? new String[0] : new String(value, UTF_8).split(" ", -1);
    if (names.length != 4 || fields.length < FIELDS || !fields[0].equals(FORMAT)) {
      return Optional.empty();
    }
    try {
      Map<Integer, Long> offsets = new HashMap<>();
      for (int k = FIELDS; k < fields.length; k++) {
        String[] numbers = fields[k].split(":", 2);
        offsets.put(Integer.valueOf(numbers[0]), Long.valueOf(numbers[1]));
      }
      return Optional.of(
          new Coverage(
              new Languages(names[1], names[2]),
              names[3],
              Uuid.fromString(fields[1]),
              offsets,
              Uuid.fromString(fields[2]),
              Long.parseLong(fields[3]),
              fields[4].equals(STRAY),
              Instant.ofEpochMilli(Long.parseLong(fields[5]))));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      return Optional.empty();
    }
  }
}
