package dev.weft.alignment.internals.hmm;

import dev.weft.alignment.internals.groundwork.vectors.Loops;

/**
 * What the words of one pair say about each link, wherever they stand: its emission weight in each
 * direction, beside NULL's 1. Immutable.
 */
public final class LinkWeights {
  private final int sourceLength;
  private final int targetLength;

  /** At {@code j * sourceLength + i}, and with slack for {@link Loops}. */
  final float[] forward;

  /** Likewise, at {@code i * targetLength + j}. */
  final float[] backward;

  /** Zeros, which its maker fills in. */
  LinkWeights(int sourceLength, int targetLength) {
    this.sourceLength = sourceLength;
    this.targetLength = targetLength;
    forward = new float[sourceLength * targetLength + Loops.LANES];
    backward = new float[forward.length];
  }

  /** Of target word j given source word i. */
  public float forward(int i, int j) {
    return forward[j * sourceLength + i];
  }

  /** Of source word i given target word j. */
  public float backward(int i, int j) {
    return backward[i * targetLength + j];
  }

  /** Those of the pair that has the words at these positions. */
  public LinkWeights select(int[] sources, int[] targets) {

    LinkWeights selected = new LinkWeights(sources.length, targets.length);
    for (int i = 0; i < sources.length; i++) {
      for (int j = 0; j < targets.length; j++) {
        selected.forward[j * sources.length + i] = forward(sources[i], targets[j]);
        selected.backward[i * targets.length + j] = backward(sources[i], targets[j]);
      }
    }
    return selected;
  }
}
