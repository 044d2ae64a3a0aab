package dev.weft.alignment.internals.phrases;

/**
 * What span repair weighs phrases and votes by, for each kind of vote. Chosen on the dev splits.
 */
public enum SpanWeights {
  /**
   * For votes that are probabilities: a span must overrule them, and a skipped word proves nothing.
   */
  FOR_PROBABILITIES(0.4f, 0.2f, 1, 0.5f, false),
  /** For votes that are only yes or no: a link from a span to a skipped word goes too. */
  FOR_YES_OR_NO(0.25f, 0.6f, 0.3f, 0, true);

  /** Of the two log phrase probabilities. */
  final float phraseWeight;

  /** For each word that a span covers. */
  final float wordReward;

  /** For each vote with only one end in a span. A vote with both ends in it gains 1. */
  final float crossingCost;

  /** What a span needs from these, for each word beyond its first two, to be looked up at all. */
  final float minSupport;

  final boolean cutsLinksToSkippedWords;

  SpanWeights(
      float phraseWeight,
      float wordReward,
      float crossingCost,
      float minSupport,
      boolean cutsLinksToSkippedWords) {
    this.phraseWeight = phraseWeight;
    this.wordReward = wordReward;
    this.crossingCost = crossingCost;
    this.minSupport = minSupport;
    this.cutsLinksToSkippedWords = cutsLinksToSkippedWords;
  }
}
