package dev.weft.alignment.internals.voters.encoder;

import dev.weft.alignment.internals.groundwork.grids.Grid;

/** The words of one side as vectors of length 1: those of each word's pieces, and of their sum. */
final class WordVectors {
  private final float[][][] pieces;
  private final float[][] sums;

  /** Takes a centre from each piece first. That mostly says which language the side is in. */
  WordVectors(float[][][] raw, float[] centre) {
    pieces = new float[raw.length][][];
    sums = new float[raw.length][centre.length];
    for (int word = 0; word < raw.length; word++) {
      pieces[word] = new float[raw[word].length][];
      for (int k = 0; k < raw[word].length; k++) {
        pieces[word][k] = raw[word][k].clone();
        add(pieces[word][k], centre, -1);
        normalise(pieces[word][k]);
        add(sums[word], pieces[word][k], 1);
      }
      normalise(sums[word]);
    }
  }

  /**
   * For each two words, the mean of two cosines: of their best two pieces, and of their sums. It is
   * NaN if the encoder could read no piece of one.
   */
  Grid similarities(WordVectors target) {
    Grid grid = new Grid(pieces.length, target.pieces.length);
    for (int i = 0; i < pieces.length; i++) {
      for (int j = 0; j < target.pieces.length; j++) {
        grid.set(i, j, similarity(i, target, j));
      }
    }
    return grid;
  }

  private float similarity(int i, WordVectors target, int j) {
    float best = -1;
    for (float[] piece : pieces[i]) {
      for (float[] other : target.pieces[j]) {
        best = Math.max(best, dot(piece, other));
      }
    }
    return switch (pieces[i].length * target.pieces[j].length) {
      case 0 -> Float.NaN;
      case 1 -> best;
      default -> (best + dot(sums[i], target.sums[j])) / 2;
    };
  }

  /** In four running sums, which is quicker and has the same order on every machine. */
  private static float dot(float[] a, float[] b) {
    float first = 0;
    float second = 0;
    float third = 0;
    float fourth = 0;
    int k = 0;
    for (; k + 3 < a.length; k += 4) {
      first += a[k] * b[k];
      second += a[k + 1] * b[k + 1];
      third += a[k + 2] * b[k + 2];
      fourth += a[k + 3] * b[k + 3];
    }
    for (; k < a.length; k++) {
      first += a[k] * b[k];
    }
    return (first + second) + (third + fourth);
  }

  static void add(float[] sum, float[] vector, float factor) {
    for (int k = 0; k < vector.length; k++) {
      sum[k] += factor * vector[k];
    }
  }

  private static void normalise(float[] vector) {
    float scale = (float) (1 / Math.sqrt(dot(vector, vector) + 1e-12));
    for (int k = 0; k < vector.length; k++) {
      vector[k] *= scale;
    }
  }
}
