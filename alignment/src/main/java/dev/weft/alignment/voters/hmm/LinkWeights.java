package dev.weft.alignment.voters.hmm;

/**
 * What the words of one pair say about each link, wherever they stand: its emission weight in each
 * direction, beside NULL's 1. Immutable.
 */
public final class LinkWeights {
  private final int sourceLength;
  private final int targetLength;
  final float[] forward;
  final float[] backward;

  /** The arrays are laid out as those of {@link Emissions}. */
  LinkWeights(int sourceLength, int targetLength, float[] forward, float[] backward) {
    this.sourceLength = sourceLength;
    this.targetLength = targetLength;
    this.forward = forward;
    this.backward = backward;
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
    int cells = sources.length * targets.length;
    LinkWeights selected =
        new LinkWeights(sources.length, targets.length, new float[cells], new float[cells]);
    for (int i = 0; i < sources.length; i++) {
      for (int j = 0; j < targets.length; j++) {
        selected.forward[j * sources.length + i] = forward(sources[i], targets[j]);
        selected.backward[i * targets.length + j] = backward(sources[i], targets[j]);
      }
    }
    return selected;
  }
}
