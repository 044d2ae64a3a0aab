package dev.weft.alignment.text;

import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.util.ULocale;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** How a text is cut into tokens. */
public enum Tokenizer {
  /**
   * For tokenised text: at ASCII space and tab only, as fast_align does, so that indices agree. A
   * line end inside a record splits too.
   */
  SPACES,
  /**
   * For raw text: at ICU's word boundaries, which use dictionaries for Chinese, Japanese and Thai.
   */
  ICU;

  private static final ThreadLocal<BreakIterator> WORDS =
      ThreadLocal.withInitial(() -> BreakIterator.getWordInstance(ULocale.ROOT));

  /** The tokens of a text. */
  public Tokens split(String text) {
    return Tokens.cut(text, this == SPACES ? atSpaces(text) : atWords(text));
  }

  private static IntArrayList atSpaces(String text) {
    IntArrayList bounds = new IntArrayList(48);
    boolean inToken = false;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (inToken
          == (c <= ' ' && (c == ' ' || c == '\t' || c == '\n' || text.startsWith("\r\n", at)))) {
        bounds.add(at);
        inToken = !inToken;
      }
    }
    if (inToken) {
      bounds.add(text.length());
    }
    return bounds;
  }

  private static IntArrayList atWords(String text) {
    IntArrayList bounds = new IntArrayList(48);
    BreakIterator words = WORDS.get();
    words.setText(text);
    for (int start = words.first(), end; (end = words.next()) != BreakIterator.DONE; start = end) {
      // ICU keeps a combining mark with the space before it; no token may start with a space.
      int from = start;
      while (from < end && isInvisible(text.charAt(from))) {
        from++;
      }
      if (from < end) {
        bounds.add(from);
        bounds.add(end);
      }
    }
    return bounds;
  }

  private static boolean isInvisible(char c) {
    int type = Character.getType(c);
    return Character.isSpaceChar(c) || type == Character.CONTROL || type == Character.FORMAT;
  }
}
