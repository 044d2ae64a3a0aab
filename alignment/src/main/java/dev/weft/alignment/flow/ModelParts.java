package dev.weft.alignment.flow;

import dev.weft.alignment.groundwork.binary.Lazy;
import dev.weft.alignment.groundwork.corpus.Lexicons;
import dev.weft.alignment.spans.PhraseTable;
import dev.weft.alignment.voters.Voters;
import dev.weft.alignment.voters.hmm.HmmAligner;
import dev.weft.alignment.voters.polling.Voter;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a model is made of. A large part is decoded, or counted, when it is first used. Thread-safe.
 */
public final class ModelParts {
  private final Description description;
  private final Lazy<Lexicons> words;
  private final Map<Voter.Kind<?>, Lazy<Voter>> voters;
  private final Lazy<LinkStatistics> statistics;
  private final @Nullable Lazy<PhraseTable> phrases;
  private final SelectionRules rules;

  /** Each voter must be of its kind. Without phrases no spans are decoded. */
  public ModelParts(
      Description description,
      Lazy<Lexicons> words,
      Map<Voter.Kind<?>, Lazy<Voter>> voters,
      Lazy<LinkStatistics> statistics,
      @Nullable Lazy<PhraseTable> phrases,
      SelectionRules rules) {
    this.description = description;
    this.words = words;
    this.voters = Map.copyOf(voters);
    this.statistics = statistics;
    this.phrases = phrases;
    this.rules = rules;
  }

  public Description description() {
    return description;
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

  HmmAligner firstPass() {
    return voter(Voters.FIRST_PASS).orElseThrow().aligner();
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

  /** Decodes all that aligning needs now, so that no pair waits for it or finds it damaged. */
  public void readyToAlign() {
    words();
    firstPass();
    Optional.ofNullable(phrases).ifPresent(Lazy::get);
    Voters.ALL.forEach(this::asked);
  }

  /** With other rules; a voter without a weight in them is switched off. */
  public ModelParts with(SelectionRules changed) {
    return new ModelParts(description, words, voters, statistics, phrases, changed);
  }

  public ModelParts with(PhraseTable table) {
    return new ModelParts(description, words, voters, statistics, Lazy.of(table), rules);
  }

  public ModelParts with(Voter.Kind<?> kind, Voter voter) {
    Map<Voter.Kind<?>, Lazy<Voter>> changed = new HashMap<>(voters);
    changed.put(kind, Lazy.of(voter));
    return new ModelParts(description, words, changed, statistics, phrases, rules);
  }
}
