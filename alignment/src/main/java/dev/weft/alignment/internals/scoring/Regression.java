package dev.weft.alignment.internals.scoring;

import dev.weft.alignment.internals.groundwork.counts.Logistic;
import java.util.Arrays;
import java.util.List;

/** Logistic regression by Newton's method, with a Gaussian prior on the weights. */
final class Regression {
  private static final int STEPS = 9;
  private static final double PRIOR = 2;

  private Regression() {}

  /** The weights of the features. Each of the two answers counts as much as the other. */
  static float[] fit(List<Example> examples) {
    double yes = examples.stream().filter(one -> one.answer).mapToDouble(one -> one.weight).sum();
    double no = examples.stream().filter(one -> !one.answer).mapToDouble(one -> one.weight).sum();
    float[] weights = new float[examples.get(0).features.length];
    for (int step = 0; step < STEPS; step++) {
      // The Hessian, with the gradient as its last column.
      double[][] system = new double[weights.length][weights.length + 1];
      for (int f = 0; f < weights.length; f++) {
        system[f][f] = PRIOR;
        system[f][weights.length] = -PRIOR * weights[f];
      }
      for (Example example : examples) {
        add(example, example.weight * (example.answer ? no / yes : 1), weights, system);
      }
      solve(system);
      for (int f = 0; f < weights.length; f++) {
        weights[f] += (float) system[f][weights.length];
      }
    }
    return weights;
  }

  private static void add(Example example, double weight, float[] weights, double[][] system) {
    float[] x = example.features;
    double p = Logistic.sigmoid(logOdds(weights, x));
    for (int f = 0; f < x.length; f++) {
      double curvature = weight * p * (1 - p) * x[f];
      for (int g = 0; g < x.length; g++) {
        system[f][g] += curvature * x[g];
      }
      system[f][x.length] += weight * ((example.answer ? 1 : 0) - p) * x[f];
    }
  }

  /** Gauss-Jordan elimination, which needs no pivoting on a positive definite matrix. */
  private static void solve(double[][] system) {
    for (int f = 0; f < system.length; f++) {
      double pivot = system[f][f];
      double[] row = system[f];
      Arrays.setAll(row, g -> row[g] / pivot);
      for (int other = 0; other < system.length; other++) {
        double times = other == f ? 0 : system[other][f];
        for (int g = 0; g < row.length; g++) {
          system[other][g] -= times * row[g];
        }
      }
    }
  }

  static float logOdds(float[] weights, float[] features) {
    float sum = 0;
    for (int f = 0; f < weights.length; f++) {
      sum += weights[f] * features[f];
    }
    return sum;
  }

  /** Features, how much they count, and the right answer. */
  static final class Example {
    private final float[] features;
    private final float weight;
    private final boolean answer;

    Example(float[] features, float weight, boolean answer) {
      this.features = features;
      this.weight = weight;
      this.answer = answer;
    }
  }
}
