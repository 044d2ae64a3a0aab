package dev.weft.alignment.internals.voting.classifier;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.counts.Logistic;
import dev.weft.alignment.internals.groundwork.networks.NetworkTrainer;
import dev.weft.alignment.internals.groundwork.vectors.Loops;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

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

  private static final int WIDTH = Loops.padded(HIDDEN);

  // The rows of the two outputs. Those of the features follow, and then those of the words.
  private static final int SURE = 0;
  private static final int POSSIBLE = 1;
  private static final int INPUTS = 2;

  private final float[] weights;
  private final float[] biases = new float[INPUTS];

  private Network(int inputs) {
    weights = new float[(INPUTS + inputs) * WIDTH];
  }

  /**
   * Stochastic gradient descent on the log loss; the same inputs and seed give the same network.
   */
  static Network train(List<Labelled> data, int features, int words, long seed) {
    Random random = new Random(seed);
    Network network = new Network(features + words);
    for (int h = 0; h < HIDDEN; h++) {
      for (int f = 0; f < features; f++) {
        network.weights[(INPUTS + f) * WIDTH + h] = (random.nextFloat() - 0.5f) * 0.3f;
      }
      network.weights[SURE * WIDTH + h] = (random.nextFloat() - 0.5f) * 0.3f;
      network.weights[POSSIBLE * WIDTH + h] = network.weights[SURE * WIDTH + h];
    }
    NetworkTrainer trainer = new NetworkTrainer(network.weights, WIDTH, HIDDEN, INPUTS + features);
    List<Labelled> order = new ArrayList<>(data);
    float steps = (float) EPOCHS * data.size();
    int step = 0;
    for (int epoch = 0; epoch < EPOCHS; epoch++) {
      Collections.shuffle(order, random);
      for (Labelled example : order) {
        network.learn(example, trainer, RATE * (1 - step++ / steps));
      }
    }
    return network;
  }

  private void learn(Labelled example, NetworkTrainer trainer, float rate) {
    Input input = example.input();
    float[] hidden = activate(input);
    float[] error = new float[WIDTH];
    for (int row = SURE; row <= POSSIBLE; row++) {
      boolean holds = row == SURE ? example.sure() : example.possible();
      float miss = rate * ((holds ? 1 : 0) - output(row, hidden)) / 2;
      trainer.blameUnits(row, miss, hidden, error);
      biases[row] += miss;
    }
    for (int f = 0; f < input.features.length; f++) {
      trainer.blameInput(INPUTS + f, input.features[f], error, 0);
    }
    float keep = 1 - rate * DECAY;
    trainer.descend(keep);
    trainer.moveWord(INPUTS + input.features.length + input.sourceRow, keep, WORD_RATE, error, 0);
    trainer.moveWord(INPUTS + input.features.length + input.targetRow, keep, WORD_RATE, error, 0);
  }

  /** Adds the two outputs to {@code sums}. */
  void predict(Input input, float[] sums) {
    float[] hidden = activate(input);
    sums[0] += output(SURE, hidden);
    sums[1] += output(POSSIBLE, hidden);
  }

  /** A unit that is off gets a zero with a minus sign, by which the trainer tells it. */
  private float[] activate(Input input) {
    float[] hidden = new float[HIDDEN];
    int words = INPUTS + input.features.length;
    for (int h = 0; h < HIDDEN; h++) {
      hidden[h] =
          weights[(words + input.sourceRow) * WIDTH + h]
              + weights[(words + input.targetRow) * WIDTH + h];
    }
    for (int f = 0, row = INPUTS * WIDTH; f < input.features.length; f++, row += WIDTH) {
      for (int h = 0; h < HIDDEN; h++) {
        hidden[h] += input.features[f] * weights[row + h];
      }
    }
    for (int h = 0; h < HIDDEN; h++) {
      hidden[h] = hidden[h] > 0 ? hidden[h] : -0f;
    }
    return hidden;
  }

  private float output(int row, float[] hidden) {
    float sum = biases[row];
    for (int h = 0; h < HIDDEN; h++) {
      sum += weights[row * WIDTH + h] * hidden[h];
    }
    return Logistic.sigmoid(sum);
  }

  /** The rows of the inputs, and then that of each output with its bias. */
  void write(BinaryOutput out) throws IOException {
    out.writeList(
        IntStream.range(INPUTS, weights.length / WIDTH).boxed().toList(),
        (row, to) -> to.writeFloats(row(row, HIDDEN)));
    for (int row = SURE; row <= POSSIBLE; row++) {
      float[] withBias = row(row, HIDDEN + 1);
      withBias[HIDDEN] = biases[row];
      out.writeFloats(withBias);
    }
  }

  private float[] row(int row, int length) {
    return Arrays.copyOfRange(weights, row * WIDTH, row * WIDTH + length);
  }

  static Network read(BinaryInput in) throws IOException {
    List<float[]> inputs = in.readList(BinaryInput::readFloats);
    Network network = new Network(inputs.size());
    for (int k = 0; k < inputs.size(); k++) {
      System.arraycopy(inputs.get(k), 0, network.weights, (INPUTS + k) * WIDTH, HIDDEN);
    }
    for (int row = SURE; row <= POSSIBLE; row++) {
      float[] withBias = in.readFloats();
      System.arraycopy(withBias, 0, network.weights, row * WIDTH, HIDDEN);
      network.biases[row] = withBias[HIDDEN];
    }
    return network;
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
