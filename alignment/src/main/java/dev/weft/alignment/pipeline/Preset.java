package dev.weft.alignment.pipeline;

import dev.weft.alignment.corpus.Corpus;
import dev.weft.alignment.views.View;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** How much time to spend for how much accuracy. */
public enum Preset {
  /** The baseline aligner alone, with fewer views and passes. */
  FAST,
  /** The whole flow with the cheap variants. */
  DEFAULT,
  /** Every voter that helps. */
  BEST;

  /** Past this size a corpus has settled a pass sooner, and its words need less backing off. */
  private static final int LARGE_CORPUS_TOKENS = 3_000_000;

  /** The views that the baseline pools. */
  List<View> views(Corpus corpus) {
    if (this != FAST) {
      return List.of(
          new View.Whole(), new View.Prefix(5, 3), new View.Prefix(3, 3), new View.Suffix(3, 3));
    }
    return isLarge(corpus)
        ? List.of(new View.Prefix(6, 3))
        : List.of(new View.Prefix(6, 3), new View.Prefix(3, 3));
  }

  /** The baseline's HMM passes. */
  int passes(Corpus corpus) {
    return switch (this) {
      case FAST -> isLarge(corpus) ? 1 : 2;
      case DEFAULT -> isLarge(corpus) ? 2 : 3;
      case BEST -> isLarge(corpus) ? 3 : 4;
    };
  }

  static boolean isLarge(Corpus corpus) {
    return corpus.tokens() > LARGE_CORPUS_TOKENS;
  }

  /** The voters that are switched on. */
  public Set<Voter> voters() {
    return switch (this) {
      case FAST -> EnumSet.of(Voter.BASELINE);
      case DEFAULT -> EnumSet.of(Voter.BASELINE, Voter.STEMS, Voter.PREFIXES);
      case BEST -> EnumSet.of(Voter.BASELINE, Voter.STEMS, Voter.PREFIXES, Voter.ITG);
    };
  }

  /** The name in models and options. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
