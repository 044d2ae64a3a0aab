package dev.weft.alignment.voters;

import dev.weft.alignment.text.Tokens;

/** One pair before a {@link BatchVoter}, and the voter's answer. */
public interface Question {
  /** The text as it was written, and its tokens. */
  Tokens source();

  /** Likewise. */
  Tokens target();

  /** What the voters before this one believe of a link, from 0 to 1. */
  float belief(int sourceIndex, int targetIndex);

  /** Gives a link a probability, from 0 to 1. A link that gets none keeps its {@link #belief}. */
  void vote(int sourceIndex, int targetIndex, float probability);

  /** Takes no part in this pair. The result names the voter under {@code abstained}. */
  void abstain();
}
