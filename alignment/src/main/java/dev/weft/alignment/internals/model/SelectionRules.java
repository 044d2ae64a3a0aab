package dev.weft.alignment.internals.model;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.groundwork.vocabulary.Vocabulary;
import dev.weft.alignment.internals.phrases.Repair;
import dev.weft.alignment.internals.voters.Voters;
import dev.weft.alignment.internals.voters.polling.TrainingPlan;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.internals.voting.Voting;
import dev.weft.alignment.internals.voting.classifier.LinkClassifier;
import dev.weft.alignment.options.Combination;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How a model gets from ballots to links.
 *
 * @param classifier if present, it decides in place of the growth rule
 */
public record SelectionRules(Voting voting, @Nullable LinkClassifier classifier, Repair repair) {
  /** Of the layout that {@link #write} writes. */
  public static final int VERSION = 2;

  /** The rules of a model that has seen no gold links. */
  public static SelectionRules untuned(
      Set<Voter.Kind<?>> voters, Combination combination, Settings settings) {
    Map<String, Float> weights =
        voters.stream().collect(Collectors.toMap(Voter.Kind::id, kind -> kind.weight(settings)));
    return new SelectionRules(
        new Voting(combination, weights, settings.of(Setting.THRESHOLD)),
        null,
        Repair.WHERE_IT_GAINS);
  }

  public static SelectionRules untuned(TrainingPlan plan) {
    SelectionRules rules = untuned(plan.voters(), plan.combination(), plan.settings());
    return plan.repair() == Repair.ALWAYS ? rules.with(Repair.ALWAYS) : rules;
  }

  public SelectionRules with(Voting changed) {
    return new SelectionRules(changed, classifier, repair);
  }

  public SelectionRules with(LinkClassifier changed) {
    return new SelectionRules(voting, changed, repair);
  }

  public SelectionRules with(Repair changed) {
    return new SelectionRules(voting, classifier, changed);
  }

  /** The voters that users can choose and that are switched on. */
  public Set<Voter.Kind<?>> asked() {
    return Voters.choosable().stream().filter(this::asks).collect(Collectors.toUnmodifiableSet());
  }

  /** Whether gold links have changed anything. */
  public boolean isTuned(Settings settings) {
    return repair == Repair.NEVER
        || !equals(untuned(asked(), voting.combination(), settings).with(repair));
  }

  /** Whether a voter is switched on. */
  public boolean asks(Voter.Kind<?> voter) {
    return !voter.isChoosable() || voting.weights().containsKey(voter.id());
  }

  public void write(BinaryOutput out) throws IOException {
    voting.write(out);
    out.writeOptional(classifier, LinkClassifier::write);
    repair.write(out);
  }

  public static SelectionRules read(BinaryInput in) throws IOException {
    return new SelectionRules(
        Voting.read(in),
        in.readOptional(from -> LinkClassifier.read(from, Vocabulary::read, Vocabulary::read)),
        Repair.read(in));
  }
}
