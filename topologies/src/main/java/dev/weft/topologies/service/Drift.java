package dev.weft.topologies.service;

import java.time.Duration;

/**
 * Tells which pairs of one language pair its model knows too poorly. A few unknown words are usual,
 * and learning from one such pair gains little. It gains much when many like it arrive: from a new
 * kind of text, or in numbers that are large beside what the model has seen. Thread-safe.
 */
final class Drift {
  /** Shares of a pair's words that are unknown: too many in any case, and too few to matter. */
  private static final float FOREIGN = 0.4f;

  private static final float FAMILIAR = 0.03f;

  /** A drift begins at this excess and ends at none. The excess is capped, so that it ends soon. */
  private static final double ALARM = 0.8;

  private static final double MAX_EXCESS = 3;

  /** Arrivals are counted over about this time, and forgotten after a silence. */
  private static final Duration WINDOW = Duration.ofMinutes(1);

  private static final Duration SILENCE = Duration.ofSeconds(15);
  private static final double GROWTH = 0.25;

  /** A model of fewer pairs still gains much from every further quarter. */
  private static final long YOUNG_PAIRS = 64_000;

  /** The cumulative sum (Page 1954) of the unknown shares, less what is usual. */
  private double excess;

  private boolean drifting;
  private double arrivals;
  private long lastMs;

  /** Counts a pair that the model has not learnt from, and says whether it should. */
  synchronized boolean isPoorlyKnown(
      float unknownShare, float expectedShare, long modelPairs, long nowMs) {
    long pause = Math.max(0, nowMs - lastMs);
    lastMs = nowMs;
    arrivals =
        1
            + (pause > SILENCE.toMillis()
                ? 0
                : arrivals * Math.exp(-pause / (double) WINDOW.toMillis()));
    // Whole new documents have more unknown words than the shuffled sentences that are expected.
    double usual = 1.1 * expectedShare + 0.015;
    excess = Math.max(0, Math.min(MAX_EXCESS, excess + Math.min(unknownShare, FOREIGN) - usual));
    drifting = excess > (drifting ? 0 : ALARM);
    return drifting
        || unknownShare >= FOREIGN
        || outgrows(modelPairs)
        || (unknownShare > FAMILIAR && arrivals > GROWTH * modelPairs);
  }

  /** Whether pairs have lately come so fast that a much better model is to be expected. */
  synchronized boolean outgrows(long modelPairs) {
    return modelPairs < YOUNG_PAIRS && arrivals > GROWTH * modelPairs;
  }
}
