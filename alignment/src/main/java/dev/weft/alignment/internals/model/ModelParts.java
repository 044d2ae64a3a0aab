package dev.weft.alignment.internals.model;

import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.internals.groundwork.binary.Lazy;
import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.phrases.PhraseTable;
import dev.weft.alignment.internals.scoring.PairScorer;
import dev.weft.alignment.internals.voters.Voters;
import dev.weft.alignment.internals.voters.encoder.EncoderVoter;
import dev.weft.alignment.internals.voters.polling.Hold;
import dev.weft.alignment.internals.voters.polling.Poll;
import dev.weft.alignment.internals.voters.polling.TrainingPlan;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.pairs.PreparedPair;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a model is made of. A large part is decoded, or counted, when it is first used. Thread-safe.
 */
public final class ModelParts {
  private final Header header;
  private final Lazy<Lexicons> words;
  private final Map<Voter.Kind<?>, Lazy<Voter>> voters;
  private final Lazy<LinkStatistics> statistics;
  private final @Nullable Lazy<PhraseTable> phrases;
  private final SelectionRules rules;
  private final PairScorer scorer;
  private final Lazy<History> history;
  private final Corrections corrections;

  /** Each voter must be of its kind. Without phrases no spans are decoded. */
  public ModelParts(
      Header header,
      Lazy<Lexicons> words,
      Map<Voter.Kind<?>, Lazy<Voter>> voters,
      Lazy<LinkStatistics> statistics,
      @Nullable Lazy<PhraseTable> phrases,
      SelectionRules rules,
      PairScorer scorer,
      Lazy<History> history) {
    this(header, words, voters, statistics, phrases, rules, scorer, history, Corrections.NONE);
  }

  private ModelParts(
      Header header,
      Lazy<Lexicons> words,
      Map<Voter.Kind<?>, Lazy<Voter>> voters,
      Lazy<LinkStatistics> statistics,
      @Nullable Lazy<PhraseTable> phrases,
      SelectionRules rules,
      PairScorer scorer,
      Lazy<History> history,
      Corrections corrections) {
    this.corrections = corrections;
    this.header = header;
    this.words = words;
    this.voters = Map.copyOf(voters);
    this.statistics = statistics;
    this.phrases = phrases;
    this.rules = rules;
    this.scorer = scorer;
    this.history = history;
  }

  public Header header() {
    return header;
  }

  public Lexicons words() {
    return words.get();
  }

  /** Its voter of a kind, whether or not that is switched on. */
  @SuppressWarnings("unchecked") // A kind makes and reads only its own voters.
  public <V extends Voter> Optional<V> voter(Voter.Kind<V> kind) {
    Lazy<Voter> voter = voters.get(kind);
    return voter == null ? Optional.empty() : Optional.of((V) voter.get());
  }

  /** Its voter of a kind, if that is switched on. */
  public <V extends Voter> Optional<V> asked(Voter.Kind<V> kind) {
    return rules.asks(kind) ? voter(kind) : Optional.empty();
  }

  /** Whether it knows no word at all. */
  public boolean isBlank() {
    Lexicon known = words().source();
    return known.size() == 1 && known.word(0).isPunctuation();
  }

  public HmmAligner firstPass() {
    return voter(Voters.FIRST_PASS).orElseThrow().aligner();
  }

  /** Those that it names. They are not loaded for this. */
  public List<EncoderId> encoders() {
    return asked(Voters.ENCODER).map(EncoderVoter::ids).orElse(List.of());
  }

  /** Whether it has an encoder that has not been found ignorant of its languages. */
  public boolean needsNoCorpus() {
    return asked(Voters.ENCODER)
        .filter(voter -> voter.knowsTheLanguages(header.settings()))
        .isPresent();
  }

  /** The same for one pair, which the encoder reads for that. */
  public boolean needsNoCorpus(Poll poll) {
    return asked(Voters.ENCODER).filter(voter -> voter.knows(poll)).isPresent();
  }

  /** A pair's score, once the pretrained voters have had their say. */
  public float rescore(Poll poll, float score) {
    float changed = score;
    for (Voter.Kind<?> kind : Voters.all()) {
      if (kind.isPretrained() && asked(kind).isPresent()) {
        changed = asked(kind).orElseThrow().rescore(poll, changed);
      }
    }
    return changed;
  }

  /** With the voter of this kind that the plan of an update adds, if any. */
  public <V extends Voter> ModelParts joinedBy(Voter.Kind<V> kind, TrainingPlan plan) {
    return kind.joining(plan, () -> asked(kind))
        .map(
            voter ->
                with(kind, voter)
                    .with(
                        rules.with(
                            rules.voting().admitting(kind.id(), kind.weight(header.settings())))))
        .orElse(this);
  }

  public LinkStatistics statistics() {
    return statistics.get();
  }

  public Optional<PhraseTable> phrases() {
    return Optional.ofNullable(phrases).map(Lazy::get);
  }

  public SelectionRules rules() {
    return rules;
  }

  /** Whether gold links have changed its rules. */
  public boolean isTuned() {
    return rules.isTuned(header.settings());
  }

  public PairScorer scorer() {
    return scorer;
  }

  public History history() {
    return history.get();
  }

  /** The kinds of its voters, switched on or not, in the order of {@link Voters#all}. */
  public List<Voter.Kind<?>> kinds() {
    return Voters.all().stream().filter(voters::containsKey).toList();
  }

  /** Each of its voters after a change. */
  public Map<Voter.Kind<?>, Lazy<Voter>> voters(UnaryOperator<Voter> change) {
    Map<Voter.Kind<?>, Lazy<Voter>> changed = new HashMap<>();
    kinds().forEach(kind -> changed.put(kind, Lazy.of(change.apply(voter(kind).orElseThrow()))));
    return changed;
  }

  /** Decodes all that aligning needs now, so that no pair waits for it or finds it damaged. */
  public void readyToAlign() {
    words();
    firstPass().readyToAlign();
    phrases().ifPresent(PhraseTable::readyToDecode);
    askedVoters().forEach(Voter::readyToAlign);
  }

  /** Whether a voter that it asks gains by being given many pairs at once. */
  public boolean takesBatches() {
    return voters.keySet().stream().anyMatch(kind -> kind.takesBatches() && rules.asks(kind));
  }

  /** The most heap that one of its voters may take for a pair, though it seldom does. */
  public long scratchBytes(PreparedPair pair) {
    return askedVoters()
        .mapToLong(voter -> voter.scratchBytes(pair.source().size(), pair.target().size()))
        .max()
        .orElse(0);
  }

  /** Has its voters take what they need beyond the heap. */
  public Hold hold() {
    List<Hold> held = new ArrayList<>();
    Hold release = () -> held.forEach(Hold::close);
    try {
      kinds().stream()
          .filter(kind -> kind.takesBatches() || kind.isPretrained())
          .flatMap(kind -> asked(kind).stream())
          .forEach(voter -> held.add(voter.hold()));
    } catch (RuntimeException | Error e) {
      release.close();
      throw e;
    }
    return release;
  }

  private Stream<Voter> askedVoters() {
    return kinds().stream().flatMap(kind -> asked(kind).stream());
  }

  /** With other rules; a voter without a weight in them is switched off. */
  public ModelParts with(SelectionRules changed) {
    return new ModelParts(
        header, words, voters, statistics, phrases, changed, scorer, history, corrections);
  }

  public ModelParts with(LinkStatistics counted, PairScorer learnt) {
    return new ModelParts(
        header, words, voters, Lazy.of(counted), phrases, rules, learnt, history, corrections);
  }

  public ModelParts with(PhraseTable table) {
    return new ModelParts(
        header, words, voters, statistics, Lazy.of(table), rules, scorer, history, corrections);
  }

  public ModelParts with(Voter.Kind<?> kind, Voter voter) {
    Map<Voter.Kind<?>, Lazy<Voter>> changed = new HashMap<>(voters);
    changed.put(kind, Lazy.of(voter));
    return new ModelParts(
        header, words, changed, statistics, phrases, rules, scorer, history, corrections);
  }

  public Corrections corrections() {
    return corrections;
  }

  public ModelParts with(Corrections changed) {
    return changed.equals(corrections)
        ? this
        : new ModelParts(
            header, words, voters, statistics, phrases, rules, scorer, history, changed);
  }
}
