package dev.weft.alignment.flow;

import dev.weft.alignment.groundwork.corpus.Lexicon;
import dev.weft.alignment.groundwork.corpus.Lexicons;
import dev.weft.alignment.groundwork.corpus.Sentence;
import dev.weft.alignment.groundwork.corpus.Word;
import java.util.List;

/** How well a model knows the words of a text. Numbers, codes and punctuation do not count. */
public final class Familiarity {
  private Familiarity() {}

  /** The share of a pair's words that the model has never seen, over both sides. */
  public static float unknownShare(Sentence source, Sentence target) {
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
  public static float expectedUnknownShare(Lexicons words) {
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

  private static boolean counts(Word word) {
    return word.hasLetter() && !word.hasDigit();
  }
}
