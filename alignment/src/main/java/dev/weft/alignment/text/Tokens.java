package dev.weft.alignment.text;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The tokens of a text, and where each lies in it. The text itself is never altered. */
public final class Tokens {
  /** A token that is not in the text costs a search to its end, and those must have an end too. */
  private static final long MAX_CHARS_IN_VAIN = 50_000_000;

  /** A run of punctuation has a token for each byte, and a string takes fifty. */
  private static final String[] ASCII =
      IntStream.range(0, 128).mapToObj(Character::toString).toArray(String[]::new);

  private final String text;
  private final String[] tokens;
  private final int[] starts;

  private Tokens(String text, String[] tokens, int[] starts) {
    this.text = text;
    this.tokens = tokens;
    this.starts = starts;
  }

  /** Tokens cut from a text; {@code bounds} holds the start and the end of each, in chars. */
  static Tokens cut(String text, IntArrayList bounds) {
    String[] tokens = new String[bounds.size() / 2];
    int[] starts = new int[tokens.length];
    for (int k = 0; k < tokens.length; k++) {
      starts[k] = bounds.getInt(2 * k);
      int end = bounds.getInt(2 * k + 1);
      char first = text.charAt(starts[k]);
      tokens[k] =
          end - starts[k] == 1 && first < ASCII.length
              ? ASCII[first]
              : text.substring(starts[k], end);
    }
    return new Tokens(text, tokens, starts);
  }

  /** Tokens that someone else made. Each is looked for in the text, after the one before it. */
  public static Tokens given(String text, List<String> tokens) {
    int[] starts = new int[tokens.size()];
    int from = 0;
    long inVain = 0;
    for (int k = 0; k < starts.length; k++) {
      starts[k] = inVain < MAX_CHARS_IN_VAIN ? Needle.find(tokens.get(k), text, from) : -1;
      inVain += starts[k] < 0 ? text.length() - from : 0;
      from = starts[k] < 0 ? from : starts[k] + tokens.get(k).length();
    }
    return new Tokens(text, tokens.toArray(String[]::new), starts);
  }

  /** The unchanged text. */
  public String text() {
    return text;
  }

  /** The number of tokens. */
  public int size() {
    return tokens.length;
  }

  /** One token. */
  public String get(int index) {
    return tokens[index];
  }

  /** Where a token starts, in chars; -1 for a given one that is not in the text. */
  public int start(int index) {
    return starts[index];
  }

  /** All the tokens. */
  public List<String> asList() {
    return Collections.unmodifiableList(Arrays.asList(tokens));
  }

  /**
   * The start and then the end of each token, in code points; -1 and -1 for a given token that is
   * not in the text.
   */
  public int[] codePointBounds() {
    int[] bounds = new int[2 * size()];
    int chars = 0;
    int points = 0;
    for (int k = 0; k < size(); k++) {
      if (starts[k] < 0) {
        bounds[2 * k] = -1;
        bounds[2 * k + 1] = -1;
        continue;
      }
      bounds[2 * k] = points + text.codePointCount(chars, starts[k]);
      chars = starts[k] + tokens[k].length();
      points = bounds[2 * k] + text.codePointCount(starts[k], chars);
      bounds[2 * k + 1] = points;
    }
    return bounds;
  }
}
