package dev.weft.alignment.internals.voters.context;

import dev.weft.alignment.internals.groundwork.networks.NetworkTrainer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Trains a {@link PlaceNetwork} with no labels, by online EM: the network guesses a word's place
 * from the links of the others, the word's own evidence corrects the guess, and the network moves
 * towards the result.
 */
final class PlaceLearner {
  private static final float RATE = 0.1f;
  private static final float CLASS_RATE = 0.02f;
  private static final float SQUARE_PER_WORD = 0.003f;

  /** Of the places with nothing for them or near them, about so many stand for all. */
  private static final int FAR_PLACES = 5;

  private final PlaceNetwork network;

  private final NetworkTrainer trainer;
  private final float[] squares = new float[PlaceNetwork.CLASSES * PlaceNetwork.WIDTH];
  private final float[] error = new float[PlaceNetwork.WIDTH];
  private final List<Cell> cells = new ArrayList<>();

  // Of the pair in hand: a row of errors for each word.
  private float[] rowErrors = new float[0];
  private float[] columnErrors = new float[0];

  private int turn;

  /** Goes on from a copy of a network, in steps that are the smaller the more words it has seen. */
  PlaceLearner(PlaceNetwork start, long words) {
    network = new PlaceNetwork(start.weights.clone());
    trainer =
        new NetworkTrainer(
            network.weights, PlaceNetwork.WIDTH, PlaceNetwork.HIDDEN, PlaceNetwork.CLASSES);
    Arrays.fill(squares, 0.1f + SQUARE_PER_WORD * (float) words);
  }

  PlaceNetwork network() {
    return network;
  }

  /** One step; towards the first pass's posteriors, if it imitates. */
  void learn(Choices pair, Words rows, Words columns, boolean imitates) {
    PlaceNetwork.Sums words = network.sumsOf(rows, columns);
    rowErrors = new float[pair.around().rows * PlaceNetwork.WIDTH];
    columnErrors = new float[pair.around().columns * PlaceNetwork.WIDTH];
    for (int j = 0; j < pair.around().columns; j++) {
      learnColumn(pair, j, words, imitates);
      trainer.blameInput(PlaceNetwork.BIAS, 1, columnErrors, j);
    }
    blame(rows, false, rowErrors);
    blame(columns, true, columnErrors);
    trainer.adaGrad(RATE, squares);
  }

  private void learnColumn(Choices pair, int j, PlaceNetwork.Sums words, boolean imitates) {
    Surroundings around = pair.around();
    int stride = 1 + around.rows / (2 * FAR_PLACES);
    float guesses = 1;
    float corrected = 1;
    int count = 0;
    for (int i = 0; i < around.rows; i++) {
      boolean matters = around.matters(i, j);
      if (matters || turn++ % stride == 0) {
        if (count == cells.size()) {
          cells.add(new Cell());
        }
        Cell cell = cells.get(count++);
        cell.row = i;
        around.describeCell(i, j, cell.features);
        cell.odds =
            (float) (matters ? 1 : stride) * network.odds(cell.features, words, i, j, cell.hidden);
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
      trainer.add(rowErrors, cell.row, 1, error, 0);
      trainer.add(columnErrors, j, 1, error, 0);
    }
  }

  /** Leaves the error of each unit in {@link #error}. */
  private void blame(Cell cell, float miss) {
    Arrays.fill(error, 0);
    trainer.blameUnits(PlaceNetwork.OUTPUT, miss, cell.hidden, error);
    error[PlaceNetwork.HIDDEN] = miss;
    for (int f = 0; f < cell.features.length; f++) {
      trainer.blameInput(f, cell.features[f], error, 0);
    }
  }

  private void blame(Words words, boolean isColumn, float[] errors) {
    for (int at = 0; at < words.length; at++) {
      for (int f = 0; f < Words.FEATURES; f++) {
        trainer.blameInput(
            PlaceNetwork.featureRow(isColumn) + f,
            words.features[at * Words.FEATURES + f],
            errors,
            at);
      }
      for (int k = 0; k < 3; k++) {
        trainer.moveWord(PlaceNetwork.classRow(words, isColumn, at, k), 1, CLASS_RATE, errors, at);
      }
    }
  }

  private static final class Cell {
    final float[] features = new float[Surroundings.FEATURES];
    final float[] hidden = new float[PlaceNetwork.WIDTH];
    int row;
    float odds;
  }
}
