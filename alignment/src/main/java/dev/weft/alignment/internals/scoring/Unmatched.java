package dev.weft.alignment.internals.scoring;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.counts.Logistic;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.text.TokenRange;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the stretches of one side that have no counterpart: the best labelling of its words as
 * matched or not, in which a change of label costs less at punctuation.
 */
public final class Unmatched {

  private final Sentence sentence;
  private final Settings settings;

  /** For each word, the log odds that it has no counterpart. */
  private final float[] odds;

  public Unmatched(Evidence pair, Agreement agreement, boolean isSource) {
    settings = pair.settings();
    float byChance = settings.of(Setting.LINKED_BY_CHANCE);
    sentence = isSource ? pair.source() : pair.target();
    float[] linked = isSource ? agreement.source : agreement.target;
    odds = new float[linked.length];
    for (int at = 0; at < odds.length; at++) {
      Word word = sentence.word(at);
      float usual =
          Math.max(
              byChance,
              settings.of(Setting.LINKS_EXPECTED)
                  * (1 - pair.aligner().unlinkedShare(word, isSource)));
      float seen = Math.min(1, linked[at]);
      // The last full stop is linked whichever sentence it ends.
      odds[at] =
          word.isPunctuation()
              ? 0
              : Logistic.roughLog(likelihood(seen, byChance) / likelihood(seen, usual));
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
      float opened = matched - settings.of(Setting.STRETCH_COST) - cutCost(at);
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
    return settings.of(Setting.CUT_COST) / (sentence.word(before - 1).isPunctuation() ? 3 : 1);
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
