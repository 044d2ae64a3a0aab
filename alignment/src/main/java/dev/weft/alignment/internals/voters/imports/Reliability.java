package dev.weft.alignment.internals.voters.imports;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.links.WeightedLinks;
import java.io.IOException;

/**
 * How far another aligner deserves trust, judged with no gold links.
 *
 * <p>Plain agreement with Weft would favour an aligner that learns from the same corpus, and so
 * makes the same mistakes. It is therefore tested where such an aligner is weak and Weft can still
 * be sure: on rare words whose link follows from their spelling or their neighbours. Its links that
 * Weft does not have, less the errors that this test predicts, are what it knows and Weft does not.
 *
 * @param tests how many such links of rare words there were
 * @param failed those of them where it linked one of the words elsewhere
 * @param links how many it made
 * @param novel those of them that Weft gives next to no probability
 */
record Reliability(float tests, float failed, float links, float novel) {
  static final Reliability UNKNOWN = new Reliability(0, 0, 0, 0);

  private static final float SURE = 0.9f;
  private static final float NOVEL = 0.1f;

  /** A word is rare below this frequency, or below one in so many tokens. */
  private static final int RARE = 3;

  private static final int RARE_ONE_IN = 300_000;

  /** Older evidence fades beyond so many links, as the aligner behind a name may change. */
  private static final float MEMORY = 100_000;

  /** The evidence of one pair. Links count by their probability. */
  static Reliability of(WeightedLinks imported, Evidence pair) {
    Links links = imported.links();
    Grid theirs = Grid.of(imported, pair.source().length(), pair.target().length());
    long rare = Math.max(RARE, pair.aligner().tokens() / RARE_ONE_IN);
    float tests = 0;
    float failed = 0;
    for (int i = 0; i < theirs.sourceLength(); i++) {
      for (int j = 0; j < theirs.targetLength(); j++) {
        if (pair.posteriors().forward(i, j) * pair.posteriors().backward(i, j) > SURE
            && Math.min(pair.source().word(i).frequency(), pair.target().word(j).frequency())
                < rare) {
          tests++;
          failed += contradiction(theirs, i, j);
        }
      }
    }
    float all = 0;
    float novel = 0;
    for (int k = 0; k < links.size(); k++) {
      all += imported.probability(k);
      novel +=
          pair.posteriors().mean(links.source(k), links.target(k)) < NOVEL
              ? imported.probability(k)
              : 0;
    }
    return new Reliability(tests, failed, all, novel);
  }

  /** Its strongest other link of either word. Beside the right one, a short run is no error. */
  private static float contradiction(Grid theirs, int i, int j) {
    int run = theirs.get(i, j) > 0 ? 2 : 0;
    float strongest = 0;
    for (int other = 0; other < theirs.sourceLength(); other++) {
      strongest = Math.max(strongest, Math.abs(other - i) > run ? theirs.get(other, j) : 0);
    }
    for (int other = 0; other < theirs.targetLength(); other++) {
      strongest = Math.max(strongest, Math.abs(other - j) > run ? theirs.get(i, other) : 0);
    }
    return strongest;
  }

  Reliability plus(Reliability more) {
    float kept = links > MEMORY ? MEMORY / links : 1;
    return new Reliability(
        kept * tests + more.tests,
        kept * failed + more.failed,
        kept * links + more.links,
        kept * novel + more.novel);
  }

  /** Its share of a vote between it and Weft's own voters. */
  float share(Settings settings) {
    double priorTests = settings.exactly(Setting.IMPORT_PRIOR_TESTS);
    double error =
        (failed + settings.exactly(Setting.IMPORT_PRIOR_ERROR) * priorTests) / (tests + priorTests);
    // Rare words are the hardest, so it errs about half as often on all links.
    double knowledge = novel / (links + 10 * priorTests) - error / 2;
    double poor = settings.exactly(Setting.POOR_IMPORT);
    double share = poor + ramp(error, 0.13, 0.08) * (settings.exactly(Setting.SOUND_IMPORT) - poor);
    return (float)
        (share
            + ramp(error, 0.13, 0.11)
                * ramp(knowledge, 0.095, 0.115)
                * (settings.exactly(Setting.EQUAL_IMPORT) - share));
  }

  /** 0 up to one value, and 1 from another on. */
  private static double ramp(double value, double zero, double one) {
    return Math.max(0, Math.min(1, (value - zero) / (one - zero)));
  }

  void write(BinaryOutput out) throws IOException {
    out.writeFloats(new float[] {tests, failed, links, novel});
  }

  static Reliability read(BinaryInput in) throws IOException {
    float[] counts = in.readFloats();
    return new Reliability(counts[0], counts[1], counts[2], counts[3]);
  }
}
