package dev.weft.alignment.internals.training;

import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.scoring.CopiedText;
import dev.weft.alignment.internals.stages.Draft;
import dev.weft.alignment.pairs.PreparedPair;

/**
 * Tells the pairs that a model can see are no translations. It cannot see that of a pair whose
 * words it hardly knows, so a new kind of text still gets in.
 */
record JunkFilter(ModelParts judge, float minScore) {
  /** Between these shares of unknown words, the score that a pair needs falls to 0. */
  private static final float KNOWN = 0.1f;

  private static final float UNKNOWN = 0.25f;

  /** A copy is junk, whatever its words are. */
  boolean isJunk(PreparedPair pair) {
    Draft draft = new Draft(judge, pair);
    float least = minScore * Math.min(1, (UNKNOWN - draft.unknownShare()) / (UNKNOWN - KNOWN));
    return CopiedText.originality(draft.poll().source(), draft.poll().target()) == 0
        || (least > 0 && draft.pairScore() < least);
  }
}
