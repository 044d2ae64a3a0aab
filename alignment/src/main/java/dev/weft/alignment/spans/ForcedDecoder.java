package dev.weft.alignment.spans;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.corpus.Sentence;
import dev.weft.alignment.counts.Logistic;
import dev.weft.alignment.links.Grid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best phrase derivation whose output is the pair's own target (Zhu, Xiao and Zhang
 * 2012).
 *
 * <p>It is a beam search from left to right over the target. A word of either side may be skipped
 * and forgoes its reward. The beam and the options for each position are fixed, so the search is
 * linear in the target's length.
 */
public final class ForcedDecoder {
  /** The longest side that is decoded; the covered source words are two longs. */
  public static final int MAX_LENGTH = 2 * Long.SIZE;

  private static final int BEAM = 3;
  private static final int OPTIONS = 3;
  private static final float JUMP_COST = 0.1f;
  private static final int MAX_JUMP = 6;

  private final PhraseTable table;

  private final Sentence target;
  private final Grid votes;
  private final Deference deference;
  private final float[] sourceVotes;
  private final float[] targetVotes;
  private final int[] sourcePhrases;

  private ForcedDecoder(
      PhraseTable table, Sentence source, Sentence target, Grid votes, Deference deference) {
    this.table = table;

    this.target = target;
    this.votes = votes;
    this.deference = deference;
    sourceVotes = votes.sourceSums();
    targetVotes = votes.targetSums();
    sourcePhrases = new int[source.length() * Phrases.MAX_LENGTH];
    for (int at = 0; at < sourcePhrases.length; at++) {
      int start = at / Phrases.MAX_LENGTH;
      int end = start + 1 + at % Phrases.MAX_LENGTH;
      sourcePhrases[at] =
          end > source.length() ? -1 : table.sources.number(Phrases.key(source, start, end));
    }
  }

  /**
   * The spans of a pair, or null if it is longer than {@link #MAX_LENGTH}.
   *
   * @param votes stand in for the lexical weights of a phrase-based system
   */
  public static @Nullable SpanAlignment decode(
      PhraseTable table, Sentence source, Sentence target, Grid votes, Deference deference) {
    if (Math.max(source.length(), target.length()) > MAX_LENGTH) {
      return null;
    }
    return new SpanAlignment(
        new ForcedDecoder(table, source, target, votes, deference).search(),
        source.length(),
        target.length());
  }

  private List<SpanPair> search() {
    Step[][] stacks = new Step[target.length() + 1][BEAM];
    stacks[0][0] = new Step(0, 0, 0, null, null);
    for (int j = 0; j < target.length(); j++) {
      Step[] options = optionsAt(j);
      for (Step step : stacks[j]) {
        if (step == null) {
          break;
        }
        offer(stacks[j + 1], step);
        for (Step option : options) {
          if (option != null && (step.low & option.low) == 0 && (step.high & option.high) == 0) {
            SpanPair span = requireNonNull(option.span);
            int jump =
                Math.abs(span.sourceStart() - (step.span == null ? 0 : step.span.sourceEnd()));
            float score = step.score + option.score - JUMP_COST * Math.min(MAX_JUMP, jump);
            offer(
                stacks[span.targetEnd()],
                new Step(score, step.low | option.low, step.high | option.high, span, step));
          }
        }
      }
    }
    List<SpanPair> spans = new ArrayList<>();
    for (Step step = stacks[target.length()][0];
        step != null && step.span != null;
        step = step.previous) {
      spans.add(step.span);
    }
    Collections.reverse(spans);
    return spans;
  }

  /** The best phrase pairs whose target side starts here, each as a derivation of one step. */
  private Step[] optionsAt(int start) {
    Step[] options = new Step[OPTIONS];
    for (int end = start + 1; end <= Math.min(target.length(), start + Phrases.MAX_LENGTH); end++) {
      int column = table.targets.number(Phrases.key(target, start, end));
      for (int at = 0; column >= 0 && at < sourcePhrases.length; at++) {
        int row = sourcePhrases[at];
        float count = row < 0 ? 0 : table.counts.get(row, column);
        if (count > 0) {
          int from = at / Phrases.MAX_LENGTH;
          SpanPair span = new SpanPair(from, from + 1 + at % Phrases.MAX_LENGTH, start, end);
          // One occurrence may be this very pair, so it is not counted.
          float both =
              (count - 1) / table.sources.counts[row] * (count - 1) / table.targets.counts[column];
          float score = deference.phraseWeight * Logistic.roughLog(both) + support(span);
          if (score > 0) {
            offer(options, new Step(score, bits(span, 0), bits(span, Long.SIZE), span, null));
          }
        }
      }
    }
    return options;
  }

  /**
   * Rewards the words that a span covers and the votes inside it; votes that cross it count
   * against.
   */
  private float support(SpanPair span) {
    float inside = 0;
    float touching = 0;
    for (int i = span.sourceStart(); i < span.sourceEnd(); i++) {
      touching += sourceVotes[i];
      for (int j = span.targetStart(); j < span.targetEnd(); j++) {
        inside += votes.get(i, j);
      }
    }
    for (int j = span.targetStart(); j < span.targetEnd(); j++) {
      touching += targetVotes[j];
    }
    int words = span.sourceEnd() - span.sourceStart() + span.targetEnd() - span.targetStart();
    return deference.wordReward * words + inside - deference.crossingCost * (touching - 2 * inside);
  }

  private static long bits(SpanPair span, int offset) {
    long bits = 0;
    for (int i = Math.max(offset, span.sourceStart());
        i < Math.min(offset + Long.SIZE, span.sourceEnd());
        i++) {
      bits |= 1L << i;
    }
    return bits;
  }

  /** Inserts into a stack that is sorted best first, keeping one step for each state. */
  private static void offer(Step[] stack, Step step) {
    int last = 0;
    while (last < stack.length - 1 && stack[last] != null && !stack[last].hasStateOf(step)) {
      last++;
    }
    if (stack[last] != null && stack[last].score >= step.score) {
      return;
    }
    for (; last > 0 && stack[last - 1].score < step.score; last--) {
      stack[last] = stack[last - 1];
    }
    stack[last] = step;
  }

  /** A partial derivation; {@code low} and {@code high} are the source words that it covers. */
  private record Step(
      float score, long low, long high, @Nullable SpanPair span, @Nullable Step previous) {
    boolean hasStateOf(Step other) {
      return low == other.low
          && high == other.high
          && (span == null || other.span == null || span.sourceEnd() == other.span.sourceEnd());
    }
  }
}
