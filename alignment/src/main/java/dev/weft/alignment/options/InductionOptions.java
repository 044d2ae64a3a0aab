package dev.weft.alignment.options;

/**
 * Which of the systems of Saers and Wu (2013) to induce.
 *
 * @param base the bootstrapped grammar
 * @param segmenting what is done with it
 * @param combineIterations mixes the grammars of all segmenting iterations, to keep longer rules
 *     too
 * @param beam the biparser's items for each length
 * @param minCount the expected count that a bootstrapped rule needs to be free
 */
public record InductionOptions(
    Base base, Segmenting segmenting, boolean combineIterations, int beam, double minCount) {
  /** The paper's beam. */
  public static final int DEFAULT_BEAM = 25;

  /** Chosen on a dev set. */
  public static final double DEFAULT_MIN_COUNT = 0.02;

  /** Conditioned on categories, with the iterations combined. */
  public static final InductionOptions DEFAULT =
      new InductionOptions(
          Base.CATEGORIES, Segmenting.CONDITIONED, true, DEFAULT_BEAM, DEFAULT_MIN_COUNT);

  /** The first stage. */
  public enum Base {
    NONE,
    CHUNKED,
    CATEGORIES
  }

  /** The second stage. With no base, conditioned and mixed are both plain segmenting. */
  public enum Segmenting {
    NONE,
    MIXED,
    CONDITIONED
  }
}
