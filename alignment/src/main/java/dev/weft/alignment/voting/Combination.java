package dev.weft.alignment.voting;

import dev.weft.alignment.groundwork.corpus.Sentence;
import dev.weft.alignment.links.Grid;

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
  GDF;

  /** Whether the voters' weights have any effect. */
  boolean isWeighted() {
    return this != C0 && this != GDF;
  }

  /** What a ballot adds to each link's vote, before its weight. */
  Grid confidence(Ballot ballot, Sentence source, Sentence target) {
    if (this == POSTERIOR) {
      return ballot.belief();
    }
    if (this == C2) {
      return ballot.lexicalConfidence(source, target);
    }
    return Grid.of(ballot.links(), source.length(), target.length());
  }
}
