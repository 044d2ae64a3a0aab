package dev.weft.alignment.internals.scoring;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.counts.Logistic;
import dev.weft.alignment.internals.groundwork.spelling.Spelling;
import dev.weft.alignment.internals.hmm.Posteriors;
import dev.weft.alignment.internals.voting.Evidence;
import it.unimi.dsi.fastutil.floats.FloatArrayList;

/** Describes a pair, as the first pass sees it, to the pair score. */
final class PairFeatures {
  /** A word seen once is unknown too, as the pair that had it may be this one. */
  private static final int KNOWN = 2;

  private static final int WELL_KNOWN = 6;
  private static final float MIN_AGREEMENT = 0.02f;

  private final Evidence pair;
  private final Words source;
  private final Words target;

  /** The first is 1, for the bias. */
  private final FloatArrayList values = FloatArrayList.of(1);

  PairFeatures(Evidence firstPass) {
    pair = firstPass.whateverTheOrder();
    Agreement agreement = new Agreement(pair.posteriors());
    source = new Words(pair.source(), agreement.source, true);
    target = new Words(pair.target(), agreement.target, false);
    add(5 * lookAtLinks());
    source.describe(new Unmatched(pair, agreement, true));
    target.describe(new Unmatched(pair, agreement, false));
    float ratio = Logistic.roughLog((source.letters + 10f) / (target.letters + 10f));
    float numbers = Numbers.mismatch(pair.source(), pair.target());
    add(3 * ratio, 3 * Math.abs(ratio), 2 * numbers, numbers > 0 ? 1 : 0);
    add(source.endsInAMark() == target.endsInAMark() ? 0 : 1);
  }

  float[] values() {
    return values.toFloatArray();
  }

  /** The share of words that are linked, and known or spelt alike; on the side that has fewer. */
  float supportedShare() {
    return Math.min(source.supported / source.words, target.supported / target.words);
  }

  /** Returns how far the links are from the diagonal. */
  private float lookAtLinks() {
    Posteriors posteriors = pair.posteriors();

    int rows = pair.source().length();
    int columns = pair.target().length();
    float links = 1;
    float displacement = 0;
    for (int i = 0; i < rows; i++) {
      Word from = pair.source().word(i);

      for (int j = 0; j < columns; j++) {
        float mean = posteriors.mean(i, j);
        if (mean == 0) {
          continue;
        }
        float both = posteriors.forward(i, j) * posteriors.backward(i, j);
        source.anyLink[i] += mean;
        target.anyLink[j] += mean;
        if (both > MIN_AGREEMENT) {
          Word to = pair.target().word(j);
          if (Math.min(from.frequency(), to.frequency()) >= KNOWN || areSpeltAlike(from, to)) {
            source.supported += from.isPunctuation() ? 0 : both;
            target.supported += to.isPunctuation() ? 0 : both;
          }
          links += both;
          displacement += both * Math.abs((i + 0.5f) / rows - (j + 0.5f) / columns);
        }
      }
    }
    return displacement / links;
  }

  private static boolean areSpeltAlike(Word one, Word other) {
    Spelling.Matcher matcher = new Spelling.Matcher();
    matcher.reset(one.spelling());
    return matcher.similarity(other.spelling()) > 0;
  }

  private void add(float... more) {
    values.addElements(values.size(), more);
  }

  private static float log(float count) {
    return Logistic.roughLog(1 + count);
  }

  /** One side. */
  private final class Words {
    private final Sentence sentence;
    private final float[] agreed;
    private final boolean isSource;
    private final float[] anyLink;
    private float words = 0.01f;
    private float supported;
    private int letters;

    Words(Sentence sentence, float[] agreed, boolean isSource) {
      this.sentence = sentence;
      this.agreed = agreed;
      this.isSource = isSource;
      anyLink = new float[agreed.length];
    }

    void describe(Unmatched unmatched) {
      float expected = 0.01f;
      float covered = 0;
      float loosely = 0;
      float missed = 0;
      float unknown = 0;
      for (int at = 0; at < agreed.length; at++) {
        Word word = sentence.word(at);
        letters += word.length();
        if (!word.isPunctuation()) {
          float usual = 1 - pair.aligner().unlinkedShare(word, isSource);
          float linked = Math.min(1, anyLink[at]);
          words++;
          expected += usual;
          covered += usual * agreed[at];
          loosely += usual * linked;
          missed += word.frequency() >= WELL_KNOWN ? usual * usual * usual * (1 - linked) : 0;
          unknown += word.frequency() < KNOWN ? 1 : 0;
        }
      }
      float[] stretch = unmatched.strongest();
      add(4 * covered / expected - 2, 4 * loosely / expected - 2, log(missed), 2 * unknown / words);
      add(log(words) - 2.5f, log(agreed.length - (int) words) - 1);
      add(log(stretch[0]) - 1, log(stretch[1]) - 1, 3 * stretch[0] / (words + 2));
    }

    boolean endsInAMark() {
      return sentence.word(sentence.length() - 1).isPunctuation();
    }
  }
}
