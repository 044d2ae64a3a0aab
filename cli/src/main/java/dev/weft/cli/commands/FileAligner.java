package dev.weft.cli.commands;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.Draft;
import dev.weft.alignment.pipeline.Model;
import dev.weft.cli.console.Terminal;
import dev.weft.cli.input.Batches;
import dev.weft.cli.input.PairInput;
import dev.weft.cli.input.PairReader;
import dev.weft.cli.input.Row;
import dev.weft.cli.output.Result;
import dev.weft.topologies.records.PairRecords;
import java.io.IOException;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Aligns an input file with one model, on several threads and in input order. */
final class FileAligner {
  private final Model model;
  private final Supplier<String> findVersion;
  private final PairInput input;
  private final long rows;
  private final Workers workers;
  private @Nullable String version;

  FileAligner(ModelOptions.Loaded loaded, Workers workers) {
    model = loaded.model();
    findVersion = loaded.version();
    input = requireNonNull(loaded.input());
    rows = loaded.rows();
    this.workers = workers;
  }

  Model model() {
    return model;
  }

  /**
   * Renders each result on a worker and gives it to the sink. A row that cannot be aligned gets a
   * warning, and a placeholder for its number.
   */
  <R> void align(
      Terminal terminal,
      Function<Result, R> render,
      LongFunction<R> placeholder,
      Batches.Sink<R> sink)
      throws IOException, InterruptedException {
    terminal.begin(
        "aligning", rows > 0 ? rows : terminal.isInteractive() ? input.estimateRows() : 0);
    try (PairReader reader = input.open()) {
      Batches.process(
          reader,
          workers,
          (number, row) -> {
            Attempt<Result> attempt = align(number, row);
            return new Rendered<>(
                attempt.value() != null ? render.apply(attempt.value()) : placeholder.apply(number),
                attempt.problem());
          },
          new Batches.Sink<Rendered<R>>() {
            @Override
            public void accept(Rendered<R> rendered) throws IOException {
              if (rendered.problem() != null) {
                terminal.warn(rendered.problem());
              }
              sink.accept(rendered.value());
            }

            @Override
            public void flush() throws IOException {
              sink.flush();
            }
          });
    }
  }

  private Attempt<Result> align(long number, Row row) {
    return Attempt.of(
        row.tokenizedBy(input.tokenizer()),
        pair -> {
          Draft draft = model.start(pair, input.maxTokens()).finish();
          return Result.of(
              number,
              draft,
              () ->
                  PairRecords.toResult(
                      PairRecords.toRecord(row.id(), model.languages(), pair, row.metadata()),
                      draft.alignment(),
                      version()));
        });
  }

  /** Found on first use: for a model that is not saved it takes a pass over all its bytes. */
  private synchronized String version() {
    if (version == null) {
      version = findVersion.get();
    }
    return version;
  }

  private record Rendered<R>(R value, @Nullable String problem) {}
}
