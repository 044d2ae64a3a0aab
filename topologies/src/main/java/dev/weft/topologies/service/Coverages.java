package dev.weft.topologies.service;

import dev.weft.alignment.text.Languages;
import dev.weft.store.Coverage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;

/**
 * Which pairs of the input have had their round of learning, as the jobs announce it. Thread-safe.
 */
public final class Coverages {
  private final Uuid input;
  private final Map<String, Languages> languagesByKey = new HashMap<>();
  private final Map<Languages, List<Coverage>> byLanguages = new ConcurrentHashMap<>();

  /** For the input topic with this id. */
  public Coverages(Uuid input) {
    this.input = input;
  }

  /** Takes note of a coverage record, or of its tombstone. */
  synchronized void note(String key, byte @Nullable [] value) {
    Optional<Coverage> now =
        Coverage.decode(key, value).filter(coverage -> coverage.input().equals(input));
    Languages before = languagesByKey.remove(key);
    now.ifPresent(coverage -> languagesByKey.put(key, coverage.languages()));
    Languages languages = now.map(Coverage::languages).orElse(before);
    if (languages != null) {
      List<Coverage> all =
          Stream.concat(
                  of(languages).stream().filter(other -> !other.key().equals(key)), now.stream())
              .toList();
      byLanguages.compute(languages, (same, old) -> all.isEmpty() ? null : all);
    }
  }

  private List<Coverage> of(Languages languages) {
    return byLanguages.getOrDefault(languages, List.of());
  }

  boolean covers(Languages languages, int partition, long offset) {
    return of(languages).stream().anyMatch(coverage -> coverage.covers(partition, offset));
  }

  /** Whether a round has found too few pairs of these languages to make them a model. */
  boolean isStray(Languages languages, int partition, long offset) {
    return of(languages).stream()
        .anyMatch(coverage -> coverage.isStray() && coverage.covers(partition, offset));
  }
}
