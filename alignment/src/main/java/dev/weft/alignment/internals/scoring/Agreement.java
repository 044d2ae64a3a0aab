package dev.weft.alignment.internals.scoring;

import dev.weft.alignment.internals.hmm.Posteriors;

/** For each word of a pair, the probability that both directions give it the same link. */
public final class Agreement {
  final float[] source;
  final float[] target;
  private float total;

  public Agreement(Posteriors posteriors) {
    source = new float[posteriors.sourceLength()];
    target = new float[posteriors.targetLength()];
    for (int i = 0; i < source.length; i++) {
      for (int j = 0; j < target.length; j++) {
        // Most are 0, and the other direction lies across the memory.
        float backward = posteriors.backward(i, j);
        if (backward != 0) {
          float both = posteriors.forward(i, j) * backward;
          source[i] += both;
          target[j] += both;
        }
      }
      total += source[i];
    }
  }

  /** The expected number of such links, over the length of the longer side. */
  public float shareOfLongerSide() {
    return total / Math.max(source.length, target.length);
  }
}
