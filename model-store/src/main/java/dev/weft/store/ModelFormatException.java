package dev.weft.store;

import java.io.IOException;

/** A model that cannot be used. */
public final class ModelFormatException extends IOException {
  private static final long serialVersionUID = 1;
  private final Kind kind;

  ModelFormatException(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  static ModelFormatException corrupt(String file, String why) {
    return new ModelFormatException(
        Kind.CORRUPT, file + " is corrupt: " + why + "; restore it from a copy or train it again");
  }

  static ModelFormatException tooNew(String file, String what) {
    return new ModelFormatException(Kind.TOO_NEW, file + " has " + what + "; upgrade Weft");
  }

  /** What is wrong with it. */
  public Kind kind() {
    return kind;
  }

  /** The ways in which a model can be unusable. */
  public enum Kind {
    NOT_A_MODEL,
    INCOMPLETE,
    CORRUPT,
    TOO_NEW
  }
}
