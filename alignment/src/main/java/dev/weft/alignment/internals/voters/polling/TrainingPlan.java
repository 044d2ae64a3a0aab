package dev.weft.alignment.internals.voters.polling;

import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.phrases.Repair;
import dev.weft.alignment.options.AffixList;
import dev.weft.alignment.options.Combination;
import dev.weft.alignment.options.InductionOptions;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What to train, with every default resolved.
 *
 * @param voters those that are switched on
 * @param sourceAffixes for stemming, in place of a stemmer or of learnt ones; likewise the target's
 * @param induction how to induce a grammar, if one is wanted whether or not it votes
 * @param encoders none in an update that keeps those of its model
 */
public record TrainingPlan(
    Languages languages,
    Tokenizer tokenizer,
    Effort effort,
    Set<Voter.Kind<?>> voters,
    Combination combination,
    Repair repair,
    @Nullable AffixList sourceAffixes,
    @Nullable AffixList targetAffixes,
    @Nullable InductionOptions induction,
    List<EncoderId> encoders,
    Settings settings) {
  /** An aligner that has learnt nothing, with the views that suit a text of this size. */
  public HmmAligner blankFor(Corpus text) {
    return effort.blankFor(text, settings);
  }

  public TrainingPlan with(Repair other) {
    return new TrainingPlan(
        languages,
        tokenizer,
        effort,
        voters,
        combination,
        other,
        sourceAffixes,
        targetAffixes,
        induction,
        encoders,
        settings);
  }
}
