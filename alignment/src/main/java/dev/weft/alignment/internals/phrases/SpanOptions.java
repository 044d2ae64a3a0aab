package dev.weft.alignment.internals.phrases;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.counts.Logistic;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.spans.SpanPair;
import it.unimi.dsi.fastutil.floats.FloatArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * Scratch space for the phrase pairs that a derivation of one pair may use. A span is rewarded for
 * its words and the votes inside it, and votes that cross its edge count against it. Phrase
 * probabilities only lower a score, so the few spans with support are found first. They are then
 * looked up together, as the processor can wait for many misses of the cache at once.
 */
final class SpanOptions {
  private static final int LONGEST = Phrases.MAX_LENGTH;
  private static final int ROOM = ForcedDecoder.MAX_LENGTH + LONGEST;

  /** Past the end of the source, so that no span there has support. */
  private static final float OUTSIDE = -1e30f;

  private final float[] sourceSupport = new float[ROOM];

  // By start, and then by length.
  private final long[] sourceKeys = new long[ROOM * LONGEST];
  private final long[] targetKeys = new long[sourceKeys.length];

  /**
   * In the order of the target: the target's phrase in the upper half, the source's in the lower.
   */
  private int[] spans = new int[0];

  private float[] scores = new float[0];
  private float[] probabilities = new float[0];
  private long[] fingerprints = new long[0];
  private int[] scratch = new int[0];
  private int size;

  void find(PhraseTable table, Sentence source, Sentence target, Grid votes, SpanWeights weights) {
    size = 0;
    float[] sourceVotes = votes.sourceSums();
    float[] targetVotes = votes.targetSums();
    Arrays.fill(sourceSupport, source.length(), source.length() + LONGEST, OUTSIDE);
    for (int start = 0; start < target.length(); start++) {
      findAt(start, votes, sourceVotes, targetVotes, weights);
    }
    loadKeys(source, sourceKeys);
    loadKeys(target, targetKeys);
    fingerprints = LongArrays.grow(fingerprints, size, 0);
    scratch = IntArrays.grow(scratch, size, 0);
    probabilities = FloatArrays.grow(probabilities, size, 0);
    for (int k = 0; k < size; k++) {
      fingerprints[k] =
          PhraseProbabilities.fingerprint(
              sourceKeys[spans[k] & 0xFFFF], targetKeys[spans[k] >>> 16]);
    }
    table.probabilities().get(fingerprints, size, scratch, probabilities);
    for (int k = 0; k < size; k++) {
      float both = probabilities[k];
      scores[k] = both > 0 ? weights.phraseWeight() * Logistic.roughLog(both) + scores[k] : 0;
    }
  }

  private void findAt(
      int start, Grid votes, float[] sourceVotes, float[] targetVotes, SpanWeights weights) {
    spans = IntArrays.grow(spans, size + LONGEST * LONGEST * sourceVotes.length + 1, size);
    scores = FloatArrays.grow(scores, spans.length, size);
    for (int i = 0; i < sourceVotes.length; i++) {
      sourceSupport[i] = weights.wordReward() - weights.crossingCost() * sourceVotes[i];
    }
    float targetSupport = 0;
    for (int more = 0; more < Math.min(LONGEST, targetVotes.length - start); more++) {
      targetSupport += weights.wordReward() - weights.crossingCost() * targetVotes[start + more];
      // A vote inside the span was charged above at both its ends.
      float inside = 1 + 2 * weights.crossingCost();
      for (int i = 0; i < sourceVotes.length; i++) {
        sourceSupport[i] += inside * votes.get(i, start + more);
      }
      collect(
          (start * LONGEST + more) << 16,
          sourceVotes.length,
          targetSupport,
          weights.minSupport(),
          more);
    }
  }

  /** Adds the source phrases that have support with one target phrase. */
  private void collect(
      int target, int sourceLength, float targetSupport, float minSupport, int more) {
    float forOne = minSupport * more;
    float forTwo = minSupport * (more + 1);
    float forThree = minSupport * (more + 2);
    for (int from = 0; from < sourceLength; from++) {
      float one = targetSupport + sourceSupport[from];
      float two = one + sourceSupport[from + 1];
      float three = two + sourceSupport[from + 2];
      if ((shortfall(one, forOne) | shortfall(two, forTwo) | shortfall(three, forThree)) < 0) {
        add(target + from * LONGEST, one, forOne);
        add(target + from * LONGEST + 1, two, forTwo);
        add(target + from * LONGEST + 2, three, forThree);
      }
    }
  }

  /** Negative if the support is more than is needed. */
  private static int shortfall(float support, float needed) {
    return Float.floatToRawIntBits(needed - support);
  }

  private void add(int span, float support, float needed) {
    spans[size] = span;
    scores[size] = support;
    size += shortfall(support, needed) >>> 31;
  }

  private static void loadKeys(Sentence sentence, long[] keys) {
    for (int start = 0; start < sentence.length(); start++) {
      for (int more = 0; more < Math.min(LONGEST, sentence.length() - start); more++) {
        keys[start * LONGEST + more] = Phrases.key(sentence, start, start + more + 1);
      }
    }
  }

  private static int end(int phrase) {
    return phrase / LONGEST + phrase % LONGEST + 1;
  }

  /** They are in the order of their targets' starts. */
  int size() {
    return size;
  }

  int targetStart(int option) {
    return (spans[option] >>> 16) / LONGEST;
  }

  SpanPair span(int option) {
    int source = spans[option] & 0xFFFF;
    return new SpanPair(
        source / LONGEST, end(source), targetStart(option), end(spans[option] >>> 16));
  }

  /** One that is not positive is of no use. */
  float score(int option) {
    return scores[option];
  }
}
