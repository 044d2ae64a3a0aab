package dev.weft.alignment.internals.voters.redundancy;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.counts.Forgetting;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.hmm.Posteriors;
import dev.weft.alignment.internals.voters.polling.Poll;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import dev.weft.alignment.internals.voters.variants.Arrangement;
import dev.weft.alignment.internals.voters.variants.HmmVoter;
import java.io.IOException;

/** An HMM that sees the source without its redundant words. */
public final class RedundantVoter extends HmmVoter {
  public static final HmmKind<RedundantVoter> KIND =
      new HmmKind<>("redundant", Setting.REDUNDANT_WEIGHT) {
        @Override
        public RedundantVoter train(TrainingData data) {
          return new RedundantVoter(
                  data.plan().blankFor(data.corpus()), RedundancyTuning.wordsOf(data))
              .plus(data);
        }

        @Override
        public RedundantVoter around(HmmAligner aligner, BinaryInput in) throws IOException {
          return new RedundantVoter(aligner, RedundantWords.read(in));
        }
      };

  private final RedundantWords redundant;

  public RedundantVoter(HmmAligner aligner, RedundantWords redundant) {
    super(KIND, aligner);
    this.redundant = redundant;
  }

  @Override
  protected RedundantVoter with(HmmAligner other) {
    return new RedundantVoter(other, redundant);
  }

  @Override
  public RedundantVoter plus(TrainingData data) {
    return with(
        withArranged(
            data,
            n ->
                Arrangement.ofSource(
                    redundant.kept(data.source(n), data.target(n)), data.target(n))));
  }

  @Override
  public RedundantVoter after(Forgetting loss) {
    return new RedundantVoter(aligner().after(loss), redundant.after(loss));
  }

  @Override
  protected Posteriors align(Poll poll) {
    return Arrangement.ofSource(redundant.kept(poll.source(), poll.target()), poll.target())
        .align(aligner(), poll.source(), poll.target());
  }

  @Override
  public void write(BinaryOutput out) throws IOException {
    super.write(out);
    redundant.write(out);
  }
}
