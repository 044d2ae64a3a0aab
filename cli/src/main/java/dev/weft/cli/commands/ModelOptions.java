package dev.weft.cli.commands;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.InputOptions;
import dev.weft.cli.options.TextOptions;
import dev.weft.cli.options.TrainOptions;
import dev.weft.cli.options.UpdateOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.cli.resuming.SavedWork;
import dev.weft.formats.corpus.PairInput;
import dev.weft.store.ModelFile;
import dev.weft.store.ModelFolder;
import dev.weft.store.VersionedModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A corpus and the model to align it with: a saved one, or one trained on that corpus. */
public final class ModelOptions {
  @Mixin public final InputOptions input = new InputOptions();
  @Mixin public final TextOptions text = new TextOptions();
  @Mixin public final TrainOptions train = new TrainOptions();

  @Option(
      names = "--model",
      paramLabel = "DIR",
      description = "Use this saved model in place of training on the input.")
  public @Nullable Path folder;

  /** Whether the output shows the forest of the ITG aligner. */
  boolean needsItg;

  /** Whether only pair scores are wanted, which need no voter and a second reading of the input. */
  boolean scoresOnly;

  /** Whether nothing but links is wanted. */
  boolean linksOnly;

  /** Looks at the input before any work is done. */
  Check check = input -> {};

  /** Whether the input is read more than once, even with a saved model. */
  boolean rereads;

  /** How the saved model learns from the input first, if it does. */
  @Nullable UpdateOptions adapting;

  /** How many pairs to train on; 0 for all. */
  int sampleSize;

  /** Where a training is saved. */
  SavedWork work = SavedWork.NONE;

  /** Hears that the model depends on the memory that there was. */
  Runnable onPieces = () -> {};

  /** The saved model, if one is named. */
  public @Nullable VersionedModel load(Environment environment) throws IOException {
    if (train.hasNoVoters() && !input.hasBaselines()) {
      throw new UsageException("with --voters none, give the links to work on with --baseline");
    }
    if (folder == null) {
      if (adapting != null) {
        throw new UsageException("--adapt needs the model to start from; give it with --model DIR");
      }
      return null;
    }
    environment.terminal().begin("loading the model", 0);
    VersionedModel saved = ModelFolder.open(folder).readOnDemand();
    if (adapting != null) {
      train.requireFitToUpdate(saved.model(), text);
    } else {
      train.requireMetBy(saved.model(), text);
    }
    requireItgIfNeeded(saved.model().description().voters());
    return saved;
  }

  /** Loads the model or trains it, ready to align the input. */
  FileAligner aligner(Environment environment) throws IOException, InterruptedException {
    return new FileAligner(loadOrTrain(environment, true), text.threads(), environment.terminal());
  }

  /** Loads or trains the model of an export, with the input if it is needed. */
  Loaded forExport(Environment environment, boolean needsInput)
      throws IOException, InterruptedException {
    if (folder == null && !input.isGiven()) {
      throw new UsageException(
          "give a saved model with --model DIR, or pairs to train on with -i FILE");
    }
    return loadOrTrain(environment, needsInput);
  }

  private Loaded loadOrTrain(Environment environment, boolean needsInput)
      throws IOException, InterruptedException {
    VersionedModel stored = load(environment);
    VersionedModel saved =
        stored != null && needsInput ? train.encoder.applyTo(stored, environment) : stored;
    if (saved != null && adapting == null) {
      return new Loaded(
          saved.model(),
          saved::version,
          needsInput
              ? checked(input.resolve(text, saved.model(), environment, scoresOnly || rereads))
              : null,
          0);
    }
    PairInput pairs =
        checked(
            input.resolve(
                text, saved == null ? null : saved.model(), environment, needsInput || rereads));
    TrainingOptions options =
        train.resolve(text, pairs.tokenizer(), environment).apply(pairs.languages());
    if (saved != null && adapting != null) {
      adapting.addingTo(saved.model(), options, environment.terminal());
    }
    if (scoresOnly) {
      options.voters(Set.of("baseline")).spanRepair(false);
    }
    if (linksOnly) {
      options.forLinksAlone();
    }
    requireItgIfNeeded(options.effectiveVoters());
    // Where the input is read again, an unusable row gets its warning then.
    Consumer<String> skipped = needsInput ? problem -> {} : environment.terminal()::warn;
    FileTraining.Trained trained =
        new FileTraining(pairs, text.threads(), environment.terminal(), sampleSize, work)
            .train(options, skipped);
    work.saveIfDue();
    if (trained.tookPieces()) {
      onPieces.run();
    }
    return new Loaded(
        trained.model(), () -> ModelFile.versionOf(trained.model()), pairs, trained.rows());
  }

  private PairInput checked(PairInput pairs) throws IOException {
    check.of(pairs);
    return pairs;
  }

  private void requireItgIfNeeded(Collection<String> voters) {
    if (needsItg && !voters.contains("itg")) {
      throw new UsageException(
          "that output format needs the ITG aligner; train with --preset best, or with itg among --voters");
    }
  }

  /** A model and its input, with the number of rows if they have been counted, else 0. */
  record Loaded(Model model, Supplier<String> version, @Nullable PairInput input, long rows) {}

  interface Check {
    void of(PairInput input) throws IOException;
  }
}
