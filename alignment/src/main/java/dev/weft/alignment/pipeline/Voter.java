package dev.weft.alignment.pipeline;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Weft's own voters. Imported alignments vote beside them. */
public enum Voter {
  /** The HMM over whole words, prefixes and suffixes together. */
  BASELINE(0.5f),
  /** An HMM over stems, and beside them word endings. */
  STEMS(0.25f),
  /** An HMM over the first four and the first two code points of each word. */
  PREFIXES(0.25f),
  /** An HMM that sees English verbs at the end of their phrase. */
  REORDERED(0.3f),
  /** An HMM that sees the source without its redundant words. */
  REDUNDANT(0.2f),
  /** The ITG aligner over the baseline's posteriors. */
  ITG(0.6f),
  /** The biparse of an induced grammar. */
  GRAMMAR(0.1f);

  private final float weight;
  private final String id = name().toLowerCase(Locale.ROOT);

  Voter(float weight) {
    this.weight = weight;
  }

  /** The untuned weights of some voters, by id. */
  static Map<String, Float> weights(Set<Voter> voters) {
    return voters.stream().collect(Collectors.toMap(Voter::id, voter -> voter.weight));
  }

  /** The name in models, records and options. */
  public String id() {
    return id;
  }
}
