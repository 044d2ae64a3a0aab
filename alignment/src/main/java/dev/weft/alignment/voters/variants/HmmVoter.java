package dev.weft.alignment.voters.variants;

import dev.weft.alignment.groundwork.binary.BinaryOutput;
import dev.weft.alignment.groundwork.corpus.Corpus;
import dev.weft.alignment.groundwork.views.View;
import dev.weft.alignment.voters.hmm.HmmAligner;
import dev.weft.alignment.voters.hmm.HmmTrainer;
import dev.weft.alignment.voters.hmm.Posteriors;
import dev.weft.alignment.voters.polling.Poll;
import dev.weft.alignment.voters.polling.TrainingData;
import dev.weft.alignment.voters.polling.Voter;
import dev.weft.alignment.voting.Ballot;
import java.io.IOException;
import java.util.List;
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

  /** An aligner over other views of the same words. */
  protected static HmmAligner overViews(
      Kind<?> kind, List<View> source, List<View> target, TrainingData data) {
    return new HmmTrainer(kind.id(), data.corpus(), source, target, data.workers())
        .startFrom(data.firstPass().counts())
        .train(VARIANT_PASSES)
        .aligner();
  }

  /** An aligner of the corpus with each pair arranged. */
  protected static HmmAligner arranged(
      Kind<?> kind, TrainingData data, IntFunction<Arrangement> ofPair) {
    Corpus text =
        Arrangement.applyTo(data.corpus(), kind.id() + ": arranging", data.workers(), ofPair);
    return data.plan().effort().train(kind.id(), text, data.workers()).aligner();
  }

  public final HmmAligner aligner() {
    return aligner;
  }

  protected Posteriors align(Poll poll) {
    return aligner.align(poll.source(), poll.target());
  }

  @Override
  public final void cast(Poll poll) {
    poll.cast(new Ballot(kind.id(), align(poll).means(), aligner));
  }

  @Override
  public void write(BinaryOutput out) throws IOException {
    aligner.write(out);
  }
}
