package dev.weft.formats.results;

import dev.weft.alignment.pipeline.Details;

/** One direction of the baseline aligner. */
public enum Direction {
  /** Each target word has at most one link. */
  FORWARD,
  /** Each source word has at most one link. */
  REVERSE;

  /** A result with the links of this direction alone. */
  public Result of(Result result) {
    Details details = result.details();
    return result.withLinks(
        this == FORWARD ? details.forwardLinks() : details.reverseLinks(),
        details.firstPassConfidence());
  }
}
