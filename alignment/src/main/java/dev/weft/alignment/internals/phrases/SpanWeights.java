package dev.weft.alignment.internals.phrases;

import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;

/**
 * What span repair weighs phrases and votes by, for one kind of vote.
 *
 * @param phraseWeight of the two log phrase probabilities
 * @param wordReward for each word that a span covers
 * @param crossingCost for each vote with only one end in a span; one with both ends in it gains 1
 * @param minSupport what a span needs from these, for each word beyond its first two, to be looked
 *     up
 * @param jumpCost for each source word between one span and the next
 */
public record SpanWeights(
    float phraseWeight,
    float wordReward,
    float crossingCost,
    float minSupport,
    float jumpCost,
    boolean cutsLinksToSkippedWords) {
  /** A span must overrule such votes, and a skipped word proves nothing. */
  public static SpanWeights forProbabilities(Settings settings) {
    return new SpanWeights(
        settings.of(Setting.PHRASE_WEIGHT),
        settings.of(Setting.WORD_REWARD),
        settings.of(Setting.CROSSING_COST),
        settings.of(Setting.MIN_SPAN_SUPPORT),
        settings.of(Setting.JUMP_COST),
        false);
  }

  /** With votes that are only yes or no, a link from a span to a skipped word goes too. */
  public static SpanWeights forYesOrNo(Settings settings) {
    return new SpanWeights(
        settings.of(Setting.HARD_PHRASE_WEIGHT),
        settings.of(Setting.HARD_WORD_REWARD),
        settings.of(Setting.HARD_CROSSING_COST),
        0,
        settings.of(Setting.JUMP_COST),
        true);
  }
}
