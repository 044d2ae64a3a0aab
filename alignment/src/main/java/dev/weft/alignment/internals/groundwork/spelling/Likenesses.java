package dev.weft.alignment.internals.groundwork.spelling;

import dev.weft.alignment.internals.groundwork.vectors.Loops;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Finds the words of a sentence that are like a word, as {@link Spelling.Matcher} judges it. It is
 * scratch space, so each thread needs its own.
 */
public final class Likenesses {
  private static final int LETTERS = 256;

  /** A bit for the low bits of each fingerprint, as most words have no equal. */
  private final long[] present = new long[16];

  private long[] fingerprints = new long[0];

  /** For each number of first words, how many of them are long. */
  private int[] longAmong = new int[1];

  // Of the words that are long enough to be compared by their letters.
  private byte[][] letters = new byte[0][];
  private int[] places = new int[0];
  private int[] positionsOfLetter = new int[0];
  private int[] unmatched = new int[0];
  private int longWords;
  private int stride;

  private int[] found = new int[0];
  private float[] similarities = new float[0];

  /** Sets the words that others are compared with. */
  public void reset(int count, IntFunction<Spelling> word) {
    for (int k = 0; k < longWords; k++) {
      for (byte letter : letters[k]) {
        positionsOfLetter[(letter & 0xFF) * stride + k] = 0;
      }
    }
    if (fingerprints.length < count) {
      makeRoom(Loops.padded(count));
    }
    Arrays.fill(present, 0);

    longWords = 0;
    for (int at = 0; at < count; at++) {
      Spelling spelling = word.apply(at);
      fingerprints[at] = spelling.fingerprint;
      present[slotOf(spelling)] |= 1L << spelling.fingerprint;
      letters[longWords] = spelling.letters;
      places[longWords] = at;
      longWords += Math.min(1, spelling.letters.length);
      longAmong[at + 1] = longWords;
    }
    stride = Loops.padded(longWords);
    for (int k = 0; k < longWords; k++) {
      for (int at = 0; at < letters[k].length; at++) {
        positionsOfLetter[(letters[k][at] & 0xFF) * stride + k] |= 1 << at;
      }
    }
  }

  private void makeRoom(int words) {
    fingerprints = new long[words];
    longAmong = new int[words + 1];
    letters = new byte[words][];
    places = new int[words];
    positionsOfLetter = new int[words * LETTERS];
    unmatched = new int[words];
    found = new int[2 * words];
    similarities = new float[2 * words];
  }

  private int slotOf(Spelling word) {
    return (int) (word.fingerprint >>> 6) & (present.length - 1);
  }

  /**
   * How many likenesses a word has among so many of the first. If a place comes twice, the later
   * one holds.
   */
  public int find(Spelling word, int among, Loops loops) {
    int count = word.letters.length > 0 ? findByLetters(word.letters, longAmong[among], loops) : 0;
    for (int at = 0, end = (present[slotOf(word)] >>> word.fingerprint & 1) == 0 ? 0 : among;
        at < end;
        at++) {
      if (fingerprints[at] == word.fingerprint) {
        found[count] = at;
        similarities[count++] = 1;
      }
    }
    return count;
  }

  private int findByLetters(byte[] word, int among, Loops loops) {
    loops.subsequences(unmatched, among, word, positionsOfLetter, stride);
    int count = 0;
    for (int k = 0; k < among; k++) {
      int common = Integer.bitCount(~unmatched[k]);
      int longer = Math.max(word.length, letters[k].length);
      if (2 * common >= longer) {
        found[count] = places[k];
        similarities[count++] = Spelling.similarity(common, longer);
      }
    }
    return count;
  }

  public int place(int likeness) {
    return found[likeness];
  }

  public float similarity(int likeness) {
    return similarities[likeness];
  }
}
