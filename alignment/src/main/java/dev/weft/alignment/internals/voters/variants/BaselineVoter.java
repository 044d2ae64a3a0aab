package dev.weft.alignment.internals.voters.variants;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.hmm.Posteriors;
import dev.weft.alignment.internals.voters.polling.Effort;
import dev.weft.alignment.internals.voters.polling.Poll;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import dev.weft.alignment.internals.voters.polling.TrainingPlan;

/**
 * The first pass itself: an HMM over whole words, prefixes and suffixes together. Every model has
 * it, as confidences and the pair score come from it.
 */
public final class BaselineVoter extends HmmVoter {
  public static final HmmKind<BaselineVoter> KIND =
      new HmmKind<>("baseline", Setting.BASELINE_WEIGHT, Effort.values()) {
        @Override
        public boolean isTrainedFor(TrainingPlan plan) {
          return true;
        }

        @Override
        public BaselineVoter train(TrainingData data) {
          return new BaselineVoter(data.firstPass().aligner());
        }

        @Override
        public BaselineVoter around(HmmAligner aligner, BinaryInput in) {
          return new BaselineVoter(aligner);
        }
      };

  private BaselineVoter(HmmAligner aligner) {
    super(KIND, aligner);
  }

  @Override
  protected BaselineVoter with(HmmAligner other) {
    return new BaselineVoter(other);
  }

  @Override
  public BaselineVoter plus(TrainingData data) {
    return with(data.firstPass().aligner());
  }

  @Override
  protected Posteriors align(Poll poll) {
    poll.offer(KIND, poll.evidence().weights(), poll.evidence().posteriors());
    return poll.evidence().posteriors();
  }
}
