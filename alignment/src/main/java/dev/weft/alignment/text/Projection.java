package dev.weft.alignment.text;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Maps the tokens of one tokenisation onto those of another of the same text, such as subwords.
 *
 * <p>Subword markers, case, spacing and escapes are ignored, and pieces of bytes are decoded. Where
 * the characters still differ, as at {@code <unk>}, the fewest edits match them up. Every token
 * maps to at least one that exists.
 */
public final class Projection {
  /** Past this many cells of the edit table, characters are matched by their relative place. */
  private static final long MAX_CELLS = 16_000_000;

  private final int[] firsts;
  private final int[] lasts;

  /** Neither list may be empty. */
  public Projection(List<String> from, List<String> to) {
    Pieces source = Pieces.asWritten(from);
    Pieces target =
        Collections.min(
            Pieces.readings(to),
            Comparator.comparingDouble(
                reading ->
                    CharSequence.compare(source.text, reading.text) == 0
                        ? -1
                        : SameText.difference(source, reading)));
    firsts = new int[from.size()];
    lasts = new int[from.size()];
    Arrays.fill(firsts, to.size());
    Arrays.fill(lasts, -1);
    match(
        source.text,
        target.text,
        (a, b) -> {
          int token = source.firsts.getInt(a);
          // Tokens that are only a marker have no characters, and go with the token after them.
          firsts[token] =
              Math.min(
                  firsts[token],
                  b == 0 ? 0 : Math.min(target.firsts.getInt(b), target.lasts.getInt(b - 1) + 1));
          lasts[token] = Math.max(lasts[token], target.lasts.getInt(b));
        });
    for (int token = 0; token < lasts.length; token++) {
      if (lasts[token] < 0) {
        lasts[token] = token == 0 ? 0 : lasts[token - 1];
        firsts[token] = lasts[token];
      }
    }
  }

  /** The first of the other tokens that a token maps to. */
  public int first(int token) {
    return firsts[token];
  }

  /** The last of them. */
  public int last(int token) {
    return lasts[token];
  }

  private static void match(CharSequence a, CharSequence b, Matched matched) {
    if (a.isEmpty() || b.isEmpty()) {
      return;
    }
    if (CharSequence.compare(a, b) == 0 || (long) a.length() * b.length() > MAX_CELLS) {
      for (long step = 0, steps = Math.max(a.length(), b.length()); step < steps; step++) {
        matched.accept((int) (step * a.length() / steps), (int) (step * b.length() / steps));
      }
      return;
    }
    // Dynamic time warping: every character of either text gets a partner.
    int[][] cost = new int[a.length()][b.length()];
    for (int i = 0; i < a.length(); i++) {
      for (int j = 0; j < b.length(); j++) {
        int before =
            i + j == 0
                ? 0
                : Math.min(
                    at(cost, i - 1, j - 1), 1 + Math.min(at(cost, i - 1, j), at(cost, i, j - 1)));
        cost[i][j] = before + mismatch(a.charAt(i), b.charAt(j));
      }
    }
    for (int i = a.length() - 1, j = b.length() - 1; i >= 0 && j >= 0; ) {
      matched.accept(i, j);
      int up = at(cost, i - 1, j);
      int left = at(cost, i, j - 1);
      boolean both = at(cost, i - 1, j - 1) <= 1 + Math.min(up, left);
      i -= both || up <= left ? 1 : 0;
      j -= both || up > left ? 1 : 0;
    }
  }

  /** What a token hides is more likely a rare character than a letter of ASCII. */
  private static int mismatch(char a, char b) {
    return a == b ? 0 : Math.min(a, b) > 0 ? 3 : Math.max(a, b) < 128 ? 2 : 1;
  }

  private static int at(int[][] cost, int i, int j) {
    return i < 0 || j < 0 ? Integer.MAX_VALUE / 2 : cost[i][j];
  }

  private interface Matched {
    void accept(int a, int b);
  }
}
