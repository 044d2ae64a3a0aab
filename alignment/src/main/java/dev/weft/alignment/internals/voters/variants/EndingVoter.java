package dev.weft.alignment.internals.voters.variants;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.views.View;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.voters.polling.Effort;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import java.io.IOException;
import java.util.List;

/** An HMM that sees the last letters of each word, where it is inflected, beside its first ones. */
public final class EndingVoter extends HmmVoter {
  public static final Kind<EndingVoter> KIND =
      new HmmKind<>("endings", 0.5f, Effort.BEST) {
        @Override
        public EndingVoter train(TrainingData data) {
          List<View> views =
              List.of(
                  new View.Whole(),
                  new View.Prefix(6, 3),
                  new View.Prefix(4, 3),
                  new View.Prefix(2, 3),
                  new View.Suffix(2, 3),
                  new View.Suffix(1, 3));
          return new EndingVoter(HmmAligner.blank(views, views)).plus(data);
        }

        @Override
        public EndingVoter read(BinaryInput in, int version, Lexicons words) throws IOException {
          return new EndingVoter(HmmAligner.read(in, version));
        }
      };

  private EndingVoter(HmmAligner aligner) {
    super(KIND, aligner);
  }

  @Override
  protected EndingVoter with(HmmAligner other) {
    return new EndingVoter(other);
  }

  @Override
  public EndingVoter plus(TrainingData data) {
    return with(withViewsOf(data));
  }
}
