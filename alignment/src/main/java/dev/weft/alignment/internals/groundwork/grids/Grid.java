package dev.weft.alignment.internals.groundwork.grids;

import dev.weft.alignment.internals.groundwork.vectors.Vectors;
import dev.weft.alignment.links.Growth;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.links.WeightedLinks;
import java.util.Arrays;

/** A number for each possible link of one pair, such as its vote. */
public final class Grid {
  private static final ThreadLocal<int[]> SCRATCH = ThreadLocal.withInitial(() -> new int[1 << 13]);

  private final int sourceLength;
  private final int targetLength;
  private final float[] cells;

  /** A grid of zeros. */
  public Grid(int sourceLength, int targetLength) {
    this.sourceLength = sourceLength;
    this.targetLength = targetLength;
    cells = new float[sourceLength * targetLength];
  }

  /** 1 at each link and 0 elsewhere. */
  public static Grid of(Links links, int sourceLength, int targetLength) {
    return of(WeightedLinks.of(links), sourceLength, targetLength);
  }

  /** Each link's probability, and 0 elsewhere. */
  public static Grid of(WeightedLinks weighted, int sourceLength, int targetLength) {
    Grid grid = new Grid(sourceLength, targetLength);
    Links links = weighted.links();
    for (int k = 0; k < links.size(); k++) {
      grid.add(links.source(k), links.target(k), weighted.probability(k));
    }
    return grid;
  }

  public int sourceLength() {
    return sourceLength;
  }

  public int targetLength() {
    return targetLength;
  }

  public float get(int i, int j) {
    return cells[i * targetLength + j];
  }

  /** A cell, or 0 for a place outside the pair. */
  public float getOrZero(int i, int j) {
    return i < 0 || j < 0 || i >= sourceLength || j >= targetLength ? 0 : get(i, j);
  }

  public void add(int i, int j, float value) {
    cells[i * targetLength + j] += value;
  }

  public void set(int i, int j, float value) {
    cells[i * targetLength + j] = value;
  }

  public Grid copy() {
    Grid copy = new Grid(sourceLength, targetLength);
    copy.add(this, 1);
    return copy;
  }

  /** Adds a multiple of a grid of the same shape. */
  public void add(Grid other, float weight) {
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] += weight * other.cells[cell];
    }
  }

  /** A new grid, this share of the way to another of the same shape. */
  public Grid towards(Grid other, float share) {
    Grid between = new Grid(sourceLength, targetLength);
    for (int cell = 0; cell < cells.length; cell++) {
      between.cells[cell] = (1 - share) * cells[cell] + share * other.cells[cell];
    }
    return between;
  }

  /** For each source word, the sum of its cells. */
  public float[] sourceSums() {
    float[] sums = new float[sourceLength];
    for (int j = 0; j < targetLength; j++) {
      for (int i = 0; i < sourceLength; i++) {
        sums[i] += get(i, j);
      }
    }
    return sums;
  }

  /** For each target word, the sum of its cells. */
  public float[] targetSums() {
    float[] sums = new float[targetLength];
    for (int i = 0; i < sourceLength; i++) {
      for (int j = 0; j < targetLength; j++) {
        sums[j] += get(i, j);
      }
    }
    return sums;
  }

  /** The cells above a floor. */
  public Links above(float floor) {
    int[] places = SCRATCH.get();
    places = places.length >= cells.length ? places : new int[cells.length];
    int[] packed = Arrays.copyOf(places, Vectors.loops().above(cells, cells.length, floor, places));
    for (int k = 0; k < packed.length; k++) {
      packed[k] = (packed[k] / targetLength) << 16 | packed[k] % targetLength;
    }
    return Links.ofPacked(packed);
  }

  /** The links that {@link Growth#byVote} takes from the cells above a threshold. */
  public Links grow(float threshold) {
    Links candidates = above(threshold);
    float[] votes = new float[candidates.size()];
    for (int k = 0; k < votes.length; k++) {
      votes[k] = get(candidates.source(k), candidates.target(k));
    }
    return Growth.byVote(candidates, votes);
  }
}
