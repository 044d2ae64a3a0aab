package dev.weft.alignment.voters.context;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Trains a {@link PlaceNetwork} with no labels, by online EM: the network guesses a word's place
 * from the links of the others, the word's own evidence corrects the guess, and the network moves
 * towards the result. The steps are those of AdaGrad (Duchi, Hazan and Singer 2011).
 */
final class PlaceLearner {
  private static final float RATE = 0.1f;
  private static final float CLASS_RATE = 0.02f;
  private static final float SQUARE_PER_WORD = 0.003f;

  /** Of the places with nothing for them or near them, about so many stand for all. */
  private static final int FAR_PLACES = 5;

  private final PlaceNetwork network;
  private final float[][] gradient = new float[PlaceNetwork.CLASSES][PlaceNetwork.WIDTH];
  private final float[][] squares = new float[PlaceNetwork.CLASSES][PlaceNetwork.WIDTH];
  private final float[] error = new float[PlaceNetwork.WIDTH];
  private final List<Cell> cells = new ArrayList<>();
  private int turn;

  /** Goes on from a copy of a network, in steps that are the smaller the more words it has seen. */
  PlaceLearner(PlaceNetwork start, long words) {
    network =
        new PlaceNetwork(Arrays.stream(start.rows).map(float[]::clone).toArray(float[][]::new));
    Arrays.stream(squares).forEach(row -> Arrays.fill(row, 0.1f + SQUARE_PER_WORD * (float) words));
  }

  PlaceNetwork network() {
    return network;
  }

  /** One step; towards the first pass's posteriors, if it imitates. */
  void learn(Choices pair, boolean imitates) {
    float[][] ofRow = new float[pair.around.rows][];
    Arrays.setAll(ofRow, i -> network.ofRow(pair, i));
    float[][] rowErrors = new float[ofRow.length][PlaceNetwork.WIDTH];
    for (int j = 0; j < pair.around.columns; j++) {
      float[] columnError = new float[PlaceNetwork.WIDTH];
      learnColumn(pair, j, ofRow, imitates, rowErrors, columnError);
      blame(pair.columns, j, PlaceNetwork.COLUMN_WORD, PlaceNetwork.BIAS, 3, columnError);
      PlaceNetwork.add(gradient[PlaceNetwork.BIAS], 1, columnError);
    }
    for (int i = 0; i < ofRow.length; i++) {
      blame(pair.rows, i, PlaceNetwork.ROW_WORD, PlaceNetwork.COLUMN_WORD, 0, rowErrors[i]);
    }
    for (int row = 0; row < gradient.length; row++) {
      for (int h = 0; h < PlaceNetwork.WIDTH; h++) {
        squares[row][h] += gradient[row][h] * gradient[row][h];
        network.rows[row][h] += RATE * gradient[row][h] / (float) Math.sqrt(squares[row][h]);
        gradient[row][h] = 0;
      }
    }
  }

  private void learnColumn(
      Choices pair,
      int j,
      float[][] ofRow,
      boolean imitates,
      float[][] rowErrors,
      float[] columnError) {
    float[] ofColumn = network.ofColumn(pair, j);
    int stride = 1 + ofRow.length / (2 * FAR_PLACES);
    float guesses = 1;
    float corrected = 1;
    int count = 0;
    for (int i = 0; i < ofRow.length; i++) {
      boolean matters = pair.isCandidate(i, j) || pair.around.isNear(i, j);
      if (matters || turn++ % stride == 0) {
        if (count == cells.size()) {
          cells.add(new Cell());
        }
        Cell cell = cells.get(count++);
        cell.row = i;
        pair.around.describeCell(i, j, cell.features);
        cell.odds =
            (float) (matters ? 1 : stride)
                * network.odds(cell.features, ofRow[i], ofColumn, cell.hidden);
        guesses += cell.odds;
        corrected += cell.odds * pair.evidence(i, j);
      }
    }
    for (Cell cell : cells.subList(0, count)) {
      float aim =
          imitates
              ? pair.firstPass(cell.row, j)
              : cell.odds * pair.evidence(cell.row, j) / corrected;
      blame(cell, aim - cell.odds / guesses);
      PlaceNetwork.add(rowErrors[cell.row], 1, error);
      PlaceNetwork.add(columnError, 1, error);
    }
  }

  /** Leaves the error of each unit in {@link #error}. */
  private void blame(Cell cell, float miss) {
    float[] output = network.rows[PlaceNetwork.OUTPUT];
    for (int h = 0; h < PlaceNetwork.HIDDEN; h++) {
      error[h] = cell.hidden[h] > 0 ? miss * output[h] : 0;
      gradient[PlaceNetwork.OUTPUT][h] += miss * cell.hidden[h];
    }
    error[PlaceNetwork.HIDDEN] = miss;
    for (int f = 0; f < cell.features.length; f++) {
      if (cell.features[f] != 0) {
        PlaceNetwork.add(gradient[f], cell.features[f], error);
      }
    }
  }

  private void blame(Words words, int at, int first, int end, int table, float[] errors) {
    for (int row = first; row < end; row++) {
      PlaceNetwork.add(gradient[row], words.features[at][row - first], errors);
    }
    for (int k = 0; k < 3; k++) {
      PlaceNetwork.add(
          network.rows[PlaceNetwork.CLASSES + (table + k) * Words.CLASSES + words.classes[at + k]],
          CLASS_RATE,
          errors);
    }
  }

  private static final class Cell {
    final float[] features = new float[Surroundings.CELL_FEATURES];
    final float[] hidden = new float[PlaceNetwork.WIDTH];
    int row;
    float odds;
  }
}
