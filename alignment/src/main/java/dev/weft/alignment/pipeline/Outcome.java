package dev.weft.alignment.pipeline;

import java.util.function.Consumer;

/** What came of one pair: a result, or the reason why there is none. */
public sealed interface Outcome permits Alignment, Rejection {
  /** Gives it to the action for its kind. */
  default void ifAlignedOrElse(Consumer<Alignment> aligned, Consumer<Rejection> rejected) {
    if (this instanceof Alignment result) {
      aligned.accept(result);
    } else {
      rejected.accept((Rejection) this);
    }
  }

  /** The result. For a rejection it throws {@link Rejection#cause}. */
  default Alignment orElseThrow() {
    if (!(this instanceof Rejection rejection)) {
      return (Alignment) this;
    }
    if (rejection.cause() instanceof Error error) {
      throw error;
    }
    throw (RuntimeException) rejection.cause();
  }
}
