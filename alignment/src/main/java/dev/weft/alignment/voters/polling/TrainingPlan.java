package dev.weft.alignment.voters.polling;

import dev.weft.alignment.groundwork.views.AffixStem;
import dev.weft.alignment.spans.Repair;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.alignment.translation.induction.InductionOptions;
import dev.weft.alignment.voting.Combination;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What to train, with every default resolved.
 *
 * @param voters those that are switched on
 * @param sourceAffixes for stemming, in place of a stemmer or of learnt ones; likewise the target's
 * @param induction how to induce a grammar, if one is wanted whether or not it votes
 */
public record TrainingPlan(
    Languages languages,
    Tokenizer tokenizer,
    Effort effort,
    Set<Voter.Kind<?>> voters,
    Combination combination,
    Repair repair,
    @Nullable AffixStem sourceAffixes,
    @Nullable AffixStem targetAffixes,
    @Nullable InductionOptions induction) {}
