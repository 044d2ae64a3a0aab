package dev.weft.alignment.internals.labels;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A place that a label could take: from one gap of the target to another.
 *
 * @param logProbability among the choices of that label
 */
record Choice(int start, int end, float logProbability) {
  /** The likeliest first. */
  static List<Choice> ranked(List<Cues.Candidate> candidates, float[] weights) {
    double[] scores = candidates.stream().mapToDouble(one -> one.score(weights)).toArray();
    double best = Arrays.stream(scores).max().orElseThrow();
    double total =
        best
            + StrictMath.log(
                Arrays.stream(scores).map(score -> StrictMath.exp(score - best)).sum());
    return IntStream.range(0, scores.length)
        .mapToObj(
            k ->
                new Choice(
                    candidates.get(k).start, candidates.get(k).end, (float) (scores[k] - total)))
        .sorted(Comparator.comparingDouble(choice -> -choice.logProbability))
        .toList();
  }

  float confidence() {
    return Math.round(StrictMath.exp(logProbability) * 10_000) / 10_000f;
  }
}
