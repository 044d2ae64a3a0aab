package dev.weft.cli.commands;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.inspection.Mark;
import dev.weft.alignment.inspection.Signs;
import dev.weft.alignment.internals.stages.Draft;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.Internals;
import dev.weft.alignment.pipeline.Model;
import dev.weft.avro.AlignedPair;
import dev.weft.cli.console.Terminal;
import dev.weft.cli.output.Batches;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.results.Result;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.records.PairRecords;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Predicate;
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

  PairInput input() {
    return input;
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
    alignFirst(Long.MAX_VALUE, terminal, render, placeholder, sink);
  }

  /** The same for the first rows only; returns whether the input has more. */
  <R> boolean alignFirst(
      long limit,
      Terminal terminal,
      Function<Result, R> render,
      LongFunction<R> placeholder,
      Batches.Sink<R> sink)
      throws IOException, InterruptedException {
    return process(
        "aligning",
        limit,
        terminal,
        (first, batch) -> align(first, batch, render, placeholder),
        sink);
  }

  /**
   * Renders each row with what came of it. A row that needs no links is not aligned, and has no
   * reason for that.
   */
  <R> void each(
      Terminal terminal,
      Predicate<Row> needsLinks,
      Function<Attempt<Draft>, R> render,
      Batches.Sink<R> sink)
      throws IOException, InterruptedException {
    process(
        "aligning",
        Long.MAX_VALUE,
        terminal,
        (first, batch) ->
            link(batch, needsLinks).stream()
                .map(attempt -> new Rendered<>(render.apply(attempt), null, null))
                .toList(),
        sink);
  }

  private List<Attempt<Draft>> link(List<Row> batch, Predicate<Row> needsLinks) {
    List<Attempt<Draft>> attempts =
        batch.stream()
            .map(
                row ->
                    row.problem() == null && !needsLinks.test(row)
                        ? new Attempt<Draft>(row, null, null)
                        : Attempt.of(
                            row.tokenizedBy(input.tokenizer()),
                            pair -> Internals.start(model, pair, input.maxTokens())))
            .toList();
    Draft.linkAll(attempts.stream().map(Attempt::value).filter(Objects::nonNull).toList());
    return attempts;
  }

  /** Gives each row with its pair score, and finds no links. */
  void score(Terminal terminal, ScoreSink sink) throws IOException, InterruptedException {
    process(
        "scoring",
        Long.MAX_VALUE,
        terminal,
        (first, batch) -> batch.stream().map(this::score).toList(),
        scored -> sink.accept(scored.row(), scored.score()));
  }

  private Rendered<Scored> score(Row row) {
    Attempt<Float> attempt =
        Attempt.of(
            row.tokenizedBy(input.tokenizer()),
            pair -> Internals.start(model, pair, input.maxTokens()).scoreOnly());
    return new Rendered<>(new Scored(row, attempt.value()), attempt.problem(), null);
  }

  private <R> boolean process(
      String step,
      long limit,
      Terminal terminal,
      Batches.Work<Rendered<R>> work,
      Batches.Sink<R> sink)
      throws IOException, InterruptedException {
    terminal.begin(
        step,
        Math.min(
            limit, rows > 0 ? rows : terminal.isInteractive() ? input.text().estimateRows() : 0));
    try (PairReader reader = input.open()) {
      long aligned =
          Batches.process(
              reader,
              limit,
              workers,
              work,
              new Batches.Sink<Rendered<R>>() {
                @Override
                public void accept(Rendered<R> rendered) throws IOException {
                  if (rendered.problem() != null) {
                    terminal.warn(rendered.problem());
                  }
                  if (rendered.ofImports() != null) {
                    input.advice().onImports(rendered.ofImports(), input);
                  }
                  sink.accept(rendered.value());
                }

                @Override
                public void flush() throws IOException {
                  sink.flush();
                }
              });
      input.advice().finish(input);
      return aligned == limit && reader.next() != null;
    }
  }

  private <R> List<Rendered<R>> align(
      long first, List<Row> batch, Function<Result, R> render, LongFunction<R> placeholder) {
    List<Attempt<Draft>> attempts = link(batch, row -> true);
    List<Rendered<R>> rendered = new ArrayList<>();
    for (int k = 0; k < attempts.size(); k++) {
      Row row = attempts.get(k).row();
      Draft draft = attempts.get(k).value();
      R value =
          draft == null
              ? placeholder.apply(first + k)
              : render.apply(Result.of(first + k, draft, () -> record(row, draft)));
      rendered.add(
          new Rendered<>(
              value,
              attempts.get(k).problem(),
              draft == null ? null : Signs.ofImports(draft).orElse(null)));
    }
    return rendered;
  }

  private AlignedPair record(Row row, Draft draft) {
    return PairRecords.toResult(row.toRecord(row.id(), model.languages()), draft, version());
  }

  /** Found on first use: for a model that is not saved it takes a pass over all its bytes. */
  synchronized String version() {
    if (version == null) {
      version = findVersion.get();
    }
    return version;
  }

  private record Rendered<R>(R value, @Nullable String problem, @Nullable List<Mark> ofImports) {}

  private record Scored(Row row, @Nullable Float score) {}

  /** Takes a row and its score, which is null if it cannot be aligned. */
  interface ScoreSink {
    void accept(Row row, @Nullable Float score) throws IOException;
  }
}
