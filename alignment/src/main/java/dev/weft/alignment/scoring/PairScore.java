package dev.weft.alignment.scoring;

import com.ibm.icu.lang.UCharacter;
import dev.weft.alignment.corpus.Sentence;
import dev.weft.alignment.counts.Logistic;
import dev.weft.alignment.hmm.HmmAligner;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import it.unimi.dsi.fastutil.longs.LongSets;

/**
 * How likely a pair is to be a translation, in 0..1. It rises with the share of words that both
 * directions link, falls when numbers differ, and is 0 for text that was only copied.
 */
public final class PairScore {
  private static final float BIAS = -3;
  private static final float COVERAGE_SLOPE = 6;
  private static final float NUMBER_SLOPE = 4;

  // Names and terms are rightly copied, so the penalty starts at half of a side's words.
  private static final float COPIED_FREELY = 0.5f;
  private static final float COPIED_WHOLLY = 0.85f;

  private PairScore() {}

  public static float of(Evidence pair, Agreement agreement) {
    float coverage =
        (coverage(pair.source(), agreement.source, pair.aligner(), true)
                + coverage(pair.target(), agreement.target, pair.aligner(), false))
            / 2;
    float copied =
        Math.max(
            copiedShare(pair.source(), pair.target()), copiedShare(pair.target(), pair.source()));
    float original =
        Math.max(0, Math.min(1, (COPIED_WHOLLY - copied) / (COPIED_WHOLLY - COPIED_FREELY)));
    return original
        * Logistic.sigmoid(
            BIAS
                + COVERAGE_SLOPE * coverage
                - NUMBER_SLOPE * numberMismatch(pair.source(), pair.target()));
  }

  /** A word counts as much as it is usually linked, so an article that is left out costs little. */
  private static float coverage(
      Sentence sentence, float[] linked, HmmAligner aligner, boolean isSource) {
    float covered = 0;
    float expected = 0;
    for (int at = 0; at < linked.length; at++) {
      float weight = 1 - aligner.unlinkedShare(sentence.word(at), isSource);
      covered += weight * linked[at];
      expected += weight;
    }
    return covered / expected;
  }

  /** The share of a side's words that the other has too; of all its tokens if none has a letter. */
  private static float copiedShare(Sentence sentence, Sentence other) {
    int words = 0;
    int copiedWords = 0;
    int copiedTokens = 0;
    for (int at = 0; at < sentence.length(); at++) {
      int hash = sentence.word(at).form().hashCode();
      int copied = 0;
      for (int k = 0; k < other.length() && copied == 0; k++) {
        copied =
            other.word(k).form().hashCode() == hash
                    && other.word(k).form().equals(sentence.word(at).form())
                ? 1
                : 0;
      }
      int word = sentence.word(at).hasLetter() ? 1 : 0;
      words += word;
      copiedWords += word * copied;
      copiedTokens += copied;
    }
    return words > 0 ? (float) copiedWords / words : (float) copiedTokens / sentence.length();
  }

  /** The numbers on one side only, over one more than all the numbers. */
  private static float numberMismatch(Sentence source, Sentence target) {
    LongSet sources = numbers(source);
    LongSet targets = numbers(target);
    int shared =
        sources.isEmpty() ? 0 : (int) sources.longStream().filter(targets::contains).count();
    int all = sources.size() + targets.size() - shared;
    return (all - shared) / (all + 1f);
  }

  /** The values of the runs of digits, in any script. */
  private static LongSet numbers(Sentence sentence) {
    LongSet numbers = LongSets.EMPTY_SET;
    for (int at = 0; at < sentence.length(); at++) {
      if (sentence.word(at).hasDigit()) {
        numbers = numbers.isEmpty() ? new LongOpenHashSet() : numbers;
        addNumbers(sentence.word(at).form(), numbers);
      }
    }
    return numbers;
  }

  private static void addNumbers(String form, LongSet numbers) {
    long value = 0;
    boolean inNumber = false;
    for (int point : (form + " ").codePoints().toArray()) {
      boolean digit = UCharacter.isDigit(point);
      if (inNumber && !digit) {
        numbers.add(value);
      }
      value = digit ? 10 * value + UCharacter.digit(point) : 0;
      inNumber = digit;
    }
  }
}
