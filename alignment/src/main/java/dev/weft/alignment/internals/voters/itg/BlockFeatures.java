package dev.weft.alignment.internals.voters.itg;

import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.counts.Logistic;
import dev.weft.alignment.internals.groundwork.spelling.Spelling;
import dev.weft.alignment.internals.hmm.Posteriors;
import dev.weft.alignment.internals.voting.Evidence;

/**
 * The features of the log-linear model, after Huang, Vogel and Chen (2011). They have
 * part-of-speech matches too; no tagger covers all languages, so a match of token kinds stands in
 * for those.
 */
final class BlockFeatures {
  static final int INVERSION = 0;
  static final int LINK = 1;
  static final int POSTERIOR_LOGIT = 2;
  static final int WEAKER_POSTERIOR = 3;
  static final int STRONGER_POSTERIOR = 4;
  static final int FORWARD_LEXICON = 5;
  static final int BACKWARD_LEXICON = 6;
  static final int DISTANCE = 7;
  static final int SPELLING = 8;
  static final int SAME_KIND = 9;
  static final int USUALLY_UNLINKED = 10;

  /** Four of them: two or three source words, two or three target words. */
  static final int BLOCK_SIZE = 11;

  private static final int FREQUENT = 32;
  private static final int FREQUENT_PAIR = BLOCK_SIZE + 4;

  /** A frequent word in a larger block: by side, by whether it is the last, and by word. */
  private static final int FREQUENT_IN_BLOCK = FREQUENT_PAIR + FREQUENT * FREQUENT;

  static final int COUNT = FREQUENT_IN_BLOCK + 4 * FREQUENT;

  /** Brings log probabilities to the scale of the other features. */
  private static final float LEXICON_SCALE = 0.2f;

  private final Evidence pair;
  private final Spelling.Matcher matcher = new Spelling.Matcher();

  BlockFeatures(Evidence pair) {
    this.pair = pair;
  }

  void describe(Block block, Sink sink) {
    boolean manySources = block.sourceEnd() - block.sourceStart() > 1;
    for (int k = 0; k < block.links(); k++) {
      describe(block.source(k), block.target(k), sink);
      int word =
          manySources ? pair.source().id(block.source(k)) : pair.target().id(block.target(k));
      if (block.links() > 1 && isFrequent(word)) {
        sink.add(
            FREQUENT_IN_BLOCK
                + FREQUENT * ((manySources ? 0 : 2) + (k == block.links() - 1 ? 1 : 0))
                + word,
            1);
      }
    }
    if (block.links() > 1) {
      sink.add(BLOCK_SIZE + (manySources ? 0 : 2) + block.links() - 2, 1);
    }
  }

  private void describe(int i, int j, Sink sink) {
    Word source = pair.source().word(i);
    Word target = pair.target().word(j);
    Posteriors posteriors = pair.posteriors();
    sink.add(LINK, 1);
    sink.add(POSTERIOR_LOGIT, Logistic.logit(posteriors.mean(i, j)));
    sink.add(WEAKER_POSTERIOR, Math.min(posteriors.forward(i, j), posteriors.backward(i, j)));
    sink.add(STRONGER_POSTERIOR, Math.max(posteriors.forward(i, j), posteriors.backward(i, j)));
    sink.add(
        FORWARD_LEXICON,
        LEXICON_SCALE * Logistic.roughLog(pair.aligner().targetGivenSource(source, target)));
    sink.add(
        BACKWARD_LEXICON,
        LEXICON_SCALE * Logistic.roughLog(pair.aligner().sourceGivenTarget(source, target)));
    sink.add(
        DISTANCE,
        Math.abs((i + 0.5f) / pair.source().length() - (j + 0.5f) / pair.target().length()));
    matcher.reset(source.spelling());
    sink.add(SPELLING, matcher.similarity(target.spelling()));
    sink.add(
        SAME_KIND,
        source.hasLetter() == target.hasLetter() && source.hasDigit() == target.hasDigit() ? 1 : 0);
    sink.add(
        USUALLY_UNLINKED,
        pair.aligner().unlinkedShare(source, true) + pair.aligner().unlinkedShare(target, false));
    if (isFrequent(source.id()) && isFrequent(target.id())) {
      sink.add(FREQUENT_PAIR + FREQUENT * source.id() + target.id(), 1);
    }
  }

  /** Words are numbered by frequency. */
  private static boolean isFrequent(int id) {
    return id >= 0 && id < FREQUENT;
  }

  interface Sink {
    void add(int feature, float value);
  }
}
