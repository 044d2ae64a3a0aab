package dev.weft.cli.commands;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.inspection.Mark;
import dev.weft.alignment.inspection.Signs;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.pipeline.Alignment;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Outcome;
import dev.weft.alignment.pipeline.Pending;
import dev.weft.alignment.pipeline.Want;
import dev.weft.avro.AlignedPair;
import dev.weft.cli.console.Terminal;
import dev.weft.cli.options.Shard;
import dev.weft.cli.output.Batches;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.results.Result;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.records.PairRecords;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Aligns an input file with one model, on several threads and in input order. */
final class FileAligner {
  private final Model model;
  private final Supplier<String> findVersion;
  private final PairInput input;

  private final Terminal terminal;
  private final Workers workers;
  private @Nullable String version;

  /** Those of the input, or 0 if they have not been counted. */
  private long rows;

  /** The rows before those that it is to align, and how many of the former are an earlier run's. */
  private long start;

  private long earlier;
  private long end = Long.MAX_VALUE;

  FileAligner(ModelOptions.Loaded loaded, int threads, Terminal terminal) {
    model = loaded.model();
    findVersion = loaded.version();
    input = requireNonNull(loaded.input());
    rows = loaded.rows();
    this.terminal = terminal;
    workers = new Workers(threads, terminal);
  }

  Model model() {
    return model;
  }

  /** Leaves out the rows of other shards, and so many of its own. */
  FileAligner only(Shard shard, long done) throws IOException {
    if (!shard.equals(Shard.WHOLE)) {
      if (rows == 0) {
        terminal.begin("counting", input.text().estimateRows());
        try (PairReader reader = input.openToTrain()) {
          rows = reader.skip(Long.MAX_VALUE, terminal);
        }
      }
      start = shard.start(rows);
      // The last reads on, to find a file beside the input that is too long.
      end = shard.number() < shard.of() ? shard.end(rows) : Long.MAX_VALUE;
    }
    start += done;
    earlier = done;
    return this;
  }

  PairInput input() {
    return input;
  }

  /**
   * Renders each result on a worker and gives it to the sink. A row that cannot be aligned gets a
   * warning, and a placeholder for its number.
   */
  <R> void align(
      Set<Want> wants,
      Function<Result, R> render,
      LongFunction<R> placeholder,
      Batches.Sink<R> sink)
      throws IOException, InterruptedException {
    alignFirst(Long.MAX_VALUE, wants, render, placeholder, sink);
  }

  /** The same for the first rows only; returns whether the input has more. */
  <R> boolean alignFirst(
      long limit,
      Set<Want> wants,
      Function<Result, R> render,
      LongFunction<R> placeholder,
      Batches.Sink<R> sink)
      throws IOException, InterruptedException {
    Set<Want> withDetails = EnumSet.of(Want.DETAILS);
    withDetails.addAll(wants);
    return process(
        limit,
        withDetails,
        row -> true,
        (number, attempt) -> {
          Alignment aligned = attempt.value();
          return aligned == null
              ? new Rendered<>(placeholder.apply(number), attempt.problem(), null)
              : new Rendered<>(
                  render.apply(Result.of(number, aligned, () -> record(attempt.row(), aligned))),
                  null,
                  Signs.ofImports(aligned.details()).orElse(null));
        },
        sink);
  }

  /** Renders each row with what came of it. One that is not needed has neither value nor reason. */
  <R> void each(
      Set<Want> wants,
      Predicate<Row> isNeeded,
      Function<Attempt<Alignment>, R> render,
      Batches.Sink<R> sink)
      throws IOException, InterruptedException {
    process(
        Long.MAX_VALUE,
        wants,
        isNeeded,
        (number, attempt) -> new Rendered<>(render.apply(attempt), null, null),
        sink);
  }

  private <R> boolean process(
      long limit,
      Set<Want> wants,
      Predicate<Row> isNeeded,
      BiFunction<Long, Attempt<Alignment>, Rendered<R>> render,
      Batches.Sink<R> sink)
      throws IOException, InterruptedException {
    long most = Math.min(limit, end - start);
    long left = Math.min(most, (rows > 0 ? rows : input.text().estimateRows()) - start);
    try (Aligner aligner = Aligner.of(model).wanting(wants).maxTokens(input.maxTokens()).open();
        PairReader reader = input.open()) {
      terminal.begin("skipping", start);
      reader.skip(start, terminal);
      terminal.begin(
          wants.contains(Want.SCORE) && !wants.contains(Want.LINKS) ? "scoring" : "aligning",
          earlier + left,
          earlier);
      long aligned =
          most == 0
              ? 0
              : Batches.process(
                  reader,
                  most,
                  workers,
                  (first, batch) -> {
                    List<Attempt<Alignment>> attempts = attempt(batch, isNeeded, aligner);
                    return IntStream.range(0, batch.size())
                        .mapToObj(k -> render.apply(start + first + k, attempts.get(k)))
                        .toList();
                  },
                  sink.after(this::report));
      input.advice().finish(input);
      return aligned == limit && reader.next() != null;
    }
  }

  /** A fault of Weft's own ends the command, as no one would find it among the warnings. */
  private List<Attempt<Alignment>> attempt(
      List<Row> batch, Predicate<Row> isNeeded, Aligner aligner) {
    Predicate<Row> isAligned = row -> row.problem() == null && isNeeded.test(row);
    Iterator<Outcome> outcomes =
        Pending.finish(
                batch.stream()
                    .filter(isAligned)
                    .map(
                        row ->
                            aligner.admit(
                                row.tokenizedBy(input.tokenizer()).pair(), row.cargo().labels()))
                    .toList())
            .iterator();
    List<Attempt<Alignment>> attempts = new ArrayList<>();
    for (Row row : batch) {
      attempts.add(
          isAligned.test(row)
              ? Attempt.of(row, outcomes.next())
              : new Attempt<>(row, null, row.problem()));
    }
    return attempts;
  }

  private <R> R report(Rendered<R> rendered) {
    if (rendered.problem() != null) {
      terminal.warn(rendered.problem());
    }
    if (rendered.ofImports() != null) {
      input.advice().onImports(rendered.ofImports(), input);
    }
    return rendered.value();
  }

  AlignedPair record(Row row, Alignment aligned) {
    return PairRecords.toResult(row.toRecord(row.id(), model.languages()), aligned, version());
  }

  /** Found on first use: for a model that is not saved it takes a pass over all its bytes. */
  private synchronized String version() {
    if (version == null) {
      version = findVersion.get();
    }
    return version;
  }

  private record Rendered<R>(R value, @Nullable String problem, @Nullable List<Mark> ofImports) {}
}
