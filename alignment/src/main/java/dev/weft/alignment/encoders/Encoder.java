package dev.weft.alignment.encoders;

import java.util.List;

/**
 * A network that gives each piece of a word a vector, by its context. Thread-safe. Its native
 * memory is freed once nothing refers to it.
 */
public interface Encoder {
  /** The most pieces of one sentence that get a vector. Past it, long words lose their ends. */
  int MAX_PIECES = 3000;

  /** The length of a vector. */
  int width();

  /**
   * For each word, the vectors of its known pieces; perhaps none. They depend on the words alone.
   */
  float[][][] encode(List<String> words);
}
