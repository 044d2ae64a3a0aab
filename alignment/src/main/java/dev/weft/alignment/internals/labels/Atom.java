package dev.weft.alignment.internals.labels;

/**
 * The least that a label can cover: a token, or a part of one.
 *
 * @param start in chars, as is {@code end}
 * @param token the index of its token
 * @param part its place among the parts that a label cut its word into; {@link #WHOLE} or {@link
 *     #AFFIX} if none did
 * @param isFunction whether it is a function word
 */
record Atom(
    String text,
    int start,
    int end,
    int token,
    int part,
    boolean isFunction,
    boolean isPunctuation) {
  static final int WHOLE = -1;

  /** Punctuation or an elided word that the tokenizer left on a word. */
  static final int AFFIX = -2;

  private static final String OPENING = "([{（［「『【《〈";
  private static final String CLOSING = ")]}）］」』】》〉";
  private static final String QUOTES = "\"“”„«»‘‚‹›";

  Atom(String text, int start, int end, int token, int part, boolean isFunction) {
    this(
        text,
        start,
        end,
        token,
        part,
        isFunction,
        !Character.isLetterOrDigit(text.codePointAt(0))
            && (text.length() == 1 || text.codePoints().noneMatch(Character::isLetterOrDigit)));
  }

  boolean isContent() {
    return !isFunction && !isPunctuation();
  }

  boolean isCapital() {
    return Character.isUpperCase(text.codePointAt(0));
  }

  boolean isLowerCase() {
    return Character.isLowerCase(text.codePointAt(0));
  }

  boolean isAStop() {
    return ".!?:。！？".indexOf(text.charAt(0)) >= 0;
  }

  boolean isHyphen() {
    return text.equals("-") || text.equals("‑");
  }

  /** 1 for an opening bracket, and -1 for a closing one. */
  int depth() {
    return OPENING.indexOf(text.charAt(0)) >= 0 ? 1 : CLOSING.indexOf(text.charAt(0)) >= 0 ? -1 : 0;
  }

  boolean isQuote() {
    return QUOTES.indexOf(text.charAt(0)) >= 0;
  }

  boolean encloses() {
    return depth() != 0 || isQuote();
  }

  Character.UnicodeScript script() {
    return Character.UnicodeScript.of(text.codePointAt(0));
  }

  /** Whether its script puts spaces between words. */
  boolean isSpaced() {
    return text.charAt(0) < 0x0E00
        || script() == Character.UnicodeScript.HANGUL
        || script() == Character.UnicodeScript.LATIN;
  }

  boolean reads(Atom other) {
    return text.equalsIgnoreCase(other.text);
  }
}
