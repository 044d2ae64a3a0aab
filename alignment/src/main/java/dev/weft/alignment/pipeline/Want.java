package dev.weft.alignment.pipeline;

import java.util.Set;

/** What a caller wants of each pair. An {@link Aligner} does no work for the rest. */
public enum Want {
  /** {@link Alignment#links}. */
  LINKS,
  /** {@link Alignment#spans}, and the links. */
  SPANS,
  /** {@link Alignment#score}; beside links, also their confidences and the unmatched stretches. */
  SCORE,
  /** {@link Alignment#labels}, and the links. */
  LABELS,
  /** {@link Alignment#details}. They hold about 100 bytes for each possible link. */
  DETAILS;

  /** All that a result's record has, and what an aligner gives unless it is told otherwise. */
  public static final Set<Want> USUAL = Set.of(LINKS, SPANS, SCORE, LABELS);
}
