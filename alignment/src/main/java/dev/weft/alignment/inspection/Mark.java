package dev.weft.alignment.inspection;

import java.util.Locale;

/** A sign, and where it is. */
public record Mark(Sign sign, Side side) {
  /** A part of a pair. */
  public enum Side {
    SOURCE,
    TARGET,
    PAIR;

    /** Its name in a meter or a message. */
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
