package dev.weft.alignment.text;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells whether two tokenisations are of one text, by their letters and digits. */
public final class SameText {
  /** What tools add, and the words that they write for punctuation. */
  private static final Pattern ADDED =
      Pattern.compile(
          "</?s>|\\[(cls|sep)]|<(pad|mask|2[a-z_]{2,8})>|<\\|\\w+\\|>|>>\\w+<<|__[a-z_]{2,8}__|^[a-z]{3}_[a-z]{4}|-[lr][rsc]b-");

  private static final Pattern IGNORED = Pattern.compile("[^\\p{L}\\p{N}\\x00]+");
  private static final double TOLERANCE = 0.1;

  /** Past this many cells of the edit table, only the starts are compared. */
  private static final int MAX_CHARS = 4000;

  private SameText() {}

  /** The other tokens may be subwords, also of bytes. A few characters may differ. */
  public static boolean is(List<String> tokens, List<String> others) {
    Pieces own = Pieces.asWritten(tokens);
    return Pieces.readings(others).stream()
        .anyMatch(reading -> difference(own, reading) <= TOLERANCE);
  }

  /**
   * The edits between them, as a share of the longer's length. A hidden token stands for any
   * characters.
   */
  static double difference(Pieces own, Pieces other) {
    if (CharSequence.compare(own.text, other.text) == 0) {
      return 0;
    }
    String a = letters(own);
    String b = letters(other);
    int[] row = IntStream.rangeClosed(0, a.length()).toArray();
    for (int j = 0; j < b.length(); j++) {
      boolean hides = b.charAt(j) == Pieces.HIDDEN;
      int diagonal = row[0];
      row[0] += hides ? 0 : 1;
      for (int i = 1; i < row.length; i++) {
        int above = row[i];
        row[i] =
            hides
                ? Math.min(above, row[i - 1])
                : Math.min(
                    1 + Math.min(above, row[i - 1]),
                    diagonal + (a.charAt(i - 1) == b.charAt(j) ? 0 : 1));
        diagonal = above;
      }
    }
    return row[a.length()] / (double) Math.max(1, Math.max(a.length(), b.length()));
  }

  private static String letters(Pieces pieces) {
    // An escape may have been cut into pieces, so the whole is normalised again.
    String text = ADDED.matcher(WordForm.of(pieces.text.toString())).replaceAll("");
    String letters =
        IGNORED.matcher(Normalizer.normalize(text, Normalizer.Form.NFD)).replaceAll("");
    return letters.substring(0, Math.min(MAX_CHARS, letters.length()));
  }
}
