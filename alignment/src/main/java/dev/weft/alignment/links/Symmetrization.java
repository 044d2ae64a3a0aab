package dev.weft.alignment.links;

import java.util.List;

/** The heuristics of Koehn, Och and Marcu (2003), for any number of link sets. */
public enum Symmetrization {
  /** The links of every set. */
  INTERSECT,
  /** The links of any set. */
  UNION,
  /** The intersection, grown by neighbouring links of the union that reach an unlinked word. */
  GROW_DIAG,
  /** That, and then any link with an unlinked word. */
  GROW_DIAG_FINAL,
  /** That, and then any link whose words are both unlinked. */
  GROW_DIAG_FINAL_AND;

  /** Combines one or more sets. Ties fall as in atools: by index, and earlier sets first. */
  public Links apply(List<Links> sets) {
    Links union = sets.stream().reduce(Links::union).orElseThrow();
    Links intersection = sets.stream().reduce(Links::intersect).orElseThrow();
    if (this == UNION || this == INTERSECT) {
      return this == UNION ? union : intersection;
    }
    Growth growth = new Growth(union);
    acceptWithUnlinkedWords(0, intersection, union, growth);
    for (boolean grew = true; grew; ) {
      grew = false;
      for (int k = 0; k < union.size(); k++) {
        if (growth.unlinkedWords(k) > 0 && growth.touchesALink(k)) {
          growth.accept(k);
          grew = true;
        }
      }
    }
    if (this != GROW_DIAG) {
      for (Links set : sets) {
        acceptWithUnlinkedWords(this == GROW_DIAG_FINAL ? 1 : 2, set, union, growth);
      }
    }
    return growth.links();
  }

  private static void acceptWithUnlinkedWords(int atLeast, Links set, Links union, Growth growth) {
    for (int n = 0; n < set.size(); n++) {
      int k = union.positionOf(set.source(n), set.target(n));
      if (growth.unlinkedWords(k) >= atLeast) {
        growth.accept(k);
      }
    }
  }
}
