package dev.weft.alignment.internals.voters.encoder;

import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.voters.polling.Poll;
import java.util.ArrayList;
import java.util.List;

/**
 * What a model's encoders make of one pair, each as far as it is trusted.
 *
 * @param trust that of the most trusted
 * @param meanMatch see {@link Matches#mean}
 */
record Opinion(Grid similarities, float trust, float meanMatch) {
  static Opinion of(List<Adapted> encoders, Poll poll) {
    List<Opinion> all = new ArrayList<>();
    for (Adapted encoder : encoders) {
      Grid similarities = encoder.similarities(poll.text(), poll.settings());
      float match = Matches.mean(similarities, poll.source(), poll.target());
      all.add(new Opinion(similarities, encoder.trust(match, poll.settings()), match));
    }
    return all.stream().reduce(Opinion::with).orElseThrow();
  }

  /** Where one could not read a word, the other decides. */
  private Opinion with(Opinion other) {
    float share = trust + other.trust > 0 ? other.trust / (trust + other.trust) : 0.5f;
    Grid mixed = similarities.towards(other.similarities, share);
    for (int i = 0; i < mixed.sourceLength(); i++) {
      for (int j = 0; j < mixed.targetLength(); j++) {
        if (Float.isNaN(mixed.get(i, j))) {
          mixed.set(
              i,
              j,
              (Float.isNaN(similarities.get(i, j)) ? other.similarities : similarities).get(i, j));
        }
      }
    }
    return new Opinion(
        mixed, Math.max(trust, other.trust), meanMatch + share * (other.meanMatch - meanMatch));
  }
}
