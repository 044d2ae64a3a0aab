package dev.weft.alignment.inspection;

import java.util.Locale;

/** Something about a pair that suggests a mistake in how the input was made or read. */
public enum Sign {
  /** The side is an id, a URL or a number. */
  NOT_TEXT(0.6, 2),
  /** The text follows such a field, or one follows it. */
  EXTRA_FIELD(0.9, 3),
  /** Its script has no spaces, and it has not been cut into words. */
  UNSEGMENTED(0.3, 1),
  /** Its punctuation is joined to its words. */
  RAW(0.4, 1),
  /** Each side is in the other's language. */
  SWAPPED(0.2, 1),
  /** It is not in the language that the model has for it. */
  UNKNOWN_LANGUAGE(0.6, 1),
  /** Imported links miss most of those that the model is sure of. */
  FOREIGN_LINKS(0.5, 3);

  private final double share;
  private final int pairs;

  /**
   * Clean text has a few of each sign; it takes such a share, and so many pairs, to mean something.
   */
  Sign(double share, int pairs) {
    this.share = share;
    this.pairs = pairs;
  }

  boolean isTelling(int shown, int seen) {
    return shown >= pairs && shown >= share * seen;
  }

  /** Its name in a meter. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
