package dev.weft.alignment.internals.voters.itg;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.links.Links;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The discriminative ITG aligner of Huang, Vogel and Chen (2011), over the baseline's posteriors.
 *
 * <pre>
 * score(derivation) = Σ_block Σ_feature weights[feature] · value + weights[INVERSION] · inverted joins
 * p(derivation)     = exp(score(derivation)) / Σ exp(score) over the forest
 * belief(i, j)      = Σ p(derivation) over those with the link, by inside and outside weights
 * </pre>
 */
public final class ItgAligner {
  /**
   * Weights for a model without gold links, chosen on the dev splits. They follow the posteriors.
   */
  public static final ItgAligner UNTUNED = untuned();

  /** Longer sentences would run out of budget anyway. */
  private static final int MAX_LENGTH = 150;

  /** Of the layout that {@link #write} writes. */
  static final int VERSION = 2;

  private static final int BEAM = 6;

  final float[] weights;
  private final int beam;

  ItgAligner(float[] weights) {
    this(weights, BEAM);
  }

  public ItgAligner(float[] weights, int beam) {
    this.weights = weights;
    this.beam = beam;
  }

  private static ItgAligner untuned() {
    float[] weights = new float[BlockFeatures.COUNT];
    weights[BlockFeatures.POSTERIOR_LOGIT] = 0.6f;
    weights[BlockFeatures.LINK] = 0.4f;
    weights[BlockFeatures.INVERSION] = -0.1f;
    Arrays.fill(weights, BlockFeatures.BLOCK_SIZE, BlockFeatures.BLOCK_SIZE + 4, -0.3f);
    return new ItgAligner(weights);
  }

  /** As measured where every word is the same, which leaves the most blocks. */
  static long chartBytes(int sources, int targets) {
    return Math.max(sources, targets) > MAX_LENGTH ? 0 : 12_500L * sources * targets;
  }

  /** The forest of a pair, or null if the aligner abstains because the pair is over its budget. */
  public @Nullable Forest parse(Evidence pair) {
    int sources = pair.source().length();
    int targets = pair.target().length();
    if (Math.max(sources, targets) > MAX_LENGTH) {
      return null;
    }
    Grid means = pair.posteriors().means();
    float anchor = pair.settings().of(Setting.ITG_ANCHOR);
    Links.Test likely = (i, j) -> means.get(i, j) > anchor;
    // A word that is often left unlinked may join its neighbour's block, as articles do in some
    // gold.
    Links.Test mayJoin =
        (i, j) ->
            likely.passes(i, j)
                || (Math.max(means.getOrZero(i - 1, j), means.getOrZero(i + 1, j)) > 0.5f
                    && pair.aligner().unlinkedShare(pair.source().word(i), true) > 0.5f)
                || (Math.max(means.getOrZero(i, j - 1), means.getOrZero(i, j + 1)) > 0.5f
                    && pair.aligner().unlinkedShare(pair.target().word(j), false) > 0.5f);
    List<Block> blocks = Block.all(sources, targets, Block.MAX_WORDS, mayJoin, likely);
    BlockFeatures features = new BlockFeatures(pair);
    double[] scores = new double[blocks.size()];
    for (int b = 0; b < scores.length; b++) {
      int block = b;
      features.describe(
          blocks.get(b), (feature, value) -> scores[block] += weights[feature] * value);
    }
    return new LgfnParser(
            sources,
            targets,
            blocks,
            scores,
            weights[BlockFeatures.INVERSION],
            new LgfnParser.Search(beam, 9, 3_000_000))
        .parse();
  }

  /**
   * The number of LGFN derivations of exactly these one-to-one links: 1 if they are ITG, else 0.
   */
  public static long derivations(Links links, int sourceLength, int targetLength) {
    List<Block> blocks = Block.all(sourceLength, targetLength, 1, links::contains, links::contains);
    double[] scores = new double[blocks.size()];
    // A derivation that leaves out a link weighs next to nothing beside one that has them all.
    Arrays.fill(scores, 50);
    Forest forest =
        new LgfnParser(
                sourceLength,
                targetLength,
                blocks,
                scores,
                0,
                new LgfnParser.Search(Integer.MAX_VALUE, 10, Long.MAX_VALUE))
            .parse();
    return forest == null ? 0 : Math.round(forest.chart.inside(forest.goal));
  }

  public void write(BinaryOutput out) throws IOException {
    out.writeFloats(weights);
    out.writeInt(beam);
  }

  public static ItgAligner read(BinaryInput in) throws IOException {
    return new ItgAligner(in.readFloats(), in.readInt());
  }
}
