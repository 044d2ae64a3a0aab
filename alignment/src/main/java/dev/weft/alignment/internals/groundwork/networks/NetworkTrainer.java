package dev.weft.alignment.internals.groundwork.networks;

import dev.weft.alignment.internals.groundwork.vectors.Loops;
import dev.weft.alignment.internals.groundwork.vectors.Vectors;
import java.util.Arrays;

/**
 * Trains a network with one layer of rectified units, by backpropagation (Rumelhart, Hinton and
 * Williams 1986). Its weights are one matrix, with a row for each input and for each output:
 *
 * <pre>
 * hidden[h] = Σ_row input[row] · weights[row][h]
 * output    = Σ_h max(0, hidden[h]) · weights[outputRow][h]
 * error[h]  = miss · weights[outputRow][h], or 0 for a unit that is off
 * gradient[outputRow][h] = miss · max(0, hidden[h]);  gradient[row][h] = input[row] · error[h]
 * </pre>
 *
 * <p>The first rows are dense: their gradient is gathered, and then a step is taken. The others
 * stand for words, and are moved at once. One thread may use it.
 */
public final class NetworkTrainer {
  private final float[] weights;
  private final int width;
  private final int units;
  private final float[] gradient;
  private final float[] ones;

  /** It changes the weights in place. The width of a row is a multiple of {@link Loops#LANES}. */
  public NetworkTrainer(float[] weights, int width, int units, int denseRows) {
    this.weights = weights;
    this.width = width;
    this.units = units;
    gradient = new float[denseRows * width];
    ones = new float[width];
    Arrays.fill(ones, 1);
  }

  /**
   * Adds to the error of each unit its part in an output's miss. A unit with a minus sign is off.
   */
  public void blameUnits(int outputRow, float miss, float[] hidden, float[] error) {
    for (int h = 0, at = outputRow * width; h < units; h++, at++) {
      float active = (float) (~Float.floatToRawIntBits(hidden[h]) >>> 31);
      error[h] += active * miss * weights[at];
      gradient[at] += active * miss * hidden[h];
    }
  }

  /** Gathers the gradient of a dense row, from its input and one row of errors. */
  public void blameInput(int row, float input, float[] errors, int errorRow) {
    if (input != 0) {
      add(gradient, row, input, errors, errorRow);
    }
  }

  /** Adds a multiple of a row of one matrix to a row of another. */
  public void add(float[] sums, int to, float times, float[] rows, int from) {
    Vectors.loops().addWeighted(sums, to * width, width, rows, from * width, times, ones);
  }

  /** Moves a word's row by one row of errors, and keeps a share of what it was. */
  public void moveWord(int row, float keep, float rate, float[] errors, int errorRow) {
    for (int h = 0, at = row * width; h < width; h++, at++) {
      weights[at] = keep * weights[at] + rate * errors[errorRow * width + h];
    }
  }

  /** A step of gradient descent with weight decay. The rate was a factor of the misses. */
  public void descend(float keep) {
    for (int at = 0; at < gradient.length; at++) {
      weights[at] = keep * weights[at] + gradient[at];
      gradient[at] = 0;
    }
  }

  /** A step of AdaGrad (Duchi, Hazan and Singer 2011), with each dense weight's squares so far. */
  public void adaGrad(float rate, float[] squares) {
    for (int at = 0; at < gradient.length; at++) {
      squares[at] += gradient[at] * gradient[at];
      weights[at] += rate * gradient[at] / (float) Math.sqrt(squares[at]);
      gradient[at] = 0;
    }
  }
}
