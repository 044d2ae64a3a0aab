package dev.weft.alignment.internals.hmm;

import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One thread's share of an E step. */
final class Expectation {
  /** A pair keeps no fainter count, in a corpus of any size. */
  private static final float FLOOR = 1e-3f;

  /**
   * How far a count is raised from the product of the two posteriors towards the lesser of them.
   * While they are spread thin, products are so small that frequent words would all seem to come
   * from NULL. So the first pass counts the lesser one itself.
   */
  private static final float LENIENCE = 0.15f;

  final JumpCounts forwardCounts;
  final JumpCounts backwardCounts;
  private final Pass pass;
  private final HmmAligner.Scratch scratch = HmmAligner.SCRATCH.get();
  private final IntArrayList entries = new IntArrayList();
  private int[] cells = new int[0];

  Expectation(Pass pass, JumpPrior forward, JumpPrior backward) {
    this.pass = pass;
    forwardCounts = new JumpCounts(forward);
    backwardCounts = new JumpCounts(backward);
  }

  Contributions.Block run(int start, int end) {
    int[] starts = new int[end - start + 1];
    entries.clear();
    for (int pair = start; pair < end; pair++) {
      Contribution own = pass.own.apply(pair);
      Posteriors posteriors = align(pair, own);
      int most = pass.entriesPerToken * (posteriors.sourceLength() + posteriors.targetLength());
      float lenience = own.everyCell > 0 ? 1 : LENIENCE;
      for (float least = FLOOR; collect(posteriors, lenience, least) > most; least *= 2) {
        entries.size(starts[pair - start]);
      }
      starts[pair - start + 1] = entries.size();
    }
    return new Contributions.Block(starts, entries.toIntArray());
  }

  private Posteriors align(int pair, Contribution own) {
    Sentence source = pass.text.source().sentence(pair);
    Sentence target = pass.text.target().sentence(pair);
    LinkWeights weights =
        scratch.emissions.compute(pass.tables, source, target, own, pass.settings);
    int rows = source.length();
    int columns = target.length();
    if (pass.forward == null || pass.backward == null) {
      return new Posteriors(
          rows,
          columns,
          Lattice.runWithoutJumps(weights.forward, rows, columns, pass.settings),
          Lattice.runWithoutJumps(weights.backward, columns, rows, pass.settings));
    }
    boolean counted = pair < pass.countedPairs;
    return new Posteriors(
        rows,
        columns,
        scratch.lattice.run(
            weights.forward,
            source,
            target,
            pass.forward,
            counted ? forwardCounts : null,
            pass.settings),
        scratch.lattice.run(
            weights.backward,
            target,
            source,
            pass.backward,
            counted ? backwardCounts : null,
            pass.settings));
  }

  /** No count is above either posterior, so one direction rules most cells out. */
  private int collect(Posteriors posteriors, float lenience, float least) {
    int before = entries.size();
    int columns = posteriors.targetLength();
    cells = IntArrays.grow(cells, posteriors.sourceLength() * columns, 0);
    for (int k = 0, found = posteriors.backwardAbove(least / 2, cells); k < found; k++) {
      int i = cells[k] / columns;
      int j = cells[k] - i * columns;
      float one = posteriors.forward(i, j);
      float other = posteriors.backward(i, j);
      float count = one * other + lenience * (Math.min(one, other) - one * other);
      if (count >= least) {
        entries.add(Contribution.entry(i, j, count));
      }
    }
    return entries.size() - before;
  }

  /**
   * What all threads of a step share.
   *
   * @param own what the tables have of each pair
   * @param forward the jumps, or null for IBM model 1; likewise backward
   * @param countedPairs how many of the first pairs have their jumps counted
   */
  record Pass(
      Corpus text,
      IntFunction<Contribution> own,
      List<LexicalTable> tables,
      @Nullable Jumps forward,
      @Nullable Jumps backward,
      int countedPairs,
      int entriesPerToken,
      Settings settings) {}
}
