package dev.weft.alignment.pipeline;

import dev.weft.alignment.binary.BinaryInput;
import dev.weft.alignment.binary.BinaryOutput;
import dev.weft.alignment.classifier.LinkClassifier;
import dev.weft.alignment.voting.Voting;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * How a model gets from ballots to links: the part that tuning changes.
 *
 * @param classifier if present, it decides in place of the growth rule
 * @param repairsLinks false if spans are only reported, because repair did harm on the gold links
 */
public record Decision(Voting voting, @Nullable LinkClassifier classifier, boolean repairsLinks) {
  /** Whether one of Weft's own voters is switched on. */
  boolean includes(Voter voter) {
    return voting.weights().containsKey(voter.id());
  }

  void write(BinaryOutput out) throws IOException {
    voting.write(out);
    out.writeOptional(classifier, LinkClassifier::write);
    out.writeBoolean(repairsLinks);
  }

  static Decision read(BinaryInput in) throws IOException {
    return new Decision(Voting.read(in), in.readOptional(LinkClassifier::read), in.readBoolean());
  }
}
