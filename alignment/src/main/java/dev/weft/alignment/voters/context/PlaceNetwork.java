package dev.weft.alignment.voters.context;

import dev.weft.alignment.groundwork.binary.BinaryInput;
import dev.weft.alignment.groundwork.binary.BinaryOutput;
import dev.weft.alignment.groundwork.counts.Logistic;
import dev.weft.alignment.links.Grid;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * How likely a word is to come from each place of the other side, given the links of all other
 * words: one hidden layer over the {@link Surroundings} of a cell and its two words.
 */
final class PlaceNetwork {
  static final int HIDDEN = 16;

  /** A row has a weight for each hidden unit, and one straight to the output. */
  static final int WIDTH = HIDDEN + 1;

  static final int ROW_WORD = Surroundings.CELL_FEATURES;
  static final int COLUMN_WORD = ROW_WORD + Surroundings.WORD_FEATURES;
  static final int BIAS = COLUMN_WORD + Surroundings.COLUMN_FEATURES;
  static final int OUTPUT = BIAS + 1;

  /** The rows from here on are for classes: of each side's word and the two beside it. */
  static final int CLASSES = OUTPUT + 1;

  private static final float START = -3;
  private static final float LIMIT = 20;
  private static final float[] UNUSED = new float[WIDTH];

  final float[][] rows;

  PlaceNetwork(float[][] rows) {
    this.rows = rows;
  }

  static PlaceNetwork random(long seed) {
    Random random = new Random(seed);
    float[][] rows = new float[CLASSES + 6 * Words.CLASSES][WIDTH];
    for (int row = 0; row <= OUTPUT; row++) {
      for (int h = 0; h < HIDDEN && row != BIAS; h++) {
        rows[row][h] = (random.nextFloat() - 0.5f) * 0.7f;
      }
    }
    rows[BIAS][HIDDEN] = START;
    return new PlaceNetwork(rows);
  }

  /** Adds a share of the probability of each choice to a grid. */
  void choose(Choices pair, float share, Grid sum) {
    float[][] ofRow = new float[pair.around.rows][];
    Arrays.setAll(ofRow, i -> ofRow(pair, i));
    float[] features = new float[Surroundings.CELL_FEATURES];
    float[] hidden = new float[WIDTH];
    float[] odds = new float[ofRow.length];
    int[] candidates = new int[ofRow.length];
    for (int j = 0; j < pair.around.columns; j++) {
      float[] ofColumn = ofColumn(pair, j);
      float total = 1;
      int count = 0;
      for (int i = 0; i < ofRow.length; i++) {
        if (pair.isCandidate(i, j)) {
          pair.around.describeCell(i, j, features);
          odds[count] = odds(features, ofRow[i], ofColumn, hidden) * pair.evidence(i, j);
          total += odds[count];
          candidates[count++] = i;
        }
      }
      for (int k = 0; k < count; k++) {
        pair.addTo(sum, candidates[k], j, share * odds[k] / total);
      }
    }
  }

  /** What the word of a row adds to each of its cells. */
  float[] ofRow(Choices pair, int i) {
    return ofWord(pair.rows, i, ROW_WORD, COLUMN_WORD, 0);
  }

  float[] ofColumn(Choices pair, int j) {
    pair.around.describeColumn(j, pair.columns.features[j]);
    float[] sum = ofWord(pair.columns, j, COLUMN_WORD, BIAS, 3);
    add(sum, 1, rows[BIAS]);
    return sum;
  }

  private float[] ofWord(Words words, int at, int first, int end, int table) {
    float[] sum = new float[WIDTH];
    for (int row = first; row < end; row++) {
      add(sum, words.features[at][row - first], rows[row]);
    }
    for (int k = 0; k < 3; k++) {
      add(sum, 1, rows[CLASSES + (table + k) * Words.CLASSES + words.classes[at + k]]);
    }
    return sum;
  }

  /** Of a cell against NULL, before its words' evidence. It leaves the units' values in hidden. */
  float odds(float[] features, float[] ofRow, float[] ofColumn, float[] hidden) {
    for (int h = 0; h < WIDTH; h++) {
      hidden[h] = ofRow[h] + ofColumn[h];
    }
    for (int f = 0; f < Surroundings.CELL_FEATURES; f++) {
      if (features[f] != 0) {
        add(hidden, features[f], rows[f]);
      }
    }
    float sum = hidden[HIDDEN];
    for (int h = 0; h < HIDDEN; h++) {
      hidden[h] = 0.5f * (hidden[h] + Math.abs(hidden[h]));
      sum += hidden[h] * rows[OUTPUT][h];
    }
    return Logistic.roughExp(Math.max(-LIMIT, Math.min(LIMIT, sum)));
  }

  static void add(float[] sum, float times, float[] row) {
    for (int h = 0; h < WIDTH; h++) {
      sum[h] += times * row[h];
    }
  }

  /** A small text leaves most classes unused, and their rows are written as empty. */
  void write(BinaryOutput out) throws IOException {
    out.writeList(
        List.of(rows),
        (row, to) -> to.writeFloats(Arrays.equals(row, UNUSED) ? new float[0] : row));
  }

  static PlaceNetwork read(BinaryInput in) throws IOException {
    return new PlaceNetwork(
        in.readList(BinaryInput::readFloats).stream()
            .map(row -> row.length == 0 ? UNUSED : row)
            .toArray(float[][]::new));
  }
}
