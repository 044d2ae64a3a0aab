package dev.weft.formats.results;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.internals.hmm.Posteriors;
import dev.weft.alignment.internals.scoring.Agreement;
import dev.weft.alignment.internals.scoring.LinkConfidence;

/** One direction of the baseline aligner. */
public enum Direction {
  /** Each target word has at most one link. */
  FORWARD,
  /** Each source word has at most one link. */
  REVERSE;

  /** A result with the links of this direction alone. */
  public Result of(Result result) {
    Posteriors posteriors = requireNonNull(result.draft()).evidence().posteriors();
    Agreement agreement = new Agreement(posteriors);
    return result.withLinks(
        this == FORWARD ? posteriors.forwardLinks() : posteriors.backwardLinks(),
        (i, j) -> LinkConfidence.of(posteriors.mean(i, j), agreement));
  }
}
