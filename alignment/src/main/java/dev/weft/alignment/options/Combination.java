package dev.weft.alignment.options;

/** How the voters' links are combined. All but the first are from Xiang, Deng and Zhou (2010). */
public enum Combination {
  /** Weighted votes, where a voter's confidence is its posterior; weak links are left out. */
  POSTERIOR,
  /** One vote for each voter's link. */
  C0,
  /** Weighted votes. */
  C1,
  /** Weighted votes, times the link's lexical confidence. */
  C2,
  /** No vote: grow-diag-final from the intersection of all voters. */
  GDF
}
