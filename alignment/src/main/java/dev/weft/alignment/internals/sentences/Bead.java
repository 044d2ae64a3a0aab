package dev.weft.alignment.internals.sentences;

/**
 * Sentences that may translate each other; the word is from Brown, Lai and Mercer (1991).
 *
 * @param source the first, by its number in its {@link Half}
 * @param sources how many; 0 for a target sentence with no partner
 * @param target likewise
 * @param targets likewise
 */
record Bead(int source, int sources, int target, int targets, float probability) {
  static final int SOURCE = 0;
  static final int TARGET = 1;

  /** The most sentences on one side. */
  static final int MOST = 4;

  int first(int side) {
    return side == SOURCE ? source : target;
  }

  int size(int side) {
    return side == SOURCE ? sources : targets;
  }

  int end(int side) {
    return first(side) + size(side);
  }

  boolean isPair() {
    return sources > 0 && targets > 0;
  }
}
