package dev.weft.alignment.internals.groundwork.counts;

import dev.weft.alignment.internals.groundwork.corpus.Word;

/** Word translation probabilities in both directions. They are positive, even for unknown words. */
public interface LexicalModel {
  /** {@code p(target | source)}. */
  float targetGivenSource(Word source, Word target);

  /** {@code p(source | target)}. */
  float sourceGivenTarget(Word source, Word target);
}
