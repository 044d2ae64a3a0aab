package dev.weft.topologies.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.text.Languages;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An aligner's word to the jobs that a model knows a pair too poorly. It is a hint, and is repeated
 * while the pair waits. See docs/formats.md.
 *
 * @param maxWait how long the pair may wait; zero if it does not
 */
public record RoundRequest(Languages languages, int partition, long offset, Duration maxWait) {
  private static final String FORMAT = "1";
  private static final int FIELDS = 6;

  public byte[] encode() {
    return Stream.of(
            FORMAT, languages.source(), languages.target(), partition, offset, maxWait.toMillis())
        .map(String::valueOf)
        .collect(Collectors.joining(" "))
        .getBytes(UTF_8);
  }

  /** Empty for what cannot be read. */
  public static Optional<RoundRequest> decode(byte @Nullable [] value) {
    String[] fields = value == null ? new String[0] : new String(value, UTF_8).split(" ", -1);
    try {
      return fields.length != FIELDS || !fields[0].equals(FORMAT)
          ? Optional.empty()
          : Optional.of(
              new RoundRequest(
                  new Languages(fields[1], fields[2]),
                  Integer.parseInt(fields[3]),
                  Long.parseLong(fields[4]),
                  Duration.ofMillis(Long.parseLong(fields[5]))));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
