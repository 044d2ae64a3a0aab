package dev.weft.alignment.internals.hmm;

import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.Side;
import java.util.Arrays;

/**
 * The jumps that a model has learnt, and how many counted jumps they stand for beside those of new
 * text. That number is bounded, so new text always has a say, as in stepwise EM (Liang and Klein
 * 2009).
 *
 * @param given the word classes of the side that is jumped in; likewise of the other
 */
record JumpPrior(Jumps jumps, Classes given, Classes emitted) {

  /** Carries jumps over to other classes. */
  static JumpPrior of(Jumps learnt, Classes given, Classes emitted) {
    float[][] factors = new float[Jumps.FACTORS][];
    for (int factor = 0; factor < Jumps.FACTORS; factor++) {
      int[] origins = (factor < Jumps.EMITTED ? given : emitted).origins;
      factors[factor] = new float[origins.length * Jumps.BUCKETS];
      for (int wordClass = 0; wordClass < origins.length; wordClass++) {
        System.arraycopy(
            learnt.factors[factor],
            origins[wordClass] * Jumps.BUCKETS,
            factors[factor],
            wordClass * Jumps.BUCKETS,
            Jumps.BUCKETS);
      }
    }
    return new JumpPrior(
        new Jumps(given.classes, emitted.classes, learnt.weights, factors), given, emitted);
  }

  /** By class. */
  double[] strengths(int factor) {
    return (factor < Jumps.EMITTED ? given : emitted).strengths;
  }

  double strength() {
    return Arrays.stream(emitted.strengths).sum();
  }

  /** The word classes of one side for a new text, and what old text says of each. */
  static final class Classes {
    private static final int WORDS_PER_SENTENCE = 20;

    private final WordClasses classes;
    private final int[] origins;
    private final double[] strengths;

    /** The lexicon of the text also counts the old one, which is worth at most so many tokens. */
    Classes(WordClasses before, Side text, long mostTokens) {
      Lexicon lexicon = text.lexicon();
      classes = before.extendedTo(lexicon);
      origins = classes.origins(before, lexicon);
      strengths = new double[classes.size];
      long old = lexicon.occurrences() - text.tokens();
      double share = Math.min(1, (double) mostTokens / Math.max(1, old));
      int[] fresh = text.frequencies();
      lexicon
          .words()
          .forEach(
              word -> strengths[classes.of(word)] += share * (word.frequency() - fresh[word.id()]));
      strengths[WordClasses.BOUNDARY] = share * old / WORDS_PER_SENTENCE;
    }
  }
}
