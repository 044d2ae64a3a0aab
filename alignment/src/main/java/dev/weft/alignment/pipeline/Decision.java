package dev.weft.alignment.pipeline;

import dev.weft.alignment.binary.BinaryInput;
import dev.weft.alignment.binary.BinaryOutput;
import dev.weft.alignment.classifier.LinkClassifier;
import dev.weft.alignment.itg.ItgAligner;
import dev.weft.alignment.voting.Combination;
import dev.weft.alignment.voting.Voting;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a model gets from ballots to links: the part that tuning changes.
 *
 * @param classifier if present, it decides in place of the growth rule
 * @param repairsLinks false if spans are only reported, because repair did harm on the gold links
 */
public record Decision(
    ItgAligner itg, Voting voting, @Nullable LinkClassifier classifier, boolean repairsLinks) {
  /** The decision of a model that has seen no gold links. */
  public static Decision untuned(Set<Voter> voters, Combination combination) {
    return new Decision(
        ItgAligner.UNTUNED,
        new Voting(combination, Voter.weights(voters), Voting.THRESHOLD),
        null,
        true);
  }

  public Decision with(Voting changed) {
    return new Decision(itg, changed, classifier, repairsLinks);
  }

  Decision with(ItgAligner changed) {
    return new Decision(changed, voting, classifier, repairsLinks);
  }

  Decision with(LinkClassifier changed) {
    return new Decision(itg, voting, changed, repairsLinks);
  }

  public Decision withRepair(boolean repairs) {
    return new Decision(itg, voting, classifier, repairs);
  }

  /** Whether one of Weft's own voters is switched on. */
  public boolean includes(Voter voter) {
    return voting.weights().containsKey(voter.id());
  }

  void write(BinaryOutput out) throws IOException {
    itg.write(out);
    voting.write(out);
    out.writeOptional(classifier, LinkClassifier::write);
    out.writeBoolean(repairsLinks);
  }

  static Decision read(BinaryInput in) throws IOException {
    return new Decision(
        ItgAligner.read(in),
        Voting.read(in),
        in.readOptional(LinkClassifier::read),
        in.readBoolean());
  }
}
