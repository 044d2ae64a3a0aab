package dev.weft.topologies.service;

import dev.weft.alignment.pipeline.TrainingOptions;

/**
 * The bounds of the topology.
 *
 * @param maxTokens the most tokens on one side of a pair
 * @param maxWaitingPairs the most pairs of one partition that wait for a model
 */
public record Limits(int maxTokens, long maxWaitingPairs) {
  /** The default of {@link #maxWaitingPairs}. */
  public static final long DEFAULT_MAX_WAITING_PAIRS = 1_000_000;

  /** The defaults. */
  public static final Limits DEFAULT =
      new Limits(TrainingOptions.DEFAULT_MAX_TOKENS, DEFAULT_MAX_WAITING_PAIRS);
}
