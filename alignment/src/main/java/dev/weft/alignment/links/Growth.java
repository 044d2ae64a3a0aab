package dev.weft.alignment.links;

import java.util.Arrays;

/** Grows an alignment out of a set of candidates, and knows which words are linked so far. */
public final class Growth {
  private final Links candidates;
  private final boolean[] accepted;
  private final boolean[] sourceLinked;
  private final boolean[] targetLinked;

  /** Starts with no candidate accepted. Candidates are named by their position in the set. */
  public Growth(Links candidates) {
    this.candidates = candidates;
    int targets = 0;
    for (int k = 0; k < candidates.size(); k++) {
      targets = Math.max(targets, candidates.target(k) + 1);
    }
    accepted = new boolean[candidates.size()];
    sourceLinked =
        new boolean[candidates.size() == 0 ? 0 : candidates.source(candidates.size() - 1) + 1];
    targetLinked = new boolean[targets];
  }

  /**
   * The growth rule of Xiang, Deng and Zhou (2010). From the highest vote down, a link is taken if
   * both its words are unlinked, or if one is and the link extends a run of that side's words.
   */
  public static Links byVote(Links candidates, float[] votes) {
    long[] order = new long[candidates.size()];
    // Positive floats sort as their bits do; ties go to the earlier link.
    Arrays.setAll(order, k -> (long) -Float.floatToIntBits(votes[k]) << 32 | k);
    Arrays.sort(order);
    Growth growth = new Growth(candidates);
    for (boolean grew = true; grew; ) {
      grew = false;
      for (long ranked : order) {
        int k = (int) ranked;
        if (growth.extendsARun(k)) {
          growth.accept(k);
          grew = true;
        }
      }
    }
    return growth.links();
  }

  private boolean extendsARun(int k) {
    int i = candidates.source(k);
    int j = candidates.target(k);
    if (sourceLinked[i]) {
      return !targetLinked[j] && (has(i, j - 1) || has(i, j + 1));
    }
    return !targetLinked[j] || has(i - 1, j) || has(i + 1, j);
  }

  /** How many of a candidate's two words are unlinked. */
  int unlinkedWords(int k) {
    return (sourceLinked[candidates.source(k)] ? 0 : 1)
        + (targetLinked[candidates.target(k)] ? 0 : 1);
  }

  /** Whether one of the eight cells around a candidate is accepted. */
  boolean touchesALink(int k) {
    for (int around = 0; around < 9; around++) {
      if (has(candidates.source(k) + around / 3 - 1, candidates.target(k) + around % 3 - 1)) {
        return true;
      }
    }
    return false;
  }

  void accept(int k) {
    accepted[k] = true;
    sourceLinked[candidates.source(k)] = true;
    targetLinked[candidates.target(k)] = true;
  }

  private boolean has(int source, int target) {
    int k = candidates.positionOf(source, target);
    return k >= 0 && accepted[k];
  }

  Links links() {
    Links.Builder links = new Links.Builder();
    for (int k = 0; k < accepted.length; k++) {
      if (accepted[k]) {
        links.add(candidates.source(k), candidates.target(k));
      }
    }
    return links.build();
  }
}
