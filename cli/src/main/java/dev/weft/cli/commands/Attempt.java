package dev.weft.cli.commands;

import dev.weft.alignment.pipeline.Alignment;
import dev.weft.alignment.pipeline.InvalidPairException;
import dev.weft.alignment.pipeline.Outcome;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Rejection;
import dev.weft.formats.rows.Row;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What came of a row: a value, or the reason why there is none. */
record Attempt<T>(Row row, @Nullable T value, @Nullable String reason) {
  static <T> Attempt<T> of(Row row, Function<Pair, T> work) {
    if (row.problem() != null) {
      return new Attempt<>(row, null, row.problem());
    }
    try {
      return new Attempt<>(row, work.apply(row.pair()), null);
    } catch (InvalidPairException e) {
      return new Attempt<>(row, null, e.getMessage());
    }
  }

  static Attempt<Alignment> of(Row row, Outcome outcome) {
    if (!(outcome instanceof Rejection why)) {
      return new Attempt<>(row, outcome.orElseThrow(), null);
    }
    if (why.cause() instanceof OutOfMemoryError || why.cause() instanceof UncheckedIOException) {
      why.throwIfFault();
    }
    if (why.isFault()) {
      throw new IllegalArgumentException(row.at(why.message()), why.cause());
    }
    return new Attempt<>(row, null, why.message());
  }

  /** The reason, after the place of the row. */
  @Nullable String problem() {
    return reason == null ? null : row.at(reason);
  }

  <R> Attempt<R> map(Function<T, R> change) {
    return new Attempt<>(row, value == null ? null : change.apply(value), reason);
  }

  void use(Consumer<T> onValue, Consumer<String> onProblem) {
    if (value != null) {
      onValue.accept(value);
    } else {
      onProblem.accept(row.at(reason));
    }
  }
}
