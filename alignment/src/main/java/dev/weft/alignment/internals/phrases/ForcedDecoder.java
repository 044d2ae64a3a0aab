package dev.weft.alignment.internals.phrases;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.spans.SpanPair;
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
 *
 * <pre>
 * score(derivation) = Σ_span  option(span) - jumpCost · min(MAX_JUMP, jump)
 * option(span)      = phraseWeight · ln(p(source|target) · p(target|source)) + wordReward · words
 *                     + votes inside it - crossingCost · votes with one end in it
 * </pre>
 */
public final class ForcedDecoder {
  /** The longest side that is decoded; the covered source words are two longs. */
  public static final int MAX_LENGTH = 2 * Long.SIZE;

  private static final int BEAM = 2;
  private static final int OPTIONS = 3;

  private static final int MAX_JUMP = 6;
  private static final ThreadLocal<SpanOptions> SCRATCH = ThreadLocal.withInitial(SpanOptions::new);

  private final SpanOptions found;
  private final int targetLength;
  private int nextOption;

  private ForcedDecoder(SpanOptions found, int targetLength) {
    this.found = found;
    this.targetLength = targetLength;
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
    SpanOptions found = SCRATCH.get();
    found.find(table, source, target, votes, weights);
    return new SpanAlignment(
        new ForcedDecoder(found, target.length()).search(weights.jumpCost()),
        source.length(),
        target.length());
  }

  private List<SpanPair> search(float jumpCost) {
    Step[][] stacks = new Step[targetLength + 1][];
    for (int j = 0; j < stacks.length; j++) {
      stacks[j] = new Step[BEAM];
    }
    stacks[0][0] = new Step(0, 0, 0, null, null);
    for (int j = 0; j < targetLength; j++) {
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
            float score = step.score + option.score - jumpCost * Math.min(MAX_JUMP, jump);
            offer(
                stacks[span.targetEnd()],
                new Step(score, step.low | option.low, step.high | option.high, span, step));
          }
        }
      }
    }
    List<SpanPair> spans = new ArrayList<>();
    for (Step step = stacks[targetLength][0];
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
    for (; nextOption < found.size() && found.targetStart(nextOption) == start; nextOption++) {
      if (found.score(nextOption) > 0) {
        SpanPair span = found.span(nextOption);
        offer(
            options,
            new Step(found.score(nextOption), bits(span, 0), bits(span, Long.SIZE), span, null));
      }
    }
    return options;
  }

  private static long bits(SpanPair span, int offset) {
    int first = Math.max(offset, span.sourceStart());
    int end = Math.min(offset + Long.SIZE, span.sourceEnd());
    return end > first ? ((1L << (end - first)) - 1) << first : 0;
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
