package dev.weft.alignment.scoring;

import com.ibm.icu.lang.UCharacter;
import dev.weft.alignment.groundwork.corpus.Sentence;
import dev.weft.alignment.groundwork.corpus.Word;
import dev.weft.alignment.groundwork.counts.Logistic;
import dev.weft.alignment.voters.hmm.HmmAligner;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import it.unimi.dsi.fastutil.longs.LongSets;
import java.util.Arrays;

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
    float copied = copiedShare(pair.source(), pair.target());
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

  /** The share of a side that the other has too, for the side where that is larger. */
  private static float copiedShare(Sentence source, Sentence target) {
    boolean[] sourceCopied = new boolean[source.length()];
    boolean[] targetCopied = new boolean[target.length()];
    int[] hashes = new int[target.length()];
    Arrays.setAll(hashes, j -> target.word(j).hash());
    for (int i = 0; i < sourceCopied.length; i++) {
      Word word = source.word(i);
      for (int j = 0; j < hashes.length; j++) {
        if (hashes[j] == word.hash() && word.form().equals(target.word(j).form())) {
          sourceCopied[i] = true;
          targetCopied[j] = true;
        }
      }
    }
    return Math.max(share(source, sourceCopied), share(target, targetCopied));
  }

  /** Of the words; of all the tokens if none has a letter. */
  private static float share(Sentence sentence, boolean[] copied) {
    int words = 0;
    int copiedWords = 0;
    int copiedTokens = 0;
    for (int at = 0; at < copied.length; at++) {
      int word = sentence.word(at).hasLetter() ? 1 : 0;
      words += word;
      copiedWords += copied[at] ? word : 0;
      copiedTokens += copied[at] ? 1 : 0;
    }
    return words > 0 ? (float) copiedWords / words : (float) copiedTokens / copied.length;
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
