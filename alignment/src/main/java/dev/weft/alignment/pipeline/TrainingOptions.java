package dev.weft.alignment.pipeline;

import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.encoders.EncoderLibrary;
import dev.weft.alignment.internals.codec.backward.FormatOne;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.model.SelectionRules;
import dev.weft.alignment.internals.phrases.Repair;
import dev.weft.alignment.internals.training.Bounds;
import dev.weft.alignment.internals.training.Rehearsal;
import dev.weft.alignment.internals.voters.Voters;
import dev.weft.alignment.internals.voters.polling.TrainingPlan;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.options.AffixList;
import dev.weft.alignment.options.Combination;
import dev.weft.alignment.options.Dictionary;
import dev.weft.alignment.options.InductionOptions;
import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How to train. Start from {@link #of}; each setter changes this object and returns it. */
public final class TrainingOptions {
  /** The default limit on the tokens of one side. */
  public static final int DEFAULT_MAX_TOKENS = 1000;

  /** An update leaves out pairs that the model knows well and scores lower. */
  public static final float DEFAULT_MIN_SCORE = 0.25f;

  /** The size that a model's file is pruned to by default. */
  public static final long DEFAULT_MODEL_BYTES = 128L << 20;

  /** The smallest that it should be pruned to. */
  public static final long MIN_MODEL_BYTES = Bounds.MIN_MODEL_BYTES;

  Languages languages;
  private Preset preset = Preset.DEFAULT;
  Tokenizer tokenizer = Tokenizer.SPACES;
  private Combination combination = Combination.POSTERIOR;
  private @Nullable AffixList sourceAffixes;
  private @Nullable AffixList targetAffixes;
  private @Nullable InductionOptions induction;
  List<EncoderId> encoders = List.of();
  List<GoldPair> gold = List.of();
  List<GoldPair> corrections = List.of();
  List<Pair> takenBack = List.of();
  int maxTokens = DEFAULT_MAX_TOKENS;
  @Nullable Model base;
  @Nullable Model predecessor;
  float minScore = DEFAULT_MIN_SCORE;
  boolean keepsPairs;
  boolean isForLinksAlone;
  Dictionary dictionary = Dictionary.NONE;
  private long modelBytes = DEFAULT_MODEL_BYTES;
  private long memoryBytes = Bounds.usualHeapBytes();

  private @Nullable Set<Voter.Kind<?>> voters;
  private @Nullable Boolean spanRepair;
  private Settings settings = Settings.FOR_NEW_MODELS;

  private TrainingOptions(Languages languages) {
    this.languages = languages;
  }

  /** The defaults for a language pair. */
  public static TrainingOptions of(Languages languages) {
    return new TrainingOptions(languages);
  }

  public TrainingOptions preset(Preset value) {
    preset = value;
    return this;
  }

  /** How text without tokens is split, in training and by the model. */
  public TrainingOptions tokenizer(Tokenizer value) {
    tokenizer = value;
    return this;
  }

  public Tokenizer tokenizer() {
    return tokenizer;
  }

  /**
   * Adds a pretrained encoder to the voters, also in an update. It is downloaded now if need be.
   * This takes {@code dev.weft:weft-encoder} on the class path.
   *
   * @param name {@code small}, {@code large}, a folder, or an id on the Hugging Face Hub
   */
  public TrainingOptions encoder(String name) throws IOException {
    return encoder(name, EncoderLibrary.USUAL_LAYER);
  }

  /** The same with the output of this layer, from 1. */
  public TrainingOptions encoder(String name, int layer) throws IOException {
    return encoders(EncoderLibrary.installed().find(name, layer, Progress.SILENT));
  }

  /** The same with encoders that have been found. */
  public TrainingOptions encoders(List<EncoderId> value) {
    encoders = List.copyOf(value);
    return this;
  }

  public List<EncoderId> encoders() {
    return encoders;
  }

  /** The names that {@link #voters} takes. */
  public static List<String> voterNames() {
    return Voters.choosable().stream().map(Voter.Kind::id).toList();
  }

  /** Replaces the preset's voters, by name. With none, only imported alignments vote. */
  public TrainingOptions voters(Set<String> names) {
    voters = names.stream().map(Voters::named).collect(Collectors.toUnmodifiableSet());
    return this;
  }

  public TrainingOptions combination(Combination value) {
    combination = value;
    return this;
  }

  /** Overrides whether the preset repairs links with translation spans. */
  public TrainingOptions spanRepair(boolean value) {
    spanRepair = value;
    return this;
  }

  /** Affixes for the stem variant, in place of a stemmer or of learnt ones; null for neither. */
  public TrainingOptions affixes(@Nullable AffixList source, @Nullable AffixList target) {
    sourceAffixes = source;
    targetAffixes = target;
    return this;
  }

  /** Induces a grammar in this way, whether or not it is to vote. */
  public TrainingOptions induction(InductionOptions value) {
    induction = value;
    return this;
  }

  /** Gold links to tune on. */
  public TrainingOptions tune(List<GoldPair> value) {
    gold = List.copyOf(value);
    return this;
  }

  /** Pairs that are to come out with just these links, and others that no longer are. */
  public TrainingOptions corrections(List<GoldPair> added, List<Pair> removed) {
    corrections = List.copyOf(added);
    takenBack = List.copyOf(removed);
    return this;
  }

  /** A pair with a longer side is refused. */
  public TrainingOptions maxTokens(int value) {
    maxTokens = PairChecks.requireLimit(value);
    return this;
  }

  /**
   * The heap that training may use; a larger corpus is learnt in pieces. By default 70% of the
   * heap.
   */
  public TrainingOptions memoryBytes(long value) {
    memoryBytes = value;
    return this;
  }

  /** The size that the model's file is pruned to, not counting a grammar. */
  public TrainingOptions modelBytes(long value) {
    modelBytes = value;
    return this;
  }

  /**
   * Whether a model of up to 3 million tokens keeps its pairs, which are then saved beside its
   * file. An update that also has this trains it anew whenever it has grown by a tenth, and so
   * loses next to nothing.
   */
  public TrainingOptions keepPairs(boolean value) {
    keepsPairs = value;
    return this;
  }

  /** Word pairs that enter as prior counts. */
  public TrainingOptions dictionary(Dictionary value) {
    dictionary = value;
    return this;
  }

  /**
   * Adds the pairs to a model. Its languages, preset, voters and way of voting hold in place of
   * these options', and it keeps its tokenizer and its tuning.
   */
  public TrainingOptions from(Model model) {
    base = model;
    settings = model.parts().header().settings();
    languages = model.languages();
    preset = model.description().preset();
    voters = model.parts().rules().asked();
    combination = model.parts().rules().voting().combination();
    return this;
  }

  /**
   * Trains from nothing, in place of a model. That model tells junk as in an update, and its tuning
   * carries over if these options {@link #describe} it and have no gold links of their own.
   */
  public TrainingOptions inPlaceOf(Model model) {
    predecessor = model;
    return this;
  }

  /**
   * Whether a model has the preset, tokenizer, voters, encoders and way of voting of these options.
   */
  public boolean describe(Model model) {
    ModelParts parts = model.parts();
    Set<Voter.Kind<?>> asked = withEncoder(parts.rules().asked(), false);
    boolean tuned = !gold.isEmpty() || parts.isTuned();
    return parts.header().preset() == preset.effort
        && parts.header().tokenizer() == tokenizer
        && parts.rules().voting().combination() == combination
        && parts.phrases().isPresent() == repairsSpans()
        && EncoderId.areSame(parts.encoders(), encoders)
        && (voters != null
            ? asked.equals(withEncoder(voters, false))
            : asked.equals(usualVoters(false))
                || (tuned && asked.equals(usualVoters(true)))
                || asked.equals(FormatOne.votersOf(preset.effort)));
  }

  /** The tuned rules that carry over from the model that this training replaces, if any. */
  Optional<SelectionRules> inheritedRules() {
    return Optional.ofNullable(predecessor)
        .filter(model -> gold.isEmpty() && describe(model) && model.parts().isTuned())
        .map(model -> model.parts().rules());
  }

  private Set<Voter.Kind<?>> usualVoters(boolean tuned) {
    return Voters.of(preset.effort, sourceAffixes != null || targetAffixes != null, tuned);
  }

  private boolean repairsSpans() {
    return spanRepair != null ? spanRepair : preset != Preset.FAST;
  }

  /** In place of {@link #DEFAULT_MIN_SCORE}; 0 leaves nothing out. */
  public TrainingOptions minScore(float value) {
    minScore = value;
    return this;
  }

  /** For the engine's own experiments. It is no part of the API. */
  public TrainingOptions settings(Settings value) {
    settings = value;
    return this;
  }

  /** For a model that is not kept, and is asked for nothing but links. It is no part of the API. */
  public TrainingOptions forLinksAlone() {
    isForLinksAlone = true;
    return this;
  }

  Bounds bounds() {
    return new Bounds(memoryBytes, modelBytes);
  }

  /** The voters that were chosen, or else those of inherited tuning or of the preset. */
  public Set<String> effectiveVoters() {
    return Voters.names(kinds());
  }

  Set<Voter.Kind<?>> kinds() {
    Set<Voter.Kind<?>> chosen =
        voters != null
            ? voters
            : inheritedRules().map(SelectionRules::asked).orElse(usualVoters(!gold.isEmpty()));
    if (base == null && encoders.isEmpty() && chosen.contains(Voters.ENCODER)) {
      throw new IllegalArgumentException(
          "the voter encoder needs an encoder; name one, as with --encoder small");
    }
    return encoders.isEmpty() ? chosen : withEncoder(chosen, true);
  }

  private static Set<Voter.Kind<?>> withEncoder(Set<Voter.Kind<?>> kinds, boolean isOn) {
    Set<Voter.Kind<?>> changed = new HashSet<>(kinds);
    changed.remove(Voters.ENCODER);
    if (isOn) {
      changed.add(Voters.ENCODER);
    }
    return changed;
  }

  TrainingPlan plan() {
    return new TrainingPlan(
        languages,
        tokenizer,
        preset.effort,
        kinds(),
        combination,
        !repairsSpans() ? Repair.NEVER : spanRepair == null ? Repair.WHERE_IT_GAINS : Repair.ALWAYS,
        sourceAffixes,
        targetAffixes,
        induction,
        encoders,
        settings);
  }

  /** A word list is not in the text, and neither is what a model without its pairs has learnt. */
  Rehearsal rehearsal() {
    List<String> earlier = base == null ? List.of() : base.keptPairs();
    return keepsPairs
            && dictionary.entries().isEmpty()
            && Rehearsal.suffices(plan())
            && (base == null || !earlier.isEmpty())
        ? new Rehearsal(earlier)
        : Rehearsal.none();
  }
}
