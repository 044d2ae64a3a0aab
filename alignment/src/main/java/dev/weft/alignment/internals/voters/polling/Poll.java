package dev.weft.alignment.internals.voters.polling;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.counts.LexicalModel;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.hmm.LinkWeights;
import dev.weft.alignment.internals.hmm.Posteriors;
import dev.weft.alignment.internals.voting.Ballot;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.pairs.Annotations;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.text.Languages;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One pair before the voters, and what they have said of it. It belongs to one thread. */
public final class Poll {
  private final Languages languages;
  private final Sentence source;
  private final Sentence target;
  private final Supplier<PreparedPair> text;
  private final Annotations annotations;
  private final HmmAligner aligner;
  private final List<Ballot> ballots = new ArrayList<>();
  private final List<Belief> own = new ArrayList<>();
  private final List<Reading> readings = new ArrayList<>();
  private final List<String> abstained = new ArrayList<>(0);

  private @Nullable Evidence first;
  private @Nullable Evidence revised;
  private @Nullable Object kept;

  /** The text is asked for only by a voter that needs more than the words. */
  public Poll(
      Languages languages,
      Sentence source,
      Sentence target,
      Annotations annotations,
      Supplier<PreparedPair> text,
      HmmAligner aligner) {
    this.text = text;
    this.languages = languages;
    this.source = source;
    this.target = target;
    this.annotations = annotations;
    this.aligner = aligner;
  }

  public Languages languages() {
    return languages;
  }

  public Sentence source() {
    return source;
  }

  public Sentence target() {
    return target;
  }

  /** The pair as it was written. */
  public PreparedPair text() {
    return text.get();
  }

  public Settings settings() {
    return aligner.settings();
  }

  public Annotations annotations() {
    return annotations;
  }

  /** The first pass's posteriors, which are found on first use, and the ballots so far. */
  public Evidence firstPass() {
    if (first == null) {
      first = Evidence.of(source, target, aligner, ballots);
    }
    return first;
  }

  /** The same, as a voter may have {@link #revise}d them. */
  public Evidence evidence() {
    return revised != null ? revised : firstPass();
  }

  /** Changes the evidence and each reading for the later stages, and returns the readings' mean. */
  public Grid revise(UnaryOperator<Evidence> change) {
    Evidence before = evidence();
    Evidence after = change.apply(before);
    revised = after;
    readings.replaceAll(
        one ->
            new Reading(
                one.pair().weights().equals(before.weights()) ? after : change.apply(one.pair()),
                one.weight()));
    Grid mean = after.posteriors().means();
    float total = 0;
    for (Reading one : readings) {
      total += one.weight();
      mean = mean.towards(one.pair().posteriors().means(), one.weight() / total);
    }
    return mean;
  }

  /** A costly finding that two stages share. The poll keeps the last. */
  public <T> T once(Class<T> kind, Supplier<T> finding) {
    if (!kind.isInstance(kept)) {
      kept = finding.get();
    }
    return kind.cast(requireNonNull(kept));
  }

  /**
   * What Weft's own voters believe so far, or the first pass's posteriors if none has voted. It is
   * their mean under the untuned weights, as tuning needs ballots that do not depend on it.
   */
  public Grid consensus() {
    if (own.size() <= 1) {
      return own.isEmpty() ? evidence().posteriors().means() : own.get(0).belief();
    }
    float total = 0;
    for (Belief one : own) {
      total += one.weight();
    }
    Grid mean = new Grid(source.length(), target.length());
    for (Belief one : own) {
      mean.add(one.belief(), one.weight() / total);
    }
    return mean;
  }

  /** Keeps what an HMM voter made of the pair. */
  public void offer(Voter.Kind<?> voter, LinkWeights weights, Posteriors posteriors) {
    readings.add(
        new Reading(
            new Evidence(source, target, aligner, weights, posteriors, List.of()),
            voter.weight(settings())));
  }

  public boolean hasReadings() {
    return !readings.isEmpty();
  }

  /** What the HMM voters so far have offered, or else the first pass. */
  public List<Reading> readings() {
    return readings.isEmpty() ? List.of(new Reading(evidence(), 1)) : List.copyOf(readings);
  }

  /** These beliefs, mixed with each import as far as it is trusted. */
  public Grid withImports(Grid beliefs) {
    Grid mixed = beliefs;
    float total = 1;
    for (Ballot ballot : ballots) {
      Float trust = ballot.trust();
      if (trust != null) {
        total += trust;
        mixed = mixed.towards(ballot.belief(), trust / total);
      }
    }
    return mixed;
  }

  /** Whether a voter has cast a ballot or has abstained. */
  public boolean hasHeard(String voter) {
    return abstained.contains(voter)
        || ballots.stream().anyMatch(ballot -> ballot.voter().equals(voter));
  }

  public boolean hasOwnBallots() {
    return !own.isEmpty();
  }

  /** For a ballot whose voter has no word probabilities of its own. */
  public LexicalModel sharedLexicon() {
    return aligner;
  }

  /** Casts the belief of one of Weft's own voters. */
  public void cast(Voter.Kind<?> voter, Grid belief, LexicalModel lexicon) {
    cast(voter.id(), voter.weight(settings()), belief, lexicon);
  }

  /** The same by a voter's name and its untuned weight. */
  public void cast(String voter, float weight, Grid belief, LexicalModel lexicon) {
    ballots.add(new Ballot(voter, belief, settings().of(Setting.THRESHOLD), lexicon));
    own.add(new Belief(belief, weight));
  }

  /** The same with only a share of the voter's weight. */
  public void castInPart(Voter.Kind<?> voter, Grid belief, float share) {
    ballots.add(
        new Ballot(voter.id(), belief, settings().of(Setting.THRESHOLD), aligner).inPart(share));
    own.add(new Belief(belief, share * voter.weight(settings())));
  }

  public void castImported(Ballot ballot) {
    ballots.add(ballot);
  }

  /** Casts a belief, or for null notes that the pair was over the voter's budget. */
  public void castOrAbstain(Voter.Kind<?> voter, @Nullable Grid belief) {
    if (belief == null) {
      abstain(voter.id());
    } else {
      cast(voter, belief, aligner);
    }
  }

  public void abstain(String stage) {
    if (!abstained.contains(stage)) {
      abstained.add(stage);
    }
  }

  public List<String> abstained() {
    return List.copyOf(abstained);
  }

  /** One HMM's weights and posteriors, and the untuned weight of its voter. */
  public record Reading(Evidence pair, float weight) {}

  private record Belief(Grid belief, float weight) {}
}
