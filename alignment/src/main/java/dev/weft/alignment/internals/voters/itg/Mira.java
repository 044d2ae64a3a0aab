package dev.weft.alignment.internals.voters.itg;

import dev.weft.alignment.internals.groundwork.chart.Chart;
import dev.weft.alignment.internals.groundwork.chart.Derivation;
import dev.weft.alignment.internals.groundwork.chart.KBest;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.links.Accuracy;
import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.links.Links;
import it.unimi.dsi.fastutil.ints.Int2FloatMap;
import it.unimi.dsi.fastutil.ints.Int2FloatOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Trains the ITG aligner's weights by k-best MIRA (Crammer et al. 2006), and averages them. */
public final class Mira {
  /** The length of the k-best list in the paper's best setting. */
  public static final int K = 20;

  private static final int EPOCHS = 3;
  private static final float MAX_STEP = 0.007f;
  private static final float LOSS_SCALE = 4;
  private static final int SOLVER_SWEEPS = 10;

  private Mira() {}

  /** Starts from the untuned weights. Pairs on which the aligner abstains are passed over. */
  public static ItgAligner train(List<Evidence> pairs, List<GoldLinks> gold, int k) {
    float[] weights = ItgAligner.UNTUNED.weights.clone();
    double[] sums = new double[weights.length];
    int steps = EPOCHS * pairs.size();
    for (int step = 0; step < steps; step++) {
      Evidence pair = pairs.get(step % pairs.size());
      Forest forest = new ItgAligner(weights).parse(pair);
      if (forest != null) {
        solve(
            constraints(forest, new BlockFeatures(pair), gold.get(step % pairs.size()), k),
            weights);
      }
      Arrays.setAll(sums, feature -> sums[feature] + weights[feature]);
    }
    for (int feature = 0; feature < weights.length && steps > 0; feature++) {
      weights[feature] = (float) (sums[feature] / steps);
    }
    return new ItgAligner(weights);
  }

  /** The forest's nearest alignment to the gold must outscore each of the k best by its loss. */
  private static List<Constraint> constraints(
      Forest forest, BlockFeatures features, GoldLinks gold, int k) {
    Chart byGold =
        forest.chart.reweighted(
            edge ->
                forest.chart.rule(edge) < 0
                    ? 1
                    : worth(forest.blocks.get(forest.chart.rule(edge)), gold));
    Derivation oracle = KBest.of(byGold, forest.goal, 1).get(0);
    Int2FloatOpenHashMap wanted = new Int2FloatOpenHashMap();
    addFeatures(oracle, 1, forest, features, wanted);
    List<Constraint> constraints = new ArrayList<>();
    for (Derivation rival : KBest.of(forest.chart, forest.goal, k)) {
      Int2FloatOpenHashMap difference = wanted.clone();
      addFeatures(rival, -1, forest, features, difference);
      constraints.add(
          new Constraint(
              difference, loss(forest.links(rival), gold) - loss(forest.links(oracle), gold)));
    }
    return constraints;
  }

  private static double worth(Block block, GoldLinks gold) {
    double worth = 1;
    for (int k = 0; k < block.links(); k++) {
      worth *=
          gold.sure().contains(block.source(k), block.target(k))
              ? 4
              : gold.possible().contains(block.source(k), block.target(k)) ? 1.2 : 0.4;
    }
    return worth;
  }

  /** The AER, times the size of the gold so that one wrong link costs the same in any pair. */
  private static double loss(Links links, GoldLinks gold) {
    return LOSS_SCALE * gold.sure().size() * Accuracy.ZERO.plus(links, gold).aer();
  }

  private static void addFeatures(
      Derivation derivation,
      float sign,
      Forest forest,
      BlockFeatures features,
      Int2FloatOpenHashMap sum) {
    derivation.forEachEdge(
        edge -> {
          int rule = forest.chart.rule(edge);
          if (rule >= 0) {
            features.describe(
                forest.blocks.get(rule), (feature, value) -> sum.addTo(feature, sign * value));
          } else if (rule == LgfnParser.INVERTED) {
            sum.addTo(BlockFeatures.INVERSION, sign);
          }
        });
  }

  /** Hildreth's method: the least change that meets the constraints, with a cap on its total. */
  private static void solve(List<Constraint> constraints, float[] weights) {
    double[] steps = new double[constraints.size()];
    double total = 0;
    for (int sweep = 0; sweep < SOLVER_SWEEPS; sweep++) {
      for (int c = 0; c < steps.length; c++) {
        Constraint constraint = constraints.get(c);
        if (constraint.loss <= 0 || constraint.norm < 1e-3) {
          continue;
        }
        // The cap opens sweep by sweep, or the first constraint would take all of it.
        double room = Math.min(MAX_STEP - total, MAX_STEP / steps.length);
        double change =
            Math.max(
                -steps[c],
                Math.min(room, (constraint.loss - constraint.margin(weights)) / constraint.norm));
        steps[c] += change;
        total += change;
        constraint.step(change, weights);
      }
    }
  }

  /** The features that the oracle has more of than a rival, and how much worse that rival is. */
  private static final class Constraint {
    final double loss;
    final double norm;
    private final int[] features;
    private final double[] values;

    Constraint(Int2FloatMap difference, double loss) {
      this.loss = loss;
      features =
          difference
              .keySet()
              .intStream()
              .filter(feature -> Math.abs(difference.get(feature)) > 1e-4)
              .sorted()
              .toArray();
      values = Arrays.stream(features).mapToDouble(difference::get).toArray();
      norm = Arrays.stream(values).map(value -> value * value).sum();
    }

    double margin(float[] weights) {
      double margin = 0;
      for (int k = 0; k < features.length; k++) {
        margin += weights[features[k]] * values[k];
      }
      return margin;
    }

    void step(double size, float[] weights) {
      for (int k = 0; k < features.length; k++) {
        weights[features[k]] += (float) (size * values[k]);
      }
    }
  }
}
