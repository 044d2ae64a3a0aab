package dev.weft.alignment.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds what a tokenizer leaves on a word: punctuation, an elided word as in {@code l'eau}, and
 * {@code 's}.
 */
public final class Affixes {
  private static final Pattern STEM =
      Pattern.compile(
          "(?s)\\p{P}*+(?:\\p{L}{1,6}['’](?=\\p{L}{3}|\\p{Lu}|\\d|[aeiouyàéè])(?!re\\b|ve\\b|ll\\b))?(.+?)(?:['’]s)?\\p{P}*");
  private static final Pattern FIRST = Pattern.compile("(?s)\\p{L}+['’]|['’]s|.");

  /** Where words have run together, as they do when the tags between them are taken out. */
  private static final Pattern SEAM =
      Pattern.compile(
          "(?<=\\p{Ll}{3})(?=\\p{Lu}\\p{Ll}{2})|(?<=\\p{Ll}{2}[.:])(?=\\p{Lu})|(?<=\\p{L}:)(?=\\p{L}{3})|(?<=_)|(?=_)");

  private static final int MAX_CHARS = 200;

  private Affixes() {}

  /** The word within a token, in chars of the text. */
  public static TokenRange stem(String text, int start, int end) {
    int letters = start;
    while (letters < end && Character.isLetterOrDigit(text.charAt(letters))) {
      letters++;
    }
    if (letters < end && end - start > 1 && end - start < MAX_CHARS) {
      Matcher stem = STEM.matcher(text).region(start, end);
      if (stem.matches()) {
        return new TokenRange(stem.start(1), stem.end(1));
      }
    }
    return new TokenRange(start, end);
  }

  /** Where the first of some affixes ends. */
  public static int endOfFirst(String text, int start, int end) {
    Matcher first = FIRST.matcher(text).region(start, end);
    return first.lookingAt() ? first.end() : end;
  }

  /** The words of raw text, with each affix as a token of its own. */
  public static List<String> split(String text) {
    return split(Tokenizer.ICU.split(text));
  }

  /** The same, and cut where words may have run together. */
  public static List<String> splitFinely(String text) {
    return split(
        Tokens.given(
            text,
            Tokenizer.ICU.split(text).asList().stream().flatMap(SEAM::splitAsStream).toList()));
  }

  public static List<String> split(Tokens tokens) {
    List<String> words = new ArrayList<>();
    for (String token : tokens.asList()) {
      TokenRange stem = stem(token, 0, token.length());
      for (int from = 0, to; from < token.length(); from = to) {
        to =
            from == stem.start()
                ? stem.end()
                : endOfFirst(token, from, from < stem.start() ? stem.start() : token.length());
        words.add(token.substring(from, to));
      }
    }
    return words;
  }
}
