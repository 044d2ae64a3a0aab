package dev.weft.alignment.internals.sentences;

import java.util.Arrays;

/** Scratch space in which {@link Witness.Echoes} are collected. */
final class EchoList {
  private short[] own = new short[256];
  private short[] other = new short[256];
  private float[] weights = new float[256];
  private int size;

  void add(int word, int partner, float weight) {
    if (size == own.length) {
      own = Arrays.copyOf(own, 2 * size);
      other = Arrays.copyOf(other, 2 * size);
      weights = Arrays.copyOf(weights, 2 * size);
    }
    own[size] = (short) word;
    other[size] = (short) partner;
    weights[size++] = weight;
  }

  /** Leaves it empty. */
  Witness.Echoes take() {
    int count = size;
    size = 0;
    return new Witness.Echoes(
        Arrays.copyOf(own, count), Arrays.copyOf(other, count), Arrays.copyOf(weights, count));
  }
}
