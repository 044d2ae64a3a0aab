package dev.weft.cli.commands;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.pipeline.InvalidPairException;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.formats.rows.Row;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What came of a row: a value, or a message that names the row and says why there is none. */
record Attempt<T>(@Nullable T value, @Nullable String problem) {
  static <T> Attempt<T> of(Row row, Function<Pair, T> work) {
    if (row.problem() != null) {
      return new Attempt<>(null, row.at(row.problem()));
    }
    try {
      return new Attempt<>(work.apply(row.pair()), null);
    } catch (InvalidPairException e) {
      return new Attempt<>(null, row.at(e.getMessage()));
    }
  }

  void use(Consumer<T> onValue, Consumer<String> onProblem) {
    if (value != null) {
      onValue.accept(value);
    } else {
      onProblem.accept(requireNonNull(problem));
    }
  }
}
