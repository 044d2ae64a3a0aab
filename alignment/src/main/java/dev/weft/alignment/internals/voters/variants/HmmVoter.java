package dev.weft.alignment.internals.voters.variants;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.counts.Forgetting;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.hmm.LinkWeights;
import dev.weft.alignment.internals.hmm.Posteriors;
import dev.weft.alignment.internals.voters.polling.Effort;
import dev.weft.alignment.internals.voters.polling.Poll;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import dev.weft.alignment.internals.voters.polling.Voter;
import java.io.IOException;
import java.util.function.IntFunction;

/** A base for voters that are an HMM aligner of their own. */
public abstract class HmmVoter implements Voter {
  /** A variant starts from the first pass's counts, and one pass lets it go its own way. */
  private static final int VARIANT_PASSES = 1;

  private final Kind<?> kind;
  private final HmmAligner aligner;

  protected HmmVoter(Kind<?> kind, HmmAligner aligner) {
    this.kind = kind;
    this.aligner = aligner;
  }

  /** This voter with another aligner. */
  protected abstract HmmVoter with(HmmAligner other);

  /** Its aligner with the corpus added, which it sees under other views than the first pass. */
  protected final HmmAligner withViewsOf(TrainingData data) {
    return data.afterFirstPass(kind.id(), aligner).train(VARIANT_PASSES).aligner();
  }

  /** Its aligner with the corpus added, each pair arranged. */
  protected final HmmAligner withArranged(TrainingData data, IntFunction<Arrangement> ofPair) {
    Corpus text =
        Arrangement.applyTo(data.corpus(), kind.id() + ": arranging", data.workers(), ofPair);
    return data.train(kind.id(), aligner, text).aligner();
  }

  @Override
  public Voter after(Forgetting loss) {
    return with(aligner.after(loss));
  }

  @Override
  public void readyToAlign() {
    aligner.readyToAlign();
  }

  public final HmmAligner aligner() {
    return aligner;
  }

  /** One that sees the pair as it is also leaves its reading for a second pass. */
  protected Posteriors align(Poll poll) {
    LinkWeights weights = aligner.weigh(poll.source(), poll.target());
    Posteriors posteriors = aligner.align(poll.source(), poll.target(), weights);
    poll.offer(kind, weights, posteriors);
    return posteriors;
  }

  @Override
  public final void cast(Poll poll) {
    poll.cast(kind, align(poll).means(), aligner);
  }

  @Override
  public void write(BinaryOutput out) throws IOException {
    aligner.write(out);
  }

  /** A kind whose section has the version of its aligner's layout. */
  public abstract static class HmmKind<V extends HmmVoter> extends Kind<V> {
    protected HmmKind(String id, Setting weight, Effort... presets) {
      super(id, weight, presets);
    }

    /** The voter whose aligner has just been read. Whatever else it has follows. */
    public abstract V around(HmmAligner aligner, BinaryInput in) throws IOException;

    @Override
    public final V read(BinaryInput in, Lexicons words, Settings settings) throws IOException {
      return around(HmmAligner.read(in, settings), in);
    }

    @Override
    public final int version() {
      return HmmAligner.VERSION;
    }
  }
}
