package dev.weft.alignment.internals.voters.context;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.counts.Logistic;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.voting.Evidence;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;

/** The words of one side, as a {@link PlaceNetwork} sees them. */
final class Words {
  /** Half of the classes are for frequent words, and half for the endings of the others. */
  static final int CLASSES = 1024;

  static final int FEATURES = 4;

  private static final int MIN_FREQUENCY = 12;
  private static final int TOKENS_PER_FREQUENT = 6000;

  /** A row for each word. */
  final float[] features;

  final int length;

  /** With one for the start of the sentence, and one for its end. Hashes, so they outlast ids. */
  final int[] classes;

  /** The source's and the target's. The tokens are all those that the model has counted. */
  static List<Words> of(Evidence pair, long tokens) {
    return List.of(
        new Words(pair.source(), pair.aligner(), true, tokens),
        new Words(pair.target(), pair.aligner(), false, tokens));
  }

  private Words(Sentence sentence, HmmAligner aligner, boolean isSource, long tokens) {
    length = sentence.length();
    features = new float[length * FEATURES];
    classes = new int[sentence.length() + 2];
    long frequent = Math.max(MIN_FREQUENCY, tokens / TOKENS_PER_FREQUENT);
    for (int at = 0; at < length; at++) {
      Word word = sentence.word(at);

      features[at * FEATURES] = aligner.unlinkedShare(word, isSource);
      features[at * FEATURES + 1] = Logistic.roughLog(Math.max(1, word.frequency())) / 5;
      features[at * FEATURES + 2] = word.isPunctuation() ? 1 : 0;
      features[at * FEATURES + 3] = Logistic.roughLog(word.length()) / 2;
      boolean own = word.frequency() >= frequent;
      classes[at + 1] =
          (HashCommon.murmurHash3(own ? word.hash() : word.ending()) & (CLASSES / 2 - 1))
              + (own ? CLASSES / 2 : 0);
    }
  }
}
