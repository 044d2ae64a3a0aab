package dev.weft.alignment.internals.voters.variants;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.syntax.EnglishTagger;
import dev.weft.alignment.internals.groundwork.syntax.VerbFinalOrder;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.hmm.Posteriors;
import dev.weft.alignment.internals.voters.polling.Poll;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import dev.weft.alignment.pairs.Tree;
import dev.weft.alignment.text.Languages;
import org.jspecify.annotations.Nullable;

/** An HMM that sees English verbs at the end of their phrase. */
public final class ReorderedVoter extends HmmVoter {
  public static final HmmKind<ReorderedVoter> KIND =
      new HmmKind<>("reordered", Setting.REORDERED_WEIGHT) {
        @Override
        public void requireFit(Languages languages) {
          if (!languages.includeEnglish()) {
            throw new IllegalArgumentException(
                "the reordered voter needs an English side; set --source-lang or --target-lang to en");
          }
        }

        @Override
        public ReorderedVoter train(TrainingData data) {
          return new ReorderedVoter(data.plan().blankFor(data.corpus())).plus(data);
        }

        @Override
        public ReorderedVoter around(HmmAligner aligner, BinaryInput in) {
          return new ReorderedVoter(aligner);
        }
      };

  private ReorderedVoter(HmmAligner aligner) {
    super(KIND, aligner);
  }

  @Override
  protected ReorderedVoter with(HmmAligner other) {
    return new ReorderedVoter(other);
  }

  @Override
  public ReorderedVoter plus(TrainingData data) {
    return with(
        withArranged(
            data,
            n ->
                verbFinal(
                    data.source(n),
                    data.target(n),
                    data.notes(n).tree(),
                    data.plan().languages())));
  }

  private static Arrangement verbFinal(
      Sentence source, Sentence target, @Nullable Tree tree, Languages languages) {
    Sentence english = languages.treeIsOnTarget() ? target : source;
    int[] order =
        tree != null ? VerbFinalOrder.of(tree) : VerbFinalOrder.ofTags(EnglishTagger.tag(english));
    return languages.treeIsOnTarget()
        ? Arrangement.ofTarget(source, order)
        : Arrangement.ofSource(order, target);
  }

  @Override
  protected Posteriors align(Poll poll) {
    return verbFinal(poll.source(), poll.target(), poll.annotations().tree(), poll.languages())
        .align(aligner(), poll.source(), poll.target());
  }
}
