package dev.weft.alignment.internals.groundwork.spelling;

import it.unimi.dsi.fastutil.HashCommon;

/** A word in Latin letters without accents, ready to be compared with words of another language. */
public final class Spelling {
  private static final int MIN_LETTERS = 4;
  private static final int MAX_LETTERS = Integer.SIZE;

  final long fingerprint;
  final byte[] letters;
  private final int letterSet;
  private final int repeats;

  Spelling(CharSequence latin) {
    long hash = 0;
    int set = 0;
    letters = new byte[latin.length() < MIN_LETTERS ? 0 : Math.min(latin.length(), MAX_LETTERS)];
    for (int at = 0; at < latin.length(); at++) {
      char c = latin.charAt(at);
      hash = HashCommon.mix(hash + c + 1);
      if (at < letters.length) {
        // Characters with no Latin form share the upper half of the byte range.
        letters[at] = (byte) (c < 128 ? c : 128 | c);
        set |= 1 << c;
      }
    }
    fingerprint = hash;
    letterSet = set;
    repeats = letters.length - Integer.bitCount(set);
  }

  /** The same for words that start with the same letters, or are shorter and equal. */
  public long start(int length) {
    long hash = 0;
    for (int at = 0; at < Math.min(length, letters.length); at++) {
      hash = HashCommon.mix(hash + letters[at] + 1);
    }
    return letters.length < length ? fingerprint : hash;
  }

  /**
   * The longest common subsequence with a word whose letters' positions are in a table, by the
   * bit-parallel recurrence of Hyyrö (2004): each zero bit is a letter of the subsequence.
   */
  private static int commonLetters(byte[] letters, int[] positionsOfLetter) {
    int unmatched = -1;
    for (byte letter : letters) {
      int hits = unmatched & positionsOfLetter[letter & 0xFF];
      unmatched = (unmatched + hits) | (unmatched - hits);
    }
    return Integer.bitCount(~unmatched);
  }

  static float similarity(int common, int longer) {
    float ratio = (float) common / longer;
    return ratio < 0.5f ? 0 : ratio * ratio;
  }

  /** Compares one word with many. It is scratch space, so each thread needs its own. */
  public static final class Matcher {
    private final int[] positionsOfLetter = new int[256];
    private Spelling word = new Spelling("");

    /** Sets the word that others are compared with. */
    public void reset(Spelling next) {
      for (byte letter : word.letters) {
        positionsOfLetter[letter & 0xFF] = 0;
      }
      word = next;
      for (int at = 0; at < word.letters.length; at++) {
        positionsOfLetter[word.letters[at] & 0xFF] |= 1 << at;
      }
    }

    /**
     * 1 for equal words. For words of four or more letters, the square of the longest common
     * subsequence over the longer length, if that ratio is at least a half. Else 0.
     */
    public float similarity(Spelling other) {
      if (word.fingerprint == other.fingerprint) {
        return 1;
      }
      int longer = Math.max(word.letters.length, other.letters.length);
      int atMost =
          Integer.bitCount(word.letterSet & other.letterSet)
              + Math.min(word.repeats, other.repeats);
      if (2 * atMost < Math.max(longer, MIN_LETTERS)) {
        return 0;
      }
      return Spelling.similarity(commonLetters(other.letters, positionsOfLetter), longer);
    }
  }
}
