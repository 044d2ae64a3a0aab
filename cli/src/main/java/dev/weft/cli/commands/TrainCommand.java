package dev.weft.cli.commands;

import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.cli.console.Environment;
import dev.weft.cli.console.Terminal;
import dev.weft.cli.options.InputOptions;
import dev.weft.cli.options.SampleOption;
import dev.weft.cli.options.TextOptions;
import dev.weft.cli.options.TrainOptions;
import dev.weft.cli.options.UpdateOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.cli.resuming.ResumeOption;
import dev.weft.cli.resuming.SavedWork;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.tables.GoldFile;
import dev.weft.formats.text.InputFile;
import dev.weft.store.ModelFolder;
import dev.weft.store.VersionedModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft train}. */
@Command(
    name = "train",
    description = "Trains a model on a file, or adds the file to a model, and saves it.")
public class TrainCommand implements Subcommand {
  @Mixin private final InputOptions input = new InputOptions();
  @Mixin private final TextOptions text = new TextOptions();
  @Mixin private final TrainOptions train = new TrainOptions();

  @Option(
      names = "--model",
      paramLabel = "DIR",
      required = true,
      description = "The folder to save it in.")
  private Path folder;

  @Option(
      names = "--from",
      paramLabel = "DIR",
      description = "Add the pairs to this saved model, which keeps its tuning. It may be --model.")
  @Nullable Path from;

  @Option(
      names = "--corrections",
      paramLabel = "GOLD.tsv",
      description =
          "Pairs that are to come out with just these links from now on, as weft view saves them. With --from it needs no corpus.")
  private @Nullable String corrections;

  @Option(
      names = "--take-back",
      paramLabel = "GOLD.tsv",
      description = "Forget the corrections of these pairs; weft export corrections lists them.")
  private @Nullable String takenBack;

  @Option(
      names = "--no-kept-pairs",
      description =
          "Do not keep the pairs of a small model in its folder. Its updates then lose some accuracy.")
  private boolean keepsNoPairs;

  @Mixin private final UpdateOptions update = new UpdateOptions();
  @Mixin private final SampleOption sample = new SampleOption();
  @Mixin private final ResumeOption resume = new ResumeOption();

  @Override
  public final void run(Environment environment) throws IOException, InterruptedException {
    Terminal terminal = environment.terminal();
    Model base = from == null ? null : load(from, terminal);
    if (takenBack != null && base == null) {
      throw new UsageException(
          "--take-back needs the model that has them; give it with --from DIR");
    }
    boolean hasLessons = train.isForOneLanguagePair() || corrections != null || takenBack != null;
    PairInput pairs =
        !input.isGiven() && ((base != null && hasLessons) || train.encoder.isGiven())
            ? null
            : input.resolve(text, base, environment, sample.size() > 0);
    if (pairs == null && base == null && ModelFolder.hasModel(folder)) {
      throw new UsageException(
          folder
              + " has a model; add the encoder to it with --from "
              + folder
              + ", or give pairs to train on with -i");
    }
    if (base != null && !train.encoder.isGiven()) {
      base.fetchEncoders(terminal);
    }
    Tokenizer tokenizer =
        pairs != null
            ? pairs.tokenizer()
            : base != null ? text.tokenizerFor(base) : text.tokenizer();
    TrainingOptions options =
        adjusted(
            train
                .resolve(text, tokenizer, environment)
                .apply(pairs != null ? pairs.languages() : text.languages.get()));
    if (base != null) {
      update.addingTo(base, options, terminal);
    }
    options
        .keepPairs(!keepsNoPairs)
        .corrections(
            read(corrections, tokenizer, environment),
            read(takenBack, tokenizer, environment).stream().map(GoldPair::pair).toList());
    ModelFolder.requireWritable(folder);
    SavedWork work =
        pairs == null ? SavedWork.NONE : resume.within(folder, Set.of("--model"), environment);
    Model model =
        pairs == null
            ? new Trainer(options, new Workers(text.threads(), terminal)).train()
            : new FileTraining(pairs, text.threads(), terminal, sample.size(), work)
                .train(options, terminal::warn)
                .model();
    terminal.begin("saving", 0);
    String version = ModelFolder.save(model, folder);
    work.finish();
    terminal.note(
        "saved model %s in %s, trained on %d distinct pairs%s%s"
            .formatted(
                version,
                folder,
                pairsOf(model),
                base == null ? "" : ", " + (pairsOf(model) - pairsOf(base)) + " of them new",
                !ModelFolder.hasKeptPairs(folder)
                    ? ""
                    : "; the folder also keeps their text (see --no-kept-pairs)"));
    if (corrections != null || takenBack != null) {
      terminal.note(
          "it has %d corrected pairs, and had %d"
              .formatted(model.corrections().size(), base == null ? 0 : base.corrections().size()));
    }
  }

  private List<GoldPair> read(@Nullable String file, Tokenizer tokenizer, Environment environment)
      throws IOException {
    return file == null
        ? List.of()
        : GoldFile.pairs(
            InputFile.of(file, environment.in()), text.encoding(), tokenizer, text.maxTokens());
  }

  private Model load(Path saved, Terminal terminal) throws IOException {
    terminal.begin("loading the model", 0);
    VersionedModel stored = ModelFolder.open(saved).readOnDemand();
    train.requireFitToUpdate(stored.model(), text);
    return keepsNoPairs ? stored.model() : ModelFolder.withKeptPairs(stored, saved);
  }

  private static long pairsOf(Model model) {
    return model.description().trainingPairs();
  }

  /** The options with what a command adds to them. */
  TrainingOptions adjusted(TrainingOptions options) {
    return options;
  }
}
