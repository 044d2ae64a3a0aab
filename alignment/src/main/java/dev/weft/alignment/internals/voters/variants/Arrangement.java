package dev.weft.alignment.internals.voters.variants;

import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.hmm.Posteriors;
import dev.weft.alignment.parallel.Workers;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The words of a pair that a variant sees, and their order, as their original positions. */
public final class Arrangement {
  private final int[] source;
  private final int[] target;

  private Arrangement(int[] source, int[] target) {
    this.source = source;
    this.target = target;
  }

  /** These source positions, and the target as it is. */
  public static Arrangement ofSource(int[] positions, Sentence target) {
    return new Arrangement(positions, all(target));
  }

  static Arrangement ofTarget(Sentence source, int[] positions) {
    return new Arrangement(all(source), positions);
  }

  private static int[] all(Sentence sentence) {
    return IntStream.range(0, sentence.length()).toArray();
  }

  /** Aligns the arranged words and maps the result back to the original positions. */
  public Posteriors align(HmmAligner aligner, Sentence from, Sentence to) {
    return aligner
        .align(from.select(source), to.select(target))
        .restore(source, target, from.length(), to.length());
  }

  /** A corpus with each pair arranged. */
  static Corpus applyTo(
      Corpus corpus, String step, Workers workers, IntFunction<Arrangement> ofPair) {
    List<Arrangement> all = workers.mapItems(step, corpus.size(), ofPair);
    return new Corpus(
        corpus.source().select(all.stream().map(pair -> pair.source).toList()),
        corpus.target().select(all.stream().map(pair -> pair.target).toList()));
  }
}
