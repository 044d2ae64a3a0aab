package dev.weft.alignment.internals.hmm;

import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.vectors.Vectors;
import dev.weft.alignment.links.Links;
import org.jspecify.annotations.Nullable;

/** For each link of one pair, its probability under each direction of an HMM. Immutable. */
public final class Posteriors {
  private final int sourceLength;
  private final int targetLength;
  private final float[] forward;
  private final float[] backward;
  private volatile @Nullable Grid means;

  Posteriors(int sourceLength, int targetLength, float[] forward, float[] backward) {
    this.sourceLength = sourceLength;
    this.targetLength = targetLength;
    this.forward = forward;
    this.backward = backward;
  }

  public int sourceLength() {
    return sourceLength;
  }

  public int targetLength() {
    return targetLength;
  }

  /** The probability that target word j comes from source word i. */
  public float forward(int i, int j) {
    return forward[j * sourceLength + i];
  }

  /** The probability that source word i comes from target word j. */
  public float backward(int i, int j) {
    return backward[i * targetLength + j];
  }

  /**
   * Lists the cells where that is above a floor, as {@code i * targetLength + j}, and counts them.
   */
  int backwardAbove(float floor, int[] cells) {
    return Vectors.loops().above(backward, backward.length, floor, cells);
  }

  public float mean(int i, int j) {
    return 0.5f * (forward(i, j) + backward(i, j));
  }

  /** The mean of the two directions. The grid is shared, and must not be changed. */
  public Grid means() {
    Grid found = means;
    if (found == null) {
      found = findMeans();
      means = found;
    }
    return found;
  }

  private Grid findMeans() {
    Grid grid = new Grid(sourceLength, targetLength);
    for (int i = 0; i < sourceLength; i++) {
      for (int j = 0; j < targetLength; j++) {
        grid.add(i, j, mean(i, j));
      }
    }
    return grid;
  }

  /**
   * Where one direction believes so much in a link, the other follows it as far as the two words
   * alone would have it, as in IBM model 1.
   */
  public Posteriors whateverTheOrder(LinkWeights weights, float sure, float toNull) {
    float odds = toNull / (1 - toNull);
    return new Posteriors(
        sourceLength,
        targetLength,
        following(forward, weights.forward, backward, sourceLength, sure, odds),
        following(backward, weights.backward, forward, targetLength, sure, odds));
  }

  private static float[] following(
      float[] own, float[] emissions, float[] other, int given, float sure, float nullOdds) {
    float[] changed = own.clone();
    int emitted = own.length / given;
    for (int cell = 0; cell < other.length; cell++) {
      if (other[cell] >= sure) {
        int row = cell % emitted * given;
        int at = row + cell / emitted;
        float sum = given * nullOdds;
        for (int k = row; k < row + given; k++) {
          sum += emissions[k];
        }
        changed[at] = Math.max(own[at], other[cell] * emissions[at] / sum);
      }
    }
    return changed;
  }

  /** The forward direction alone: each target word's likeliest source word, unless that is NULL. */
  public Links forwardLinks() {
    return likeliest(forward, sourceLength, targetLength);
  }

  /** The same for the other direction; the links still have the source index first. */
  public Links backwardLinks() {
    return likeliest(backward, targetLength, sourceLength).invert();
  }

  private static Links likeliest(float[] posteriors, int given, int emitted) {
    Links.Builder links = new Links.Builder();
    for (int j = 0; j < emitted; j++) {
      int best = 0;
      float unlinked = 1;
      for (int i = 0; i < given; i++) {
        unlinked -= posteriors[j * given + i];
        best = posteriors[j * given + i] > posteriors[j * given + best] ? i : best;
      }
      if (posteriors[j * given + best] > unlinked) {
        links.add(best, j);
      }
    }
    return links.build();
  }

  /**
   * Maps the posteriors of rearranged sentences back: word k of each side was at {@code
   * positions[k]}. Words that were left out get no probability.
   */
  public Posteriors restore(
      int[] sourcePositions, int[] targetPositions, int sources, int targets) {
    Posteriors original =
        new Posteriors(
            sources, targets, new float[sources * targets], new float[sources * targets]);
    for (int i = 0; i < sourceLength; i++) {
      for (int j = 0; j < targetLength; j++) {
        original.forward[targetPositions[j] * sources + sourcePositions[i]] = forward(i, j);
        original.backward[sourcePositions[i] * targets + targetPositions[j]] = backward(i, j);
      }
    }
    return original;
  }
}
