package dev.weft.alignment.pipeline;

import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.pairs.PreparedPair;

/**
 * The heap that aligning one pair holds at one time, known before the work starts.
 *
 * @param bytes what it takes in any case
 * @param scratchBytes what a voter may take besides, though it seldom does
 */
public record Footprint(long bytes, long scratchBytes) {
  /** From the smallest heap in which 1,000 tokens a side are aligned, with any preset. */
  private static final int BYTES_PER_CELL = 110;

  public static Footprint of(ModelParts model, PreparedPair pair) {
    int sources = pair.source().size();
    int targets = pair.target().size();
    return new Footprint(
        BYTES_PER_CELL * (sources + 8L) * (targets + 8L),
        model.kinds().stream()
            .flatMap(kind -> model.asked(kind).stream())
            .mapToLong(voter -> voter.scratchBytes(sources, targets))
            .max()
            .orElse(0));
  }

  public Footprint plus(long more) {
    return new Footprint(bytes + more, scratchBytes);
  }

  /** That of two pairs that pass the stages together, one voter at a time. */
  public Footprint plus(Footprint other) {
    return new Footprint(bytes + other.bytes, Math.max(scratchBytes, other.scratchBytes));
  }
}
