package dev.weft.cli.commands;

import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.Checkpoint;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.cli.console.Pace;
import dev.weft.cli.console.Terminal;
import dev.weft.cli.output.Batches;
import dev.weft.cli.resuming.SavedWork;
import dev.weft.formats.corpus.FairSample;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.rows.PairReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Trains a model on an input file, and saves the work after each piece. */
final class FileTraining {
  private static final String SAMPLE_BOUND = "sample.bound";
  private static final String SAMPLE_ROWS = "sample.rows";
  private static final String LEARNT_ROWS = "learnt.rows";
  private static final String LEARNT_PAIRS = "learnt.pairs";
  private static final String LEFT_OUT = "learnt.left-out";
  private static final String MEMORY = "learnt.memory";
  private static final String ALL_ROWS = "trained.rows";

  private final PairInput input;
  private final Workers workers;
  private final Terminal terminal;
  private final int sampleSize;
  private final SavedWork work;

  /** On all of the input, and with nothing saved. */
  FileTraining(PairInput input, int threads, Terminal terminal) {
    this(input, threads, terminal, 0, SavedWork.NONE);
  }

  /** The size of the sample is 0 for all. */
  FileTraining(PairInput input, int threads, Terminal terminal, int sampleSize, SavedWork work) {
    this.input = input;
    this.terminal = terminal;
    this.sampleSize = sampleSize;
    this.work = work;
    workers = new Workers(threads, terminal);
  }

  /**
   * A model, the number of rows in its input, and whether it depends on the memory that there was.
   */
  record Trained(Model model, long rows, boolean tookPieces) {}

  /** Rows that cannot be used are kept out, and a message about each goes to {@code skipped}. */
  Trained train(TrainingOptions options, Consumer<String> skipped)
      throws IOException, InterruptedException {
    if (work.has(ALL_ROWS)) {
      terminal.begin("loading the model", 0);
      return new Trained(work.model(), work.number(ALL_ROWS), work.has(LEARNT_ROWS));
    }
    Trainer trainer = new Trainer(options, workers);
    long before = work.has(LEARNT_ROWS) ? resume(trainer) : 0;
    FairSample sample = sample();
    long expected = sample.rows() > 0 ? sample.rows() : input.text().estimateRows();
    AtomicBoolean tookPieces = new AtomicBoolean(before > 0);
    long rows;
    try (PairReader reader = input.openToTrain()) {
      terminal.begin("skipping", before);
      reader.skip(before, terminal);
      long started = terminal.nanos();
      trainer.onCheckpoint(
          at -> {
            tookPieces.set(true);
            saveIfDue(at);
            terminal.log(
                "learning: "
                    + new Pace(at.place(), expected, before, terminal.nanos() - started).asText());
          });
      terminal.begin("reading", 0);
      rows = before + read(reader, before, sample, trainer, skipped);
    }
    if (trainer.leftOut() > 0) {
      terminal.note(
          "leaving out %d pairs that the model scores as no translations; see --min-training-score"
              .formatted(trainer.leftOut()));
    }
    Model model = trainer.train();
    work.put(model);
    work.put(ALL_ROWS, rows);
    return new Trained(model, rows, tookPieces.get());
  }

  private long read(
      PairReader reader, long before, FairSample sample, Trainer trainer, Consumer<String> skipped)
      throws IOException, InterruptedException {
    AtomicLong next = new AtomicLong(before);
    return Batches.<Optional<Attempt<PreparedPair>>>process(
        reader,
        Long.MAX_VALUE,
        workers,
        (first, batch) ->
            batch.stream()
                .map(
                    row ->
                        Optional.of(row)
                            .filter(one -> one.problem() != null || sample.has(one))
                            .map(one -> Attempt.of(one, trainer::prepare)))
                .toList(),
        attempt -> {
          long place = next.getAndIncrement();
          attempt.ifPresent(one -> one.use(pair -> trainer.add(pair, place), skipped));
        });
  }

  private FairSample sample() throws IOException {
    if (sampleSize == 0) {
      return FairSample.ALL;
    }
    if (work.has(SAMPLE_BOUND)) {
      return new FairSample(work.number(SAMPLE_BOUND), work.number(SAMPLE_ROWS));
    }
    terminal.begin("sampling", input.text().estimateRows());
    try (PairReader reader = input.openToTrain()) {
      FairSample sample = FairSample.of(sampleSize, reader, terminal);
      work.put(SAMPLE_BOUND, sample.bound());
      work.put(SAMPLE_ROWS, sample.rows());
      work.saveIfDue();
      return sample;
    }
  }

  /** Returns the rows that it has learnt. */
  private long resume(Trainer trainer) throws IOException {
    terminal.note(
        String.format(
            Locale.ROOT,
            "going on with the model of the first %,d rows",
            work.number(LEARNT_ROWS)));
    trainer.resume(
        new Checkpoint(
            work.model(),
            work.number(LEARNT_ROWS),
            work.number(LEARNT_PAIRS),
            work.number(LEFT_OUT),
            work.number(MEMORY)));
    return work.number(LEARNT_ROWS);
  }

  /** A model that waited for a later save would take the room of the next. */
  private void saveIfDue(Checkpoint at) {
    if (work.isDue()) {
      work.put(at.model());
      work.put(LEARNT_ROWS, at.place());
      work.put(LEARNT_PAIRS, at.pairs());
      work.put(LEFT_OUT, at.leftOut());
      work.put(MEMORY, at.memoryBytes());
      try {
        work.save();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
