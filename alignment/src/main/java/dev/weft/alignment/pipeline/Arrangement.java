package dev.weft.alignment.pipeline;

import dev.weft.alignment.corpus.Corpus;
import dev.weft.alignment.corpus.Sentence;
import dev.weft.alignment.hmm.HmmAligner;
import dev.weft.alignment.hmm.Posteriors;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.redundancy.RedundantWords;
import dev.weft.alignment.syntax.EnglishTagger;
import dev.weft.alignment.syntax.Tree;
import dev.weft.alignment.syntax.VerbFinalOrder;
import dev.weft.alignment.text.Languages;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The words of a pair that a variant sees, and their order, as their original positions. */
final class Arrangement {
  final int[] source;
  final int[] target;

  private Arrangement(int[] source, int[] target) {
    this.source = source;
    this.target = target;
  }

  static Arrangement verbFinal(
      Sentence source, Sentence target, @Nullable Tree tree, Languages languages) {
    Sentence english = languages.treeIsOnTarget() ? target : source;
    int[] order =
        tree != null ? VerbFinalOrder.of(tree) : VerbFinalOrder.ofTags(EnglishTagger.tag(english));
    return languages.treeIsOnTarget()
        ? new Arrangement(all(source), order)
        : new Arrangement(order, all(target));
  }

  static Arrangement without(RedundantWords redundant, Sentence source, Sentence target) {
    return new Arrangement(redundant.kept(source, target), all(target));
  }

  private static int[] all(Sentence sentence) {
    return IntStream.range(0, sentence.length()).toArray();
  }

  /** Aligns the arranged words and maps the result back to the original positions. */
  Posteriors align(HmmAligner aligner, Sentence from, Sentence to) {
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
