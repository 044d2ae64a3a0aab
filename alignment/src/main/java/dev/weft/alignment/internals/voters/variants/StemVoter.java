package dev.weft.alignment.internals.voters.variants;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.corpus.Side;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.views.AffixStem;
import dev.weft.alignment.internals.groundwork.views.SnowballStem;
import dev.weft.alignment.internals.groundwork.views.View;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.voters.polling.Effort;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import dev.weft.alignment.internals.voters.polling.TrainingPlan;
import dev.weft.alignment.options.AffixList;
import dev.weft.alignment.text.Languages;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An HMM over stems, and beside them word endings. */
public final class StemVoter extends HmmVoter {
  public static final HmmKind<StemVoter> KIND =
      new HmmKind<>("stems", Setting.STEMS_WEIGHT, Effort.BEST) {
        @Override
        public StemVoter train(TrainingData data) {
          TrainingPlan plan = data.plan();
          List<View> source =
              views(plan.sourceAffixes(), plan.languages().source(), data.corpus().source());
          List<View> target =
              views(plan.targetAffixes(), plan.languages().target(), data.corpus().target());
          return new StemVoter(HmmAligner.blank(source, target, data.plan().settings())).plus(data);
        }

        @Override
        public StemVoter around(HmmAligner aligner, BinaryInput in) {
          return new StemVoter(aligner);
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

  private static List<View> views(@Nullable AffixList given, String tag, Side side) {
    String language = Languages.primary(tag);
    View stems =
        given != null
            ? new AffixStem(given.prefixes(), given.suffixes())
            : SnowballStem.exists(language)
                ? new SnowballStem(language)
                : AffixStem.learn(side.lexicon());
    return List.of(stems, new View.Suffix(4, 3));
  }
}
