package dev.weft.alignment.spans;

/** How far span repair defers to the votes. The weights were chosen on the dev splits. */
public enum Deference {
  /**
   * For votes that are probabilities: a span must overrule them, and a skipped word proves nothing.
   */
  HIGH(0.4f, 0.2f, 1, 0.5f, false),
  /** For votes that are only yes or no: a link from a span to a skipped word goes too. */
  LOW(0.25f, 0.6f, 0.3f, 0, true);

  /** Of the two log phrase probabilities. */
  final float phraseWeight;

  /** For each word that a span covers. */
  final float wordReward;

  /** For each vote with only one end in a span. A vote with both ends in it gains 1. */
  final float crossingCost;

  /** What a span needs from these, for each word beyond its first two, to be looked up at all. */
  final float minSupport;

  final boolean cutsLinksToSkippedWords;

  Deference(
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
