package dev.weft.alignment.internals.training;

import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.scoring.Agreement;
import dev.weft.alignment.internals.scoring.CopiedText;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import dev.weft.alignment.parallel.Workers;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Tells the junk in a corpus with no model to go by but one trained on that corpus. */
final class Screening {
  /** A corpus with a larger share of copies is of one language, and they are what it is for. */
  private static final double MAX_COPIES = 0.8;

  private static final int PROBES = 400;
  private static final int MAX_PROBE_LENGTH = 150;

  /** With a smaller share of mismatched pairs, training again is not worth its time. */
  static final double MIN_JUNK = 0.12;

  /** A corpus of so many tokens outweighs more of them, and takes longer to train again. */
  private static final int MANY_TOKENS = 3_000_000;

  private static final double MIN_JUNK_AMONG_MANY = 0.25;

  /** The share of mismatched pairs that is caught. A higher bar would cost hard translations. */
  private static final double CAUGHT = 0.98;

  /** Unless a quarter of the pairs are this far above the bar, the model cannot tell. */
  private static final double CLEAR = 0.3;

  /** A pair that training linked this far above the bar need not be aligned again. */
  private static final double SAFE = 0.15;

  private Screening() {}

  /** The pairs that are not mere copies of one side. */
  static int[] withoutCopies(Corpus corpus, Workers workers) {
    int[] originals =
        those(
            corpus,
            workers,
            n ->
                CopiedText.originality(corpus.source().sentence(n), corpus.target().sentence(n))
                    > 0);
    return originals.length >= (1 - MAX_COPIES) * corpus.size()
        ? originals
        : IntStream.range(0, corpus.size()).toArray();
  }

  /**
   * The pairs that are better linked than sentences paired at random; or all, unless many are not.
   */
  static int[] withoutMismatches(Corpus corpus, TrainingData.FirstPass trained, Workers workers) {
    HmmAligner aligner = trained.aligner();
    int[] probes = corpus.firstPairs(PROBES, MAX_PROBE_LENGTH);
    if (probes.length == PROBES) {
      double[] real = sorted(workers, k -> linkedShare(aligner, corpus, probes[k], probes[k]));
      double[] random =
          sorted(workers, k -> linkedShare(aligner, corpus, probes[k], probes[(k + 1) % PROBES]));
      double bar = random[(int) (CAUGHT * PROBES)];
      double minJunk = corpus.tokens() > MANY_TOKENS ? MIN_JUNK_AMONG_MANY : MIN_JUNK;
      if (real[(int) (minJunk * PROBES)] < bar && real[PROBES * 3 / 4] > bar + CLEAR) {
        return those(
            corpus,
            workers,
            n ->
                countedShare(trained, corpus, n) > bar + SAFE
                    || linkedShare(aligner, corpus, n, n) > bar);
      }
    }
    return IntStream.range(0, corpus.size()).toArray();
  }

  private static double[] sorted(Workers workers, IntFunction<Float> probe) {
    return workers.map(PROBES, probe).stream().mapToDouble(share -> share).sorted().toArray();
  }

  private static float countedShare(TrainingData.FirstPass trained, Corpus corpus, int pair) {
    return trained.counts().total(pair)
        / Math.max(corpus.source().length(pair), corpus.target().length(pair));
  }

  private static float linkedShare(HmmAligner aligner, Corpus corpus, int source, int target) {
    return new Agreement(
            aligner.align(corpus.source().sentence(source), corpus.target().sentence(target)))
        .shareOfLongerSide();
  }

  private static int[] those(Corpus corpus, Workers workers, IntPredicate passes) {
    return workers
        .mapBlocks(
            "screening",
            corpus.size(),
            () -> passes,
            (test, start, end) -> IntStream.range(start, end).filter(test).toArray())
        .stream()
        .flatMapToInt(Arrays::stream)
        .toArray();
  }
}
