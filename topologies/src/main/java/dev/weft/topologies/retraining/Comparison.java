package dev.weft.topologies.retraining;

import dev.weft.alignment.links.Accuracy;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.pipeline.Alignment;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Rejection;
import dev.weft.alignment.pipeline.Want;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A new model beside the live one, by a measure on which higher is better.
 *
 * @param measure what was measured, for the log
 * @param tolerance how much lower the new model may be by chance
 */
record Comparison(String measure, double candidate, double live, double tolerance) {
  /** One minus the alignment error rate. */
  static Comparison onGold(Model candidate, Model live, List<GoldPair> gold) {
    return new Comparison(
        "1 - AER on " + gold.size() + " gold pairs",
        accuracy(candidate, gold),
        accuracy(live, gold),
        0.005);
  }

  /**
   * How much higher real pairs score than the same sentences mismatched. Scores alone would favour
   * a model that links anything to anything.
   */
  static Comparison onHeldOut(Model candidate, Model live, List<Pair> pairs) {
    return new Comparison(
        "score margin on " + pairs.size() + " held-out pairs",
        margin(candidate, pairs),
        margin(live, pairs),
        // A model of very few pairs scores its own lower with each that it is given.
        0.01 + 2.0 / Math.max(1, live.description().trainingPairs()));
  }

  private static double accuracy(Model model, List<GoldPair> gold) {
    Accuracy accuracy = Accuracy.ZERO;
    try (Aligner aligner = aligner(model, Want.LINKS).open()) {
      for (GoldPair pair : gold) {
        accuracy =
            accuracy.plus(
                align(aligner, pair.pair()).map(Alignment::links).orElse(Links.NONE), pair.links());
      }
    }
    return 1 - accuracy.aer();
  }

  private static double margin(Model model, List<Pair> pairs) {
    double sum = 0;
    for (int n = 0; n < pairs.size(); n++) {
      Pair pair = pairs.get(n);
      Pair next = pairs.get((n + 1) % pairs.size());
      sum +=
          score(model, pair)
              - score(
                  model,
                  new Pair(
                      pair.source(),
                      next.target(),
                      pair.sourceTokens(),
                      next.targetTokens(),
                      List.of(),
                      null));
    }
    return sum / pairs.size();
  }

  /** 0 for a pair that the model cannot take. */
  private static float score(Model model, Pair pair) {
    return align(aligner(model, Want.DETAILS), pair)
        .map(result -> result.details().fixedScore())
        .orElse(0f);
  }

  private static Aligner aligner(Model model, Want want) {
    return Aligner.of(model).wanting(want).maxTokens(Aligner.MAX_TOKENS);
  }

  private static Optional<Alignment> align(Aligner aligner, Pair pair) {
    List<Alignment> aligned = new ArrayList<>();
    aligner.align(pair).ifAlignedOrElse(aligned::add, Rejection::throwIfFault);
    return aligned.stream().findAny();
  }

  boolean isNoWorse() {
    return candidate >= live - tolerance;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%s: %.4f, live %.4f", measure, candidate, live);
  }
}
