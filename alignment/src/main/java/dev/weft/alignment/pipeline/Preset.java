package dev.weft.alignment.pipeline;

import dev.weft.alignment.internals.voters.Voters;
import dev.weft.alignment.internals.voters.polling.Effort;
import java.util.Set;

/** How much time to spend for how much accuracy. */
public enum Preset {
  /** The baseline aligner with fewer views and passes, and the function words. */
  FAST(Effort.FAST),
  /** The whole flow, with a second pass. */
  DEFAULT(Effort.DEFAULT),
  /** Every voter that helps. */
  BEST(Effort.BEST);

  final Effort effort;

  Preset(Effort effort) {
    this.effort = effort;
  }

  /** The names of the voters that are switched on. */
  public Set<String> voters() {
    return Voters.names(Voters.of(effort));
  }

  /** The name in models and options. */
  public String id() {
    return effort.id();
  }
}
