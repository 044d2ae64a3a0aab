package dev.weft.alignment.flow;

import dev.weft.alignment.groundwork.binary.BinaryInput;
import dev.weft.alignment.groundwork.binary.BinaryOutput;
import dev.weft.alignment.groundwork.binary.Lazy;
import dev.weft.alignment.groundwork.corpus.Lexicons;
import dev.weft.alignment.voters.Voters;
import dev.weft.alignment.voters.polling.Voter;
import dev.weft.alignment.voting.Combination;
import dev.weft.alignment.voting.Voting;
import dev.weft.alignment.voting.classifier.LinkClassifier;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How a model gets from ballots to links.
 *
 * @param classifier if present, it decides in place of the growth rule
 * @param repairsLinks false if spans are only reported, because repair did harm on the gold links
 */
public record SelectionRules(
    Voting voting, @Nullable LinkClassifier classifier, boolean repairsLinks) {
  /** Of the layout that {@link #write} writes. */
  static final int VERSION = 2;

  /** The rules of a model that has seen no gold links. */
  public static SelectionRules untuned(Set<Voter.Kind<?>> voters, Combination combination) {
    Map<String, Float> weights =
        voters.stream().collect(Collectors.toMap(Voter.Kind::id, Voter.Kind::weight));
    return new SelectionRules(new Voting(combination, weights, Voting.THRESHOLD), null, true);
  }

  public SelectionRules with(Voting changed) {
    return new SelectionRules(changed, classifier, repairsLinks);
  }

  public SelectionRules with(LinkClassifier changed) {
    return new SelectionRules(voting, changed, repairsLinks);
  }

  public SelectionRules withRepair(boolean repairs) {
    return new SelectionRules(voting, classifier, repairs);
  }

  /** The voters that users can choose and that are switched on. */
  public Set<Voter.Kind<?>> asked() {
    return Voters.CHOOSABLE.stream().filter(this::asks).collect(Collectors.toUnmodifiableSet());
  }

  /** Whether gold links have changed anything. */
  public boolean isTuned() {
    return !equals(untuned(asked(), voting.combination()));
  }

  /** Whether a voter is switched on. */
  public boolean asks(Voter.Kind<?> voter) {
    return !voter.isChoosable() || voting.weights().containsKey(voter.id());
  }

  void write(BinaryOutput out) throws IOException {
    voting.write(out);
    out.writeOptional(classifier, LinkClassifier::write);
    out.writeBoolean(repairsLinks);
  }

  static SelectionRules read(BinaryInput in, int version, Lazy<Lexicons> words) throws IOException {
    return new SelectionRules(
        Voting.read(in),
        in.readOptional(from -> LinkClassifier.read(from, version, words)),
        in.readBoolean());
  }
}
