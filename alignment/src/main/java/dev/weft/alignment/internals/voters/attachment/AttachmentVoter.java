package dev.weft.alignment.internals.voters.attachment;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.voters.polling.Effort;
import dev.weft.alignment.internals.voters.polling.Poll;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.links.Links;
import java.io.IOException;

/**
 * Agrees with the voters before it, and adds the links of function words that the other language
 * expresses by an ending or not at all: in "of the house", the first two words go with the third.
 */
public final class AttachmentVoter implements Voter {
  public static final Kind<AttachmentVoter> KIND =
      new Kind<>("attachment", Setting.ATTACHMENT_WEIGHT, Effort.values()) {
        @Override
        public AttachmentVoter train(TrainingData data) {
          return new AttachmentVoter(FunctionWords.NONE, FunctionWords.NONE).plus(data);
        }

        @Override
        public AttachmentVoter read(BinaryInput in, Lexicons words, Settings settings)
            throws IOException {
          return new AttachmentVoter(FunctionWords.read(in), FunctionWords.read(in));
        }
      };

  private final FunctionWords source;
  private final FunctionWords target;

  private AttachmentVoter(FunctionWords source, FunctionWords target) {
    this.source = source;
    this.target = target;
  }

  @Override
  public AttachmentVoter plus(TrainingData data) {
    HmmAligner aligner = data.firstPass().aligner();
    return new AttachmentVoter(
        source.plus(data.corpus().source(), word -> aligner.unlinkedShare(word, true)),
        target.plus(data.corpus().target(), word -> aligner.unlinkedShare(word, false)));
  }

  @Override
  public void cast(Poll poll) {
    Grid beliefs = poll.consensus();
    Links links = beliefs.grow(poll.settings().of(Setting.THRESHOLD));
    Grid own = beliefs.copy();
    new Attachment(poll.evidence(), true, source, beliefs, links).markIn(own, 1);
    new Attachment(poll.evidence(), false, target, beliefs, links).markIn(own, 1);
    poll.cast(KIND, own, poll.sharedLexicon());
  }

  @Override
  public void write(BinaryOutput out) throws IOException {
    source.write(out);
    target.write(out);
  }
}
