package dev.weft.cli.options;

import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.options.AffixList;
import dev.weft.alignment.options.Combination;
import dev.weft.alignment.options.Dictionary;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Preset;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.LanguageTags;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.cli.console.Environment;
import dev.weft.formats.plain.AffixFile;
import dev.weft.formats.tables.DictionaryFile;
import dev.weft.formats.tables.GoldFile;
import dev.weft.formats.text.InputFile;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that shape a model. */
public final class TrainOptions {
  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "Speed against accuracy: fast, default or best.")
  private @Nullable Preset preset;

  @Mixin public final EncoderOptions encoder = new EncoderOptions();

  @Option(
      names = "--tune",
      paramLabel = "GOLD.tsv",
      description = "Learn from gold links: source, target and links, separated by tabs.")
  private @Nullable String tune;

  @Option(
      names = "--voters",
      paramLabel = "NAME",
      split = ",",
      completionCandidates = VoterNames.class,
      description =
          "The aligners that vote, in place of the preset's: ${COMPLETION-CANDIDATES}; or none, to leave the vote to imported links.")
  private @Nullable List<String> voters;

  @Option(
      names = "--combine",
      paramLabel = "METHOD",
      description =
          "How votes are counted: posterior (the default) averages probabilities; c0 counts each voter once, c1 weighs them, c2 also weighs each link; gdf is grow-diag-final.")
  private @Nullable Combination combination;

  @Option(
      names = "--repair",
      negatable = true,
      description =
          "Drop links that contradict the phrase pairs found in a pair, or not, whatever the preset does.")
  private @Nullable Boolean repair;

  @Option(
      names = "--source-affixes",
      paramLabel = "FILE",
      description = "Affixes for stemming the source, one a line: prefix- or -suffix.")
  private @Nullable String sourceAffixes;

  @Option(names = "--target-affixes", paramLabel = "FILE", description = "The same for the target.")
  private @Nullable String targetAffixes;

  @Option(
      names = "--dictionary",
      paramLabel = "FILE",
      description =
          "Word pairs that count as seen linked, once or by a third column, separated by tabs.")
  private @Nullable String dictionary;

  @Option(
      names = "--memory",
      paramLabel = "MB",
      description =
          "Heap for training; a larger corpus is learnt in pieces (default: 70%% of the heap).")
  private @Nullable Long memoryMb;

  @Option(
      names = "--max-model-size",
      paramLabel = "MB",
      description =
          "Prune the model's rarest counts to keep it under this (default: ${DEFAULT-VALUE}).")
  private long modelMb = TrainingOptions.DEFAULT_MODEL_BYTES >> 20;

  /** Reads the files that the options name, and gives the options for any language pair. */
  public Function<Languages, TrainingOptions> resolve(
      TextOptions text, Tokenizer tokenizer, Environment environment) throws IOException {
    List<GoldPair> gold =
        tune == null
            ? List.of()
            : GoldFile.pairs(
                InputFile.of(tune, environment.in()), text.encoding(), tokenizer, text.maxTokens());
    AffixList source =
        sourceAffixes == null
            ? null
            : AffixFile.read(InputFile.of(sourceAffixes, environment.in()), text.encoding());
    AffixList target =
        targetAffixes == null
            ? null
            : AffixFile.read(InputFile.of(targetAffixes, environment.in()), text.encoding());
    Dictionary words =
        dictionary == null
            ? Dictionary.NONE
            : DictionaryFile.read(
                InputFile.of(dictionary, environment.in()),
                text.encoding(),
                tokenizer,
                text.languages.get());
    long modelBytes =
        UsageException.requireRange(
                "--max-model-size", modelMb, TrainingOptions.MIN_MODEL_BYTES >> 20, 1024)
            << 20;
    Optional<Set<String>> chosen = chosenVoters();
    Optional<Long> memory =
        Optional.ofNullable(memoryMb)
            .map(mb -> UsageException.requireRange("--memory", mb, 1, Integer.MAX_VALUE) << 20);
    int maxTokens = text.maxTokens();
    List<EncoderId> encoders = encoder.resolve(environment);
    if (encoders.isEmpty()
        && chosen.orElse(Set.of()).stream().anyMatch("encoder"::equalsIgnoreCase)) {
      throw new UsageException("the voter encoder needs one named, as with --encoder small");
    }
    return languages -> {
      TrainingOptions options =
          TrainingOptions.of(languages)
              .tokenizer(tokenizer)
              .maxTokens(maxTokens)
              .modelBytes(modelBytes)
              .encoders(encoders)
              .affixes(source, target);
      // These are of one language pair, and a retraining job may see many.
      if (text.languages.allow(languages)) {
        options.tune(gold).dictionary(words);
      }
      Optional.ofNullable(preset).ifPresent(options::preset);
      Optional.ofNullable(combination).ifPresent(options::combination);
      Optional.ofNullable(repair).ifPresent(options::spanRepair);
      chosen.ifPresent(options::voters);
      memory.ifPresent(options::memoryBytes);
      return options;
    };
  }

  private Optional<Set<String>> chosenVoters() {
    return Optional.ofNullable(voters)
        .map(
            names ->
                names.stream()
                    .filter(name -> !name.equals("none"))
                    .map(TrainOptions::voter)
                    .collect(Collectors.toSet()));
  }

  private static String voter(String name) {
    if (TrainingOptions.voterNames().contains(name.toLowerCase(Locale.ROOT))) {
      return name;
    }
    throw new UsageException(
        "--voters: \""
            + name
            + "\" is not one of "
            + String.join(", ", new VoterNames())
            + ", or none");
  }

  static final class VoterNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return TrainingOptions.voterNames().iterator();
    }
  }

  /** Whether the pieces of a training are the same on any machine. */
  public boolean fixesTheMemory() {
    return memoryMb != null;
  }

  /** Whether Weft's own voters are all switched off. */
  public boolean hasNoVoters() {
    return chosenVoters().map(Set::isEmpty).orElse(false);
  }

  /** Whether an option names a file that suits only one language pair. */
  public boolean isForOneLanguagePair() {
    return tune != null || dictionary != null;
  }

  /** Whether a preset, voters, an encoder or a way of voting were given. */
  public boolean choosesAShape() {
    return Stream.of(preset, voters, combination, repair).anyMatch(Objects::nonNull)
        || encoder.isGiven();
  }

  /** Refuses options that a saved model cannot follow. */
  public void requireMetBy(Model model, TextOptions text) {
    requireFitToUpdate(model, text);
    if (isForOneLanguagePair()) {
      throw new UsageException(
          "--tune and --dictionary shape a model, so they go to weft train, or with --model to weft align --adapt");
    }
  }

  /** Refuses options that an update of a model cannot follow. */
  public void requireFitToUpdate(Model model, TextOptions text) {
    if (!LanguageTags.agree(text.languages.get(), model.languages())) {
      throw new UsageException(
          "the model is for "
              + model.languages()
              + ", not for "
              + text.languages.orElse(model.languages()));
    }
    if (preset != null && !preset.id().equals(model.description().preset().id())) {
      throw new UsageException(
          "the model was trained with --preset "
              + model.description().preset().id()
              + "; train another for "
              + preset.id());
    }
    if (Stream.of(voters, combination, repair, sourceAffixes, targetAffixes)
        .anyMatch(Objects::nonNull)) {
      throw new UsageException(
          "--voters, --combine, --repair and affixes shape a model, so they go to a weft train that starts from nothing; a saved model and its updates keep their own");
    }
  }
}
