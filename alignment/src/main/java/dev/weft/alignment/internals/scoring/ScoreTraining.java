package dev.weft.alignment.internals.scoring;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Side;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.parallel.Workers;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Learns the weights of the pair score with no labels, by telling pairs of the corpus from {@link
 * Forgeries}. A crawl is itself partly junk, so only its better pairs serve as translations.
 */
final class ScoreTraining {
  /**
   * The share of the pairs that serves: first by {@link FixedScore}, and then by the learnt score.
   */
  private static final float TRUSTED = 0.65f;

  private static final int ROUNDS = 2;

  /** A score of 0.5 is set where no more than these shares of the forgeries would pass. */
  private static final Map<Forgeries.Kind, Float> PASSING =
      Map.of(
          Forgeries.Kind.EXTENDED,
          0.15f,
          Forgeries.Kind.MISMATCHED,
          0.15f,
          Forgeries.Kind.RENUMBERED,
          0.6f);

  /** The examples are easier to tell apart than real pairs, so the log odds are too large. */
  private static final float CAUTION = 0.5f;

  private ScoreTraining() {}

  /** From so many of a pool of pairs, of a corpus that the aligner has learnt. */
  static float[] weights(
      Corpus corpus, int[] pool, int pairs, HmmAligner aligner, Workers workers) {
    int[] order = likeBesideLike(corpus, pool);
    List<Family> all =
        workers.mapItems(
            "pair score",
            pairs,
            k -> {
              int at = k * order.length / pairs;
              return new Family(
                  new Forgeries(aligner, corpus, order[at], order[(at + 1) % order.length]).make());
            });
    List<Family> trusted = best(all, family -> family.coverage);
    float[] weights = fit(trusted);
    for (int round = 1; round < ROUNDS; round++) {
      float[] before = weights;
      trusted =
          best(
              all,
              family ->
                  family.originality > 0
                      ? family.logOdds(Forgeries.Kind.REAL, before)
                      : Float.NEGATIVE_INFINITY);
      weights = fit(trusted);
    }
    float bar = Float.NEGATIVE_INFINITY;
    for (Map.Entry<Forgeries.Kind, Float> limit : PASSING.entrySet()) {
      bar = Math.max(bar, bar(trusted, limit.getKey(), limit.getValue(), weights));
    }
    weights[0] -= bar;
    for (int f = 0; f < weights.length; f++) {
      weights[f] *= CAUTION;
    }
    return weights;
  }

  private static List<Family> best(List<Family> all, ToDoubleFunction<Family> measure) {
    return all.stream()
        .sorted(Comparator.comparingDouble(measure).reversed())
        .limit((long) (TRUSTED * all.size()))
        .toList();
  }

  private static float[] fit(List<Family> families) {
    List<Regression.Example> examples = new ArrayList<>();
    families.forEach(
        family ->
            family.features.forEach(
                (kind, values) ->
                    examples.add(
                        new Regression.Example(values, kind.weight, kind.isTranslation()))));
    return Regression.fit(examples);
  }

  /** The log odds that this share of a kind of forgery exceeds. */
  private static float bar(
      List<Family> families, Forgeries.Kind kind, float share, float[] weights) {
    double[] sorted =
        families.stream()
            .filter(family -> family.features.containsKey(kind))
            .mapToDouble(family -> family.logOdds(kind, weights))
            .sorted()
            .toArray();
    return sorted.length == 0
        ? Float.NEGATIVE_INFINITY
        : (float) sorted[(int) ((1 - share) * (sorted.length - 1))];
  }

  /**
   * Sorted by their rarest shared word, so that neighbours are on one subject, as in a document.
   */
  private static int[] likeBesideLike(Corpus corpus, int[] pairs) {
    Side source = corpus.source();
    Int2IntOpenHashMap pairsWith = new Int2IntOpenHashMap();
    IntFunction<IntStream> wordsOf =
        n -> IntStream.range(source.start(n), source.start(n + 1)).map(source::id).distinct();
    Arrays.stream(pairs).flatMap(wordsOf).forEach(id -> pairsWith.addTo(id, 1));
    return Arrays.stream(pairs)
        .mapToLong(
            n ->
                (long) wordsOf.apply(n).filter(id -> pairsWith.get(id) > 1).max().orElse(0) << 32
                    | n)
        .sorted()
        .mapToInt(keyed -> (int) keyed)
        .toArray();
  }

  /** The examples that were made from one pair. */
  private static final class Family {
    final Map<Forgeries.Kind, float[]> features = new EnumMap<>(Forgeries.Kind.class);
    final float coverage;
    final float originality;

    Family(Map<Forgeries.Kind, Evidence> examples) {
      examples.forEach((kind, pair) -> features.put(kind, new PairFeatures(pair).values()));
      Evidence real = requireNonNull(examples.get(Forgeries.Kind.REAL));
      coverage = FixedScore.of(real, new Agreement(real.posteriors()));
      originality = CopiedText.originality(real.source(), real.target());
    }

    float logOdds(Forgeries.Kind kind, float[] weights) {
      return Regression.logOdds(weights, requireNonNull(features.get(kind)));
    }
  }
}
