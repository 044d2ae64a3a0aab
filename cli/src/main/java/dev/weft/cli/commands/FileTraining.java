package dev.weft.cli.commands;

import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.cli.output.Batches;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.rows.PairReader;
import java.io.IOException;
import java.util.function.Consumer;

/** Trains a model on an input file. */
final class FileTraining {
  private FileTraining() {}

  /** A model, and the number of rows in its input. */
  record Trained(Model model, long rows) {}

  /** Rows that cannot be used are kept out, and a message about each goes to {@code skipped}. */
  static Trained train(
      PairInput input, TrainingOptions options, Workers workers, Consumer<String> skipped)
      throws IOException, InterruptedException {
    Trainer trainer = new Trainer(options, workers);
    workers.progress().begin("reading", 0);
    long rows;
    try (PairReader reader = input.openToTrain()) {
      rows =
          Batches.process(
              reader,
              Long.MAX_VALUE,
              workers,
              (first, batch) ->
                  batch.stream().map(row -> Attempt.of(row, trainer::prepare)).toList(),
              attempt -> attempt.use(trainer::add, skipped));
    }
    if (trainer.leftOut() > 0) {
      workers
          .progress()
          .note(
              "leaving out %d pairs that the model scores as no translations; see --min-training-score"
                  .formatted(trainer.leftOut()));
    }
    return new Trained(trainer.train(), rows);
  }
}
