package dev.weft.alignment.internals.scoring;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.counts.Logistic;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.text.TokenRange;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the stretches of one side that have no counterpart: the best labelling of its words as
 * matched or not, in which a change of label costs less at punctuation.
 */
public final class Unmatched {
  /** How often both directions agree on a link of a word that has no counterpart. */
  private static final float BY_CHANCE = 0.08f;

  /** Of a word's usual share of links, so much is expected where it has a counterpart. */
  private static final float EXPECTED = 0.8f;

  // In nats.
  private static final float STRETCH_COST = 2.5f;
  private static final float CUT_COST = 1.5f;

  private final Sentence sentence;

  /** For each word, the log odds that it has no counterpart. */
  private final float[] odds;

  public Unmatched(Evidence pair, Agreement agreement, boolean isSource) {
    sentence = isSource ? pair.source() : pair.target();
    float[] linked = isSource ? agreement.source : agreement.target;
    odds = new float[linked.length];
    for (int at = 0; at < odds.length; at++) {
      Word word = sentence.word(at);
      float usual =
          Math.max(BY_CHANCE, EXPECTED * (1 - pair.aligner().unlinkedShare(word, isSource)));
      float seen = Math.min(1, linked[at]);
      // The last full stop is linked whichever sentence it ends.
      odds[at] =
          word.isPunctuation()
              ? 0
              : Logistic.roughLog(likelihood(seen, BY_CHANCE) / likelihood(seen, usual));
    }
  }

  private static float likelihood(float linked, float rate) {
    return linked * rate + (1 - linked) * (1 - rate);
  }

  /** In the order of the sentence. */
  public List<TokenRange> stretches() {
    // For each place: where the stretch starts that ends there in the best labelling, or -1.
    int[] starts = new int[odds.length + 1];
    float matched = 0;
    float unmatched = Float.NEGATIVE_INFINITY;
    for (int at = 0, start = 0; at < odds.length; at++) {
      float opened = matched - STRETCH_COST - cutCost(at);
      start = opened >= unmatched ? at : start;
      unmatched = Math.max(opened, unmatched) + odds[at];
      float closed = unmatched - cutCost(at + 1);
      starts[at + 1] = closed > matched ? start : -1;
      matched = Math.max(matched, closed);
    }
    List<TokenRange> found = new ArrayList<>();
    for (int end = odds.length; end > 0; end = starts[end] < 0 ? end - 1 : starts[end]) {
      if (starts[end] >= 0) {
        found.add(0, new TokenRange(starts[end], end));
      }
    }
    return List.copyOf(found);
  }

  private float cutCost(int before) {
    if (before == 0 || before == odds.length) {
      return 0;
    }
    return sentence.word(before - 1).isPunctuation() ? CUT_COST / 3 : CUT_COST;
  }

  /** The log odds of the likeliest stretch anywhere, and of the likeliest at an end of the side. */
  float[] strongest() {
    float total = 0;
    float lowest = 0;
    float anywhere = 0;
    float atTheStart = 0;
    for (float one : odds) {
      total += one;
      lowest = Math.min(lowest, total);
      anywhere = Math.max(anywhere, total - lowest);
      atTheStart = Math.max(atTheStart, total);
    }
    return new float[] {anywhere, Math.max(atTheStart, total - lowest)};
  }
}
