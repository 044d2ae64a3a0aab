package dev.weft.alignment.spans;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.groundwork.corpus.Sentence;
import dev.weft.alignment.groundwork.counts.Logistic;
import dev.weft.alignment.links.Grid;
import java.util.ArrayList;
import java.util.Arrays;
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

  private static final int BEAM = 2;
  private static final int OPTIONS = 3;
  private static final float JUMP_COST = 0.1f;
  private static final int MAX_JUMP = 6;
  private static final int NOT_LOOKED_UP = -2;

  private final PhraseTable table;

  private final Sentence source;
  private final Sentence target;
  private final Grid votes;
  private final SpanWeights weights;
  private final float[] sourceVotes;
  private final float[] targetVotes;
  private final float[] sourceSupport;
  private final int[] sourcePhrases;

  private ForcedDecoder(
      PhraseTable table, Sentence source, Sentence target, Grid votes, SpanWeights weights) {
    this.table = table;

    this.source = source;
    this.target = target;
    this.votes = votes;
    this.weights = weights;
    sourceVotes = votes.sourceSums();
    targetVotes = votes.targetSums();
    sourceSupport = new float[source.length()];
    sourcePhrases = new int[source.length() * Phrases.MAX_LENGTH];
    Arrays.fill(sourcePhrases, NOT_LOOKED_UP);
  }

  /**
   * The spans of a pair, or null if it is longer than {@link #MAX_LENGTH}.
   *
   * @param votes stand in for the lexical weights of a phrase-based system
   */
  public static @Nullable SpanAlignment decode(
      PhraseTable table, Sentence source, Sentence target, Grid votes, SpanWeights weights) {
    if (Math.max(source.length(), target.length()) > MAX_LENGTH) {
      return null;
    }
    return new SpanAlignment(
        new ForcedDecoder(table, source, target, votes, weights).search(),
        source.length(),
        target.length());
  }

  private List<SpanPair> search() {
    Step[][] stacks = new Step[target.length() + 1][];
    for (int j = 0; j < stacks.length; j++) {
      stacks[j] = new Step[BEAM];
    }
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

  /**
   * The best phrase pairs whose target side starts here, each as a derivation of one step. A span
   * is rewarded for its words and the votes inside it, and votes that cross its edge count against
   * it.
   */
  private Step[] optionsAt(int start) {
    Step[] options = new Step[OPTIONS];
    float targetSupport = 0;
    for (int i = 0; i < sourceSupport.length; i++) {
      sourceSupport[i] = weights.wordReward - weights.crossingCost * sourceVotes[i];
    }
    for (int end = start + 1; end <= Math.min(target.length(), start + Phrases.MAX_LENGTH); end++) {
      targetSupport += weights.wordReward - weights.crossingCost * targetVotes[end - 1];
      for (int i = 0; i < sourceSupport.length; i++) {
        // A vote inside the span was charged above at both its ends.
        sourceSupport[i] += (1 + 2 * weights.crossingCost) * votes.get(i, end - 1);
      }
      int column = NOT_LOOKED_UP;
      for (int from = 0; column != -1 && from < sourceSupport.length; from++) {
        float support = targetSupport;
        for (int to = from + 1;
            to <= Math.min(sourceSupport.length, from + Phrases.MAX_LENGTH);
            to++) {
          support += sourceSupport[to - 1];
          // Phrase probabilities only lower a score, so most spans need no look-up.
          if (support > weights.minSupport * (to - from + end - start - 2)) {
            column =
                column != NOT_LOOKED_UP
                    ? column
                    : table.targets.number(Phrases.key(target, start, end));
            consider(new SpanPair(from, to, start, end), column, support, options);
          }
        }
      }
    }
    return options;
  }

  private void consider(SpanPair span, int column, float support, Step[] options) {
    int at = span.sourceStart() * Phrases.MAX_LENGTH + span.sourceEnd() - span.sourceStart() - 1;
    if (sourcePhrases[at] == NOT_LOOKED_UP) {
      sourcePhrases[at] =
          table.sources.number(Phrases.key(source, span.sourceStart(), span.sourceEnd()));
    }
    int row = sourcePhrases[at];
    float both = row < 0 || column < 0 ? 0 : table.probabilities.get(row, column);
    if (both > 0) {
      float score = weights.phraseWeight * Logistic.roughLog(both) + support;
      if (score > 0) {
        offer(options, new Step(score, bits(span, 0), bits(span, Long.SIZE), span, null));
      }
    }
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
