package dev.weft.alignment.internals.voters.context;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.counts.Logistic;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.vectors.Loops;
import dev.weft.alignment.internals.groundwork.vectors.Vectors;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;

/**
 * How likely a word is to come from each place of the other side, given the links of all other
 * words: one layer of 15 hidden units over the {@link Surroundings} of a cell and its two words,
 * and a sixteenth sum that goes straight to the output.
 *
 * <pre>
 * odds(i, j)       = exp(hidden[15] + Σ_h max(0, hidden[h]) · weights[OUTPUT][h])
 * p(j comes from i) = odds(i, j) · evidence(i, j) / (1 + Σ_k odds(k, j) · evidence(k, j))
 * </pre>
 */
final class PlaceNetwork {
  /** A row has a weight for each hidden unit, and one straight to the output. It is one vector. */
  static final int WIDTH = Loops.LANES;

  static final int HIDDEN = WIDTH - 1;

  /** After the rows of a cell's features come those of its row's word, and of its column's. */
  private static final int WORDS = Surroundings.FEATURES;

  static final int BIAS = WORDS + 2 * Words.FEATURES;
  static final int OUTPUT = BIAS + 1;

  /** The rows from here on are for classes: of each side's word and the two beside it. */
  static final int CLASSES = OUTPUT + 1;

  private static final int ROWS = CLASSES + 6 * Words.CLASSES;
  private static final float START = -3;
  private static final float LIMIT = 20;
  private static final float[] ZEROS = new float[WIDTH];

  /** One row after another. */
  final float[] weights;

  PlaceNetwork(float[] weights) {
    this.weights = weights;
  }

  static PlaceNetwork random(long seed) {
    Random random = new Random(seed);
    float[] weights = new float[ROWS * WIDTH];
    for (int row = 0; row <= OUTPUT; row++) {
      for (int h = 0; h < HIDDEN && row != BIAS; h++) {
        weights[row * WIDTH + h] = (random.nextFloat() - 0.5f) * 0.7f;
      }
    }
    weights[BIAS * WIDTH + HIDDEN] = START;
    return new PlaceNetwork(weights);
  }

  /** The first row for the features of a word. */
  static int featureRow(boolean isColumn) {
    return WORDS + (isColumn ? Words.FEATURES : 0);
  }

  /** The row for the class of a word's left neighbour, its own or its right neighbour's, by k. */
  static int classRow(Words words, boolean isColumn, int at, int k) {
    return CLASSES + ((isColumn ? 3 : 0) + k) * Words.CLASSES + words.classes[at + k];
  }

  /** What the words add to their cells. */
  Sums sumsOf(Words rows, Words columns) {
    return new Sums(new Side(rows, false), new Side(columns, true));
  }

  /** Adds a share of the probability of each choice to a grid. */
  void choose(Choices pair, Sums words, float share, Grid sum) {
    Surroundings around = pair.around();
    float[] features = new float[Surroundings.FEATURES];
    float[] hidden = new float[WIDTH];
    float[] odds = new float[around.candidates()];
    float[] totals = new float[around.columns];
    for (int k = 0; k < odds.length; k++) {
      int i = around.rowOf(k);
      int j = around.columnOf(k);
      if (around.settled(j) == 0) {
        around.describeCandidate(k, features);
        odds[k] = odds(features, words, i, j, hidden) * pair.evidence(i, j);
        totals[j] += odds[k];
      } else if (around.beliefIn(k) == around.settled(j)) {
        pair.addTo(sum, i, j, share * around.beliefIn(k));
      }
    }
    for (int k = 0; k < odds.length; k++) {
      int j = around.columnOf(k);
      pair.addTo(sum, around.rowOf(k), j, share * odds[k] / (1 + totals[j]));
    }
  }

  /** Of a cell against NULL, before its words' evidence. It leaves the units' inputs in hidden. */
  float odds(float[] features, Sums words, int i, int j, float[] hidden) {
    Loops loops = Vectors.loops();
    loops.add(hidden, 0, words.rows.with(i), i * WIDTH, words.columns.with(j), j * WIDTH);
    loops.addProduct(hidden, 0, features, 0, Surroundings.FEATURES, weights, 0);
    float twice = 0;
    for (int h = 0; h < HIDDEN; h++) {
      twice += (hidden[h] + Math.abs(hidden[h])) * weights[OUTPUT * WIDTH + h];
    }
    float sum = hidden[HIDDEN] + twice / 2;
    return Logistic.roughExp(Math.abs(sum) < LIMIT ? sum : Math.copySign(LIMIT, sum));
  }

  /** A small text leaves most classes unused, and their rows are written as empty. */
  void write(BinaryOutput out) throws IOException {
    for (int start = 0; start < weights.length; start += WIDTH) {
      float[] row = Arrays.copyOfRange(weights, start, start + WIDTH);
      out.writeFloats(Arrays.equals(row, ZEROS) ? new float[0] : row);
    }
  }

  static PlaceNetwork read(BinaryInput in) throws IOException {
    float[] weights = new float[ROWS * WIDTH];
    for (int at = 0; at < weights.length; at += WIDTH) {
      float[] row = in.readFloats();
      System.arraycopy(row, 0, weights, at, Math.min(WIDTH, row.length));
    }
    return new PlaceNetwork(weights);
  }

  /** For each word of the rows and of the columns, a row of inputs to the hidden units. */
  static final class Sums {
    private final Side rows;
    private final Side columns;

    private Sums(Side rows, Side columns) {
      this.rows = rows;
      this.columns = columns;
    }
  }

  /** A word's row is summed when it is first needed, as that of a settled word never is. */
  private final class Side {
    private final Words words;
    private final boolean isColumn;
    private final float[] sums;
    private final boolean[] summed;

    Side(Words words, boolean isColumn) {
      this.words = words;
      this.isColumn = isColumn;
      sums = new float[words.length * WIDTH];
      summed = new boolean[words.length];
    }

    /** All the rows, with this word's among them. */
    float[] with(int at) {
      if (!summed[at]) {
        summed[at] = true;
        sum(at);
      }
      return sums;
    }

    private void sum(int at) {
      Loops loops = Vectors.loops();
      int row = at * WIDTH;
      loops.add(
          sums,
          row,
          weights,
          classRow(words, isColumn, at, 0) * WIDTH,
          weights,
          classRow(words, isColumn, at, 1) * WIDTH);
      loops.add(sums, row, sums, row, weights, classRow(words, isColumn, at, 2) * WIDTH);
      if (isColumn) {
        loops.add(sums, row, sums, row, weights, BIAS * WIDTH);
      }
      loops.addProduct(
          sums,
          row,
          words.features,
          at * Words.FEATURES,
          Words.FEATURES,
          weights,
          featureRow(isColumn) * WIDTH);
    }
  }
}
