package dev.weft.alignment.spans;

/** How far span repair defers to the votes. The weights were chosen on the dev splits. */
public enum Deference {
  /**
   * For votes that are probabilities: a span must overrule them, and a skipped word proves nothing.
   */
  HIGH(0.4f, 0.2f, 1, false),
  /** For votes that are only yes or no: a link from a span to a skipped word goes too. */
  LOW(0.25f, 0.6f, 0.3f, true);

  /** Of the two log phrase probabilities. */
  final float phraseWeight;

  /** For each word that a span covers. */
  final float wordReward;

  /** For each vote with only one end in a span. A vote with both ends in it gains 1. */
  final float crossingCost;

  final boolean cutsLinksToSkippedWords;

  Deference(
      float phraseWeight, float wordReward, float crossingCost, boolean cutsLinksToSkippedWords) {
    this.phraseWeight = phraseWeight;
    this.wordReward = wordReward;
    this.crossingCost = crossingCost;
    this.cutsLinksToSkippedWords = cutsLinksToSkippedWords;
  }
}
