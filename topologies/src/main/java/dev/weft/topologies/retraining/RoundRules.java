package dev.weft.topologies.retraining;

import java.time.Duration;

/**
 * What the operator has said about rounds.
 *
 * @param interval the longest gap between two rounds of a language pair
 * @param minNewShare a round that nothing needs is skipped unless this share of the sample is new
 * @param insistsOnShape whether a live model that the job's options do not describe is to be
 *     replaced
 * @param fewestPairs a language pair with a smaller sample gets no model of its own
 */
record RoundRules(
    Occasion occasion,
    Duration interval,
    double minNewShare,
    int sampleSize,
    boolean insistsOnShape,
    int fewestPairs) {
  /** Those of a job that keeps running. */
  static RoundRules of(RetrainingSettings settings, Duration interval) {
    return new RoundRules(
        Occasion.WATCHING,
        interval,
        settings.minNewShare(),
        settings.sampleSize(),
        settings.insistsOnShape(),
        Math.min(Extent.FEWEST_FOR_A_MODEL, settings.sampleSize()));
  }

  /** Whoever asks for one run on a handful of pairs, and no others, wants a model of them. */
  RoundRules forOneRun(Occasion asked, int languagePairs) {
    return new RoundRules(
        asked,
        interval,
        minNewShare,
        sampleSize,
        insistsOnShape,
        languagePairs > 1 ? fewestPairs : 0);
  }

  /** Why the job looks at a language pair. */
  enum Occasion {
    /** It keeps running, and rounds come when they are due. */
    WATCHING,
    /** Someone has just asked for one run, with these options. */
    ASKED,
    /** The same, and for a training from nothing. */
    ASKED_ANEW,
    /** The rounds of such a run after its first, for a backlog that one round did not take. */
    CATCHING_UP
  }
}
