package dev.weft.topologies.retraining;

import dev.weft.alignment.text.Languages;
import java.util.Locale;

/** How a round ended, with the figures behind it. */
public record Outcome(Languages languages, Result result, String detail) {
  @Override
  public String toString() {
    return languages + ": " + result.id() + ": " + detail;
  }

  /** How a round can end. */
  public enum Result {
    PUBLISHED,
    SKIPPED,
    STRAY,
    WORSE,
    OVERTAKEN,
    FAILED;

    String id() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Whether its pairs still need a round. */
    boolean mustBeRepeated() {
      return this == OVERTAKEN || this == FAILED;
    }
  }
}
