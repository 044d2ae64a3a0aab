package dev.weft.alignment.pipeline;

import dev.weft.alignment.views.View;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** How much time to spend for how much accuracy. */
public enum Preset {
  /** The baseline aligner alone, with fewer views and passes. */
  FAST(List.of(new View.Prefix(6, 3), new View.Prefix(3, 3)), 0, 2, EnumSet.of(Voter.BASELINE)),
  /** The whole flow with the cheap variants. */
  DEFAULT(pooled(), 0, 3, EnumSet.of(Voter.BASELINE, Voter.STEMS, Voter.PREFIXES)),
  /** Every voter that helps. */
  BEST(pooled(), 1, 4, EnumSet.of(Voter.BASELINE, Voter.STEMS, Voter.PREFIXES));

  @SuppressWarnings("ImmutableEnumChecker") // Views are records of immutable values.
  final List<View> views;

  final int lexicalPasses;
  final int hmmPasses;

  @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable copy.
  private final Set<Voter> voters;

  Preset(List<View> views, int lexicalPasses, int hmmPasses, Set<Voter> voters) {
    this.views = views;
    this.lexicalPasses = lexicalPasses;
    this.hmmPasses = hmmPasses;
    this.voters = Set.copyOf(voters);
  }

  private static List<View> pooled() {
    return List.of(
        new View.Whole(), new View.Prefix(5, 3), new View.Prefix(3, 3), new View.Suffix(3, 3));
  }

  public Set<Voter> voters() {
    return voters;
  }

  /** The name in models and options. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
