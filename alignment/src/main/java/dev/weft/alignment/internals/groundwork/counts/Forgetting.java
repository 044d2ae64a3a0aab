package dev.weft.alignment.internals.groundwork.counts;

import dev.weft.alignment.internals.groundwork.corpus.Renumbering;

/**
 * What a model gives up to stay within its size, or to let old text fade.
 *
 * @param sources the source words that are left; likewise the targets
 * @param scale multiplies every count
 * @param minCount an expected count that is lower after scaling goes
 * @param minPhraseCount the same for a phrase pair; a counted link may have one less
 * @param recallBytes what one aligner may keep of the shares of single pairs
 */
public record Forgetting(
    Renumbering sources,
    Renumbering targets,
    float scale,
    float minCount,
    int minPhraseCount,
    long recallBytes) {}
