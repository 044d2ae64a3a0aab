package dev.weft.topologies.realigning;

import dev.weft.alignment.text.Languages;
import dev.weft.topologies.cluster.JobScope;
import java.time.Instant;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which results are to be aligned again.
 *
 * @param since those written at this time or later
 * @param until those written before this time
 * @param versions those of these models; of any if there are none
 */
public record Selection(Instant since, Instant until, JobScope languages, Set<String> versions) {
  boolean includesTime(long timestampMs) {
    return timestampMs >= since.toEpochMilli() && timestampMs < until.toEpochMilli();
  }

  boolean includes(Languages pair, String version) {
    return languages.includes(pair) && (versions.isEmpty() || versions.contains(version));
  }

  /** Equal selections give the same text, in every release. */
  String canonical() {
    return Stream.concat(
            Stream.of(
                since.toEpochMilli(), until.toEpochMilli(), languages.source(), languages.target()),
            versions.stream().sorted())
        .map(String::valueOf)
        .collect(Collectors.joining(" "));
  }
}
