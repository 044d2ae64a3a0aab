package dev.weft.alignment.internals.sentences;

import java.util.List;

/** The log odds of beads against unrelated text, for one search. */
record Scorer(Habits habits, Lengths lengths, List<WordOdds> witnesses) {
  /** The part that is quick to compute. */
  float withoutWords(int source, int sources, int target, int targets) {
    return habits.odds(source, sources, target, targets)
        + lengths.odds(source, sources, target, targets);
  }

  float ofWords(int source, int sources, int target, int targets) {
    float log = 0;
    for (WordOdds witness : witnesses) {
      log += witness.of(source, sources, target, targets);
    }
    return log;
  }

  float skip(int side) {
    // An encoder sees nothing in a short addition such as "he said", and would leave it out.
    return habits.skip(side) - (witnesses.size() > 1 ? 1 : 0);
  }

  void forgetBefore(int source, int target) {
    witnesses.forEach(witness -> witness.forgetBefore(source, target));
  }
}
