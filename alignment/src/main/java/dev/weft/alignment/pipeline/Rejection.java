package dev.weft.alignment.pipeline;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Why a pair has no result. */
public final class Rejection implements Outcome {
  private final String code;
  private final String message;
  private final Throwable cause;

  private Rejection(String code, @Nullable String message, Throwable cause) {
    this.code = code;
    this.message = String.valueOf(message);
    this.cause = cause;
  }

  static Rejection of(InvalidPairException cause) {
    return new Rejection(cause.kind().name().toLowerCase(Locale.ROOT), cause.getMessage(), cause);
  }

  static Rejection ofLabels(String problem) {
    return new Rejection("invalid_labels", problem, new IllegalArgumentException(problem));
  }

  static Rejection ofFault(String stage, Throwable cause) {
    return new Rejection("internal_error", stage + " failed with " + cause, cause);
  }

  /**
   * One of {@code empty_side}, {@code too_long}, {@code invalid_tokens}, {@code invalid_links},
   * {@code invalid_tree}, {@code invalid_labels} and {@code internal_error}.
   */
  public String code() {
    return code;
  }

  /** What is wrong, and what to do. */
  public String message() {
    return message;
  }

  /** Whether a stage failed or ran out of memory, so that the pair need not be to blame. */
  public boolean isFault() {
    return code.equals("internal_error");
  }

  /** What the stage threw, or else an {@link IllegalArgumentException}. It is unchecked. */
  public Throwable cause() {
    return cause;
  }

  /** For a caller that would rather end than go on after a fault. */
  public void throwIfFault() {
    if (isFault()) {
      orElseThrow();
    }
  }

  @Override
  public String toString() {
    return code + ": " + message;
  }
}
