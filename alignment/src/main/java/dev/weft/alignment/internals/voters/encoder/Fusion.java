package dev.weft.alignment.internals.voters.encoder;

import dev.weft.alignment.internals.groundwork.counts.Logistic;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.hmm.LinkWeights;
import dev.weft.alignment.internals.voting.Evidence;

/**
 * Puts an encoder's similarities into the emissions of an HMM. A word that is better matched
 * elsewhere is less available, which takes the place of the argmax of SimAlign (Jalili Sabet et al.
 * 2020). For a target word j from a source word i, and likewise the other way:
 *
 * <pre>
 * odds(i, j)     = exp((similarity(i, j) - NEUTRAL_SIMILARITY) / SIMILARITY_STEP)
 * encoder(i, j)  = odds(i, j) · √(odds(i, j) / Σ_k odds(i, k))
 * emission(i, j) = encoder(i, j)^trust · lexical(i, j)^(1 - trust · (1 - lexicalPower))
 * </pre>
 *
 * <p>A word that the encoder could not read keeps its lexical weights.
 */
final class Fusion {
  /** In nats. The lattice works in floats. */
  private static final float LIMIT = 30;

  private final Grid logOdds;
  private final float[] logSourceSums;
  private final float[] logTargetSums;
  private final float trust;

  Fusion(Grid similarities, float trust, Settings settings) {
    this.trust = trust;
    logOdds = new Grid(similarities.sourceLength(), similarities.targetLength());
    Grid odds = logOdds.copy();
    for (int i = 0; i < odds.sourceLength(); i++) {
      for (int j = 0; j < odds.targetLength(); j++) {
        float log =
            (similarities.get(i, j) - settings.of(Setting.NEUTRAL_SIMILARITY))
                / settings.of(Setting.SIMILARITY_STEP);
        logOdds.set(i, j, log);
        odds.set(i, j, Float.isNaN(log) ? 0 : exp(log));
      }
    }
    logSourceSums = logs(odds.sourceSums());
    logTargetSums = logs(odds.targetSums());
  }

  /** The pair aligned again. */
  Evidence into(Evidence pair, float lexicalPower) {
    float power = 1 - trust * (1 - lexicalPower);
    LinkWeights lexical = pair.weights();
    return Evidence.of(
        pair.source(),
        pair.target(),
        pair.aligner(),
        LinkWeights.of(
            logOdds.sourceLength(),
            logOdds.targetLength(),
            (i, j) -> emission(logOdds.get(i, j), logSourceSums[i], lexical.forward(i, j), power),
            (i, j) -> emission(logOdds.get(i, j), logTargetSums[j], lexical.backward(i, j), power)),
        pair.ballots());
  }

  private float emission(float log, float logSum, float lexical, float power) {
    return Float.isNaN(log)
        ? lexical
        : exp(trust * (log + (log - logSum) / 2) + power * Logistic.roughLog(lexical));
  }

  private static float[] logs(float[] sums) {
    for (int k = 0; k < sums.length; k++) {
      sums[k] = Logistic.roughLog(sums[k]);
    }
    return sums;
  }

  private static float exp(float log) {
    return Logistic.roughExp(Math.max(-LIMIT, Math.min(LIMIT, log)));
  }
}
