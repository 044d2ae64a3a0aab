package dev.weft.alignment.internals.voters.variants;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.views.View;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.voters.polling.Effort;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import java.util.List;

/** An HMM that sees the last letters of each word, where it is inflected, beside its first ones. */
public final class EndingVoter extends HmmVoter {
  public static final HmmKind<EndingVoter> KIND =
      new HmmKind<>("endings", Setting.ENDINGS_WEIGHT, Effort.BEST) {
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
          return new EndingVoter(HmmAligner.blank(views, views, data.plan().settings())).plus(data);
        }

        @Override
        public EndingVoter around(HmmAligner aligner, BinaryInput in) {
          return new EndingVoter(aligner);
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
