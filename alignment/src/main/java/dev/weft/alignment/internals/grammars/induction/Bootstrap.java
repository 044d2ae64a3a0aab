package dev.weft.alignment.internals.grammars.induction;

import dev.weft.alignment.internals.grammars.Biphrase;
import dev.weft.alignment.internals.grammars.Grammar;
import dev.weft.alignment.parallel.Workers;
import it.unimi.dsi.fastutil.objects.Object2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2DoubleMap;
import java.util.List;

/**
 * The first stage of Saers and Wu (2013): a large set of short rules, with or without categories.
 */
final class Bootstrap {
  private static final int FIRST_PASSES = 6;
  private static final int CHUNK_PASSES = 2;
  private static final int SPLIT_PASSES = 8;
  private static final int SPLITS = 2;
  private static final double MIN_CHUNK_PROBABILITY = 0.1;

  /** A chunk of one pair alone would only memorise it. */
  private static final double MIN_CHUNK_COUNT = 3;

  private final List<Biphrase> pairs;
  private final Workers workers;

  Bootstrap(List<Biphrase> pairs, Workers workers) {
    this.pairs = pairs;
    this.workers = workers;
  }

  Grammar run(boolean withCategories) {
    FiniteStateGrammar words =
        train("finite-state grammar", FiniteStateGrammar.initial(pairs), 1, FIRST_PASSES);
    FiniteStateGrammar grammar = train("chunks", words.withChunks(chunks(words)), 2, CHUNK_PASSES);
    for (int split = 1; withCategories && split <= SPLITS; split++) {
      grammar = train("split " + split, grammar.split(split), 2, SPLIT_PASSES);
    }
    return grammar.toInversionGrammar();
  }

  private FiniteStateGrammar train(String name, FiniteStateGrammar start, int longest, int passes) {
    FiniteStateGrammar trained = start;
    for (int pass = 1; pass <= passes; pass++) {
      FiniteStateGrammar grammar = trained;
      double[] probabilities = grammar.probabilities();
      List<FixedPointCounts> counts =
          workers.accumulate(
              name + ": pass " + pass + "/" + passes,
              pairs.size(),
              () -> new FixedPointCounts(grammar.size()),
              (own, n) ->
                  new MonotoneLattice(grammar, probabilities, pairs.get(n), longest).count(own));
      trained = grammar.reestimated(FixedPointCounts.sum(counts));
    }
    return trained;
  }

  private Object2DoubleMap<Biphrase> chunks(FiniteStateGrammar grammar) {
    double[] probabilities = grammar.probabilities();
    Object2DoubleLinkedOpenHashMap<Biphrase> chunks = new Object2DoubleLinkedOpenHashMap<>();
    workers
        .mapBlocks(
            "chunking",
            pairs.size(),
            () -> new FixedPointCounts(grammar.size()),
            (unused, start, end) -> {
              Object2DoubleLinkedOpenHashMap<Biphrase> found =
                  new Object2DoubleLinkedOpenHashMap<>();
              for (Biphrase pair : pairs.subList(start, end)) {
                MonotoneLattice lattice = new MonotoneLattice(grammar, probabilities, pair, 1);
                lattice.count(unused);
                lattice.chunks(MIN_CHUNK_PROBABILITY, found::addTo);
              }
              return found;
            })
        .forEach(
            block ->
                block
                    .object2DoubleEntrySet()
                    .forEach(chunk -> chunks.addTo(chunk.getKey(), chunk.getDoubleValue())));
    chunks.object2DoubleEntrySet().removeIf(chunk -> chunk.getDoubleValue() < MIN_CHUNK_COUNT);
    return chunks;
  }
}
