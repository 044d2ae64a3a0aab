package dev.weft.alignment.messages;

/** Makes a user's text fit for a message. */
public final class Excerpt {
  private static final int REPLACEMENT_CHARACTER = 0xFFFD;

  private Excerpt() {}

  /**
   * The first characters of a text, and {@code ...} if there are more. It never holds half a
   * surrogate pair, which no encoding can write.
   */
  public static String of(String text, int maxCharacters) {
    StringBuilder shown = new StringBuilder();
    text.codePoints()
        .limit(maxCharacters)
        .map(
            point ->
                Character.getType(point) == Character.SURROGATE ? REPLACEMENT_CHARACTER : point)
        .forEach(shown::appendCodePoint);
    return shown.length() < text.length() ? shown + "..." : shown.toString();
  }
}
