package dev.weft.alignment.pairs;

/** What speaks most against a pair being a translation. */
public enum Doubt {
  COPY("the target is a copy of the source"),
  NUMBERS("their numbers differ"),
  TOO_LITTLE("they are too short, or too few of their words are known, to be judged"),
  LANGUAGE("a side seems to be in another language"),
  NAMES("their names differ"),
  WORDS("their words do not match well enough");

  private final String reason;

  Doubt(String reason) {
    this.reason = reason;
  }

  /** Of several pairs. */
  public String reason() {
    return reason;
  }
}
