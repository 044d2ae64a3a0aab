package dev.weft.alignment.internals.voters.variants;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.views.View;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import java.io.IOException;
import java.util.List;

/** An HMM over the first four and the first two code points of each word. */
public final class PrefixVoter extends HmmVoter {
  public static final Kind<PrefixVoter> KIND =
      new HmmKind<>("prefixes", 0.25f) {
        @Override
        public PrefixVoter train(TrainingData data) {
          List<View> prefixes = List.of(new View.Prefix(4, 1), new View.Prefix(2, 1));
          return new PrefixVoter(HmmAligner.blank(prefixes, prefixes)).plus(data);
        }

        @Override
        public PrefixVoter read(BinaryInput in, int version, Lexicons words) throws IOException {
          return new PrefixVoter(HmmAligner.read(in, version));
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
