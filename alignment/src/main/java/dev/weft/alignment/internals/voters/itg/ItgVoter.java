package dev.weft.alignment.internals.voters.itg;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.voters.polling.Effort;
import dev.weft.alignment.internals.voters.polling.Poll;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import dev.weft.alignment.internals.voters.polling.Voter;
import java.io.IOException;
import java.util.Optional;

/** The ITG aligner over the first pass's posteriors. */
public final class ItgVoter implements Voter {
  public static final Kind<ItgVoter> KIND =
      new Kind<>("itg", Setting.ITG_WEIGHT, Effort.BEST) {
        @Override
        public ItgVoter train(TrainingData data) {
          return new ItgVoter(ItgAligner.UNTUNED);
        }

        @Override
        public ItgVoter read(BinaryInput in, Lexicons words, Settings settings) throws IOException {
          return new ItgVoter(ItgAligner.read(in));
        }

        @Override
        public int version() {
          return ItgAligner.VERSION;
        }
      };

  private final ItgAligner aligner;

  public ItgVoter(ItgAligner aligner) {
    this.aligner = aligner;
  }

  @Override
  public void cast(Poll poll) {
    Forest forest = aligner.parse(poll.evidence());

    poll.castOrAbstain(KIND, forest == null ? null : forest.posteriors());
  }

  /** Parses the pair again, as a batch of forests is too large to keep. Empty if it abstains. */
  public Optional<Forest> forest(Poll poll) {
    return Optional.ofNullable(aligner.parse(poll.evidence()));
  }

  @Override
  public Optional<Learner> learner() {
    return Optional.of((pairs, gold) -> new ItgVoter(Mira.train(pairs, gold, Mira.K)));
  }

  @Override
  public long scratchBytes(int sourceLength, int targetLength) {
    return ItgAligner.chartBytes(sourceLength, targetLength);
  }

  @Override
  public void write(BinaryOutput out) throws IOException {
    aligner.write(out);
  }
}
