package dev.weft.alignment.voters.context;

import dev.weft.alignment.groundwork.corpus.Corpus;
import dev.weft.alignment.groundwork.corpus.Side;

/** How unlike a model's earlier text an update is. */
final class Novelty {
  private Novelty() {}

  /**
   * Its unknown tokens, as a multiple of those that more of the same text would bring, which is the
   * share of words seen once (Good 1953). The lexicons have the frequencies of both texts.
   */
  static double of(Corpus update) {
    return (of(update.source()) + of(update.target())) / 2;
  }

  private static double of(Side text) {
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
}
