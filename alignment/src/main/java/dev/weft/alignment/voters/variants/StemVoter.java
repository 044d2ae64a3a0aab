package dev.weft.alignment.voters.variants;

import dev.weft.alignment.groundwork.binary.BinaryInput;
import dev.weft.alignment.groundwork.corpus.Lexicons;
import dev.weft.alignment.groundwork.corpus.Side;
import dev.weft.alignment.groundwork.views.AffixStem;
import dev.weft.alignment.groundwork.views.SnowballStem;
import dev.weft.alignment.groundwork.views.View;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.voters.hmm.HmmAligner;
import dev.weft.alignment.voters.polling.Effort;
import dev.weft.alignment.voters.polling.TrainingData;
import dev.weft.alignment.voters.polling.TrainingPlan;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An HMM over stems, and beside them word endings. */
public final class StemVoter extends HmmVoter {
  public static final Kind<StemVoter> KIND =
      new HmmKind<>("stems", 0.25f, Effort.BEST) {
        @Override
        public StemVoter train(TrainingData data) {
          TrainingPlan plan = data.plan();
          List<View> source =
              views(plan.sourceAffixes(), plan.languages().source(), data.corpus().source());
          List<View> target =
              views(plan.targetAffixes(), plan.languages().target(), data.corpus().target());
          return new StemVoter(HmmAligner.blank(source, target)).plus(data);
        }

        @Override
        public StemVoter read(BinaryInput in, int version, Lexicons words) throws IOException {
          return new StemVoter(HmmAligner.read(in, version));
        }
      };

  private StemVoter(HmmAligner aligner) {
    super(KIND, aligner);
  }

  @Override
  protected StemVoter with(HmmAligner other) {
    return new StemVoter(other);
  }

  @Override
  public StemVoter plus(TrainingData data) {
    return with(withViewsOf(data));
  }

  private static List<View> views(@Nullable AffixStem given, String tag, Side side) {
    String language = Languages.primary(tag);
    View stems =
        given != null
            ? given
            : SnowballStem.exists(language)
                ? new SnowballStem(language)
                : AffixStem.learn(side.lexicon());
    return List.of(stems, new View.Suffix(4, 3));
  }
}
