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

  /** With these weights in each direction. */
  public static LinkWeights of(
      int sourceLength, int targetLength, OfLink forward, OfLink backward) {
    LinkWeights weights = new LinkWeights(sourceLength, targetLength);
    for (int i = 0; i < sourceLength; i++) {
      for (int j = 0; j < targetLength; j++) {
        weights.forward[j * sourceLength + i] = forward.at(i, j);
        weights.backward[i * targetLength + j] = backward.at(i, j);
      }
    }
    return weights;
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

    return of(
        sources.length,
        targets.length,
        (i, j) -> forward(sources[i], targets[j]),
        (i, j) -> backward(sources[i], targets[j]));
  }

  /** A number for the link of source word i and target word j. */
  public interface OfLink {
    float at(int i, int j);
  }
}
