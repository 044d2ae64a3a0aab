package dev.weft.alignment.text;

/** Finds a text in another, in time that is linear in their lengths. */
public final class Needle {
  /** {@link String#indexOf} can take the product of the lengths, but is quicker below this. */
  private static final long PLAIN_WORK = 1 << 20;

  private Needle() {}

  /** As {@link String#indexOf(String, int)}, by the method of Knuth, Morris and Pratt (1977). */
  public static int find(String needle, String text, int from) {
    if ((long) needle.length() * (text.length() - from) <= PLAIN_WORK) {
      return text.indexOf(needle, from);
    }
    // The longest proper prefix of the needle that also ends at each of its chars.
    int[] border = new int[needle.length()];
    for (int at = 1; at < border.length; at++) {
      border[at] = extended(border[at - 1], needle.charAt(at), needle, border);
    }
    for (int at = from, matched = 0; at < text.length(); at++) {
      matched = extended(matched, text.charAt(at), needle, border);
      if (matched == needle.length()) {
        return at + 1 - matched;
      }
    }
    return -1;
  }

  private static int extended(int matched, char next, String needle, int[] border) {
    int length = matched;
    while (length > 0 && needle.charAt(length) != next) {
      length = border[length - 1];
    }
    return needle.charAt(length) == next ? length + 1 : 0;
  }
}
