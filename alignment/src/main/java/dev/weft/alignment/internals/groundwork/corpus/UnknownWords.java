package dev.weft.alignment.internals.groundwork.corpus;

import java.util.List;

/** How well a model knows the words of a text. Shares leave out numbers, codes and punctuation. */
public final class UnknownWords {
  private UnknownWords() {}

  /** The share of a pair's words that the model has never seen, over both sides. */
  public static float share(Sentence source, Sentence target) {
    int words = 0;
    int unknown = 0;
    for (Sentence side : List.of(source, target)) {
      for (int at = 0; at < side.length(); at++) {
        if (counts(side.word(at))) {
          words++;
          unknown += side.word(at).isKnown() ? 0 : 1;
        }
      }
    }
    return unknown / (float) Math.max(1, words);
  }

  /**
   * That share in more text of the kind that it has learnt from: the share of words that it has
   * seen once (Good 1953), or twice if those have been pruned.
   */
  public static float expectedShare(Lexicons words) {
    long all = 0;
    long[] byFrequency = new long[3];
    for (Lexicon side : List.of(words.source(), words.target())) {
      for (int id = 0; id < side.size(); id++) {
        int frequency = counts(side.word(id)) ? side.word(id).frequency() : 0;
        all += frequency;
        byFrequency[frequency <= 2 ? frequency : 0] += frequency;
      }
    }
    return Math.max(byFrequency[1], byFrequency[2]) / (float) Math.max(1, all);
  }

  /**
   * The unknown tokens of an update, as a multiple of those that more of the same text would bring,
   * which is the share of words seen once (Good 1953). The lexicons have the frequencies of both
   * texts.
   */
  public static double surplus(Corpus update) {
    return (surplus(update.source()) + surplus(update.target())) / 2;
  }

  private static double surplus(Side text) {
    int[] counts = text.frequencies();
    long unknown = 0;
    long once = 0;
    for (int id = 0; id < text.lexicon().size(); id++) {
      int before = text.lexicon().word(id).frequency() - counts[id];
      unknown += before <= 0 ? counts[id] : 0;
      once += before == 1 ? 1 : 0;
    }
    double earlier = text.lexicon().occurrences() - text.tokens();
    return unknown * earlier / ((once + 1.0) * (text.tokens() + 1.0));
  }

  private static boolean counts(Word word) {
    return word.hasLetter() && !word.hasDigit();
  }
}
