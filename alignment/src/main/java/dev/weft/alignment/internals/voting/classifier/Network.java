package dev.weft.alignment.internals.voting.classifier;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.counts.Logistic;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * A network with one hidden layer and two outputs: that a link is sure, and that it is possible.
 * Besides its features, an input names two rows that stand for its words.
 */
final class Network {
  private static final int HIDDEN = 24;
  private static final int EPOCHS = 10;
  private static final float RATE = 0.02f;
  private static final float DECAY = 2e-4f;

  /** A word's row is seen far less often than a feature's, so it learns faster. */
  private static final float WORD_RATE = 3;

  /** A row for each feature, then one for each word. */
  private final float[][] rows;

  private final float[] sure;
  private final float[] possible;

  private Network(float[][] rows, float[] sure, float[] possible) {
    this.rows = rows;
    this.sure = sure;
    this.possible = possible;
  }

  /**
   * Stochastic gradient descent on the log loss; the same inputs and seed give the same network.
   */
  static Network train(List<Labelled> data, int features, int words, long seed) {
    Random random = new Random(seed);
    Network network =
        new Network(
            new float[features + words][HIDDEN], new float[HIDDEN + 1], new float[HIDDEN + 1]);
    for (int h = 0; h < HIDDEN; h++) {
      for (int f = 0; f < features; f++) {
        network.rows[f][h] = (random.nextFloat() - 0.5f) * 0.3f;
      }
      network.sure[h] = (random.nextFloat() - 0.5f) * 0.3f;
      network.possible[h] = network.sure[h];
    }
    List<Labelled> order = new ArrayList<>(data);
    float[] hidden = new float[HIDDEN];
    float steps = (float) EPOCHS * data.size();
    int step = 0;
    for (int epoch = 0; epoch < EPOCHS; epoch++) {
      Collections.shuffle(order, random);
      for (Labelled example : order) {
        network.learn(example, hidden, RATE * (1 - step++ / steps));
      }
    }
    return network;
  }

  private void learn(Labelled example, float[] hidden, float rate) {
    Input input = example.input();
    activate(input, hidden);
    float sureError = rate * ((example.sure() ? 1 : 0) - output(sure, hidden)) / 2;
    float possibleError = rate * ((example.possible() ? 1 : 0) - output(possible, hidden)) / 2;
    float keep = 1 - rate * DECAY;
    for (int h = 0; h < hidden.length; h++) {
      float error = hidden[h] > 0 ? sureError * sure[h] + possibleError * possible[h] : 0;
      sure[h] = keep * sure[h] + sureError * hidden[h];
      possible[h] = keep * possible[h] + possibleError * hidden[h];
      hidden[h] = error;
    }
    sure[hidden.length] += sureError;
    possible[hidden.length] += possibleError;
    for (int f = 0; f < input.features.length; f++) {
      update(rows[f], keep, hidden, input.features[f]);
    }
    update(rows[input.features.length + input.sourceRow], keep, hidden, WORD_RATE);
    update(rows[input.features.length + input.targetRow], keep, hidden, WORD_RATE);
  }

  private static void update(float[] row, float keep, float[] errors, float value) {
    for (int h = 0; h < row.length; h++) {
      row[h] = keep * row[h] + value * errors[h];
    }
  }

  /** Adds the two outputs to {@code sums}. */
  void predict(Input input, float[] sums) {
    float[] hidden = new float[sure.length - 1];
    activate(input, hidden);
    sums[0] += output(sure, hidden);
    sums[1] += output(possible, hidden);
  }

  private void activate(Input input, float[] hidden) {
    float[] source = rows[input.features.length + input.sourceRow];
    float[] target = rows[input.features.length + input.targetRow];
    for (int h = 0; h < hidden.length; h++) {
      hidden[h] = source[h] + target[h];
    }
    for (int f = 0; f < input.features.length; f++) {
      float value = input.features[f];
      float[] row = rows[f];
      for (int h = 0; h < hidden.length; h++) {
        hidden[h] += value * row[h];
      }
    }
    for (int h = 0; h < hidden.length; h++) {
      hidden[h] = Math.max(0, hidden[h]);
    }
  }

  private static float output(float[] weights, float[] hidden) {
    float sum = weights[hidden.length];
    for (int h = 0; h < hidden.length; h++) {
      sum += weights[h] * hidden[h];
    }
    return Logistic.sigmoid(sum);
  }

  void write(BinaryOutput out) throws IOException {
    out.writeList(List.of(rows), (row, to) -> to.writeFloats(row));
    out.writeFloats(sure);
    out.writeFloats(possible);
  }

  static Network read(BinaryInput in) throws IOException {
    return new Network(
        in.readList(BinaryInput::readFloats).toArray(float[][]::new),
        in.readFloats(),
        in.readFloats());
  }

  static final class Input {
    final float[] features;
    final int sourceRow;
    final int targetRow;

    Input(float[] features, int sourceRow, int targetRow) {
      this.features = features;
      this.sourceRow = sourceRow;
      this.targetRow = targetRow;
    }
  }

  record Labelled(Input input, boolean sure, boolean possible) {}
}
