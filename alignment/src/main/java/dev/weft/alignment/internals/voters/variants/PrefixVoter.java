package dev.weft.alignment.internals.voters.variants;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.views.View;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import java.util.List;

/** An HMM over the first four and the first two code points of each word. */
public final class PrefixVoter extends HmmVoter {
  public static final HmmKind<PrefixVoter> KIND =
      new HmmKind<>("prefixes", Setting.PREFIXES_WEIGHT) {
        @Override
        public PrefixVoter train(TrainingData data) {
          List<View> prefixes = List.of(new View.Prefix(4, 1), new View.Prefix(2, 1));
          return new PrefixVoter(HmmAligner.blank(prefixes, prefixes, data.plan().settings()))
              .plus(data);
        }

        @Override
        public PrefixVoter around(HmmAligner aligner, BinaryInput in) {
          return new PrefixVoter(aligner);
        }
      };

  private PrefixVoter(HmmAligner aligner) {
    super(KIND, aligner);
  }

  @Override
  protected PrefixVoter with(HmmAligner other) {
    return new PrefixVoter(other);
  }

  @Override
  public PrefixVoter plus(TrainingData data) {
    return with(withViewsOf(data));
  }
}
