package dev.weft.alignment.pipeline;

/** A pair that cannot be aligned. The message says why, and what to do. */
public final class InvalidPairException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private final Cause kind;

  InvalidPairException(Cause kind, String message) {
    super(message);
    this.kind = kind;
  }

  /** What kind of fault it is. */
  public Cause kind() {
    return kind;
  }

  /** The kinds of fault. */
  public enum Cause {
    EMPTY_SIDE,
    TOO_LONG,
    INVALID_TOKENS,
    INVALID_LINKS,
    INVALID_TREE
  }
}
