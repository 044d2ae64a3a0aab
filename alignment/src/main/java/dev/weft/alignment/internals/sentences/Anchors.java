package dev.weft.alignment.internals.sentences;

import dev.weft.alignment.internals.groundwork.corpus.Side;
import dev.weft.alignment.internals.groundwork.counts.Logistic;
import dev.weft.alignment.parallel.Workers;
import it.unimi.dsi.fastutil.ints.Int2FloatMap;
import it.unimi.dsi.fastutil.ints.Int2FloatOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Finds where two long lists of sentences surely meet, however far from their diagonal. Some source
 * sentences look up the partners of their rare words in an index of the target. The best chain of
 * those guesses is taken, and of it the runs that keep one direction.
 */
final class Anchors {
  /** A search finds its own way through shorter lists. */
  private static final int LEAST_SENTENCES = 50;

  /** Each so many source sentences, one is looked up. */
  private static final int STRIDE = 2;

  /** A key in more sentences than this is no guide. */
  private static final int MAX_PLACES = 40;

  private static final int MAX_GUESSES = 12;
  private static final int RUN = 4;

  private Anchors() {}

  static Corridor corridor(
      LexicalWitness witness,
      List<Lens> lenses,
      Side text,
      int[] sources,
      int[] targets,
      Workers workers) {
    if (Math.min(sources.length, targets.length) < LEAST_SENTENCES
        && Math.max(sources.length, targets.length) < 2 * LEAST_SENTENCES) {
      return new Corridor(sources.length, targets.length, List.of());
    }
    Int2ObjectMap<IntList> index = index(lenses, text, targets);
    List<Bead> guesses =
        workers
            .map(
                (sources.length + STRIDE - 1) / STRIDE,
                n ->
                    guesses(
                        witness.clues(Bead.SOURCE, sources[n * STRIDE]),
                        index,
                        n * STRIDE,
                        targets.length))
            .stream()
            .flatMap(List::stream)
            .toList();
    return new Corridor(
        sources.length, targets.length, inRuns(Chain.best(guesses, Bead::probability)));
  }

  private static Int2ObjectMap<IntList> index(List<Lens> lenses, Side text, int[] targets) {
    Int2ObjectMap<IntList> index = new Int2ObjectOpenHashMap<>();
    for (int j = 0; j < targets.length; j++) {
      for (int token = text.start(targets[j]); token < text.start(targets[j] + 1); token++) {
        for (int v = 0; v < lenses.size(); v++) {
          int code = Clues.code(v, lenses.get(v).keys()[Bead.TARGET][text.id(token)]);
          IntList places = index.computeIfAbsent(code, unseen -> new IntArrayList(2));
          if (places.isEmpty()
              || (places.size() <= MAX_PLACES && places.getInt(places.size() - 1) != j)) {
            places.add(j);
          }
        }
      }
    }
    return index;
  }

  private static List<Bead> guesses(Clues clues, Int2ObjectMap<IntList> index, int i, int targets) {
    Int2FloatOpenHashMap votes = new Int2FloatOpenHashMap();
    for (Int2IntMap.Entry wanted : clues.last.int2IntEntrySet()) {
      IntList places = index.get(wanted.getIntKey());
      float weight = Math.min(1, clues.weights[wanted.getIntValue() - 1]);
      if (places != null && places.size() <= MAX_PLACES && weight > 0.1f) {
        float vote = weight * Logistic.roughLog((float) targets / places.size());
        places.forEach(j -> votes.addTo(j, vote));
      }
    }
    float most = (float) votes.values().doubleStream().max().orElse(0);
    return votes.int2FloatEntrySet().stream()
        .filter(vote -> vote.getFloatValue() > Math.max(2, 0.8f * most))
        .sorted(Comparator.comparingInt(Int2FloatMap.Entry::getIntKey))
        .limit(MAX_GUESSES)
        .map(vote -> new Bead(i, 1, vote.getIntKey(), 1, Math.min(1, most / 10)))
        .toList();
  }

  /** Chance makes chains too, but their steps are long and go every way. */
  private static List<Bead> inRuns(List<Bead> chain) {
    List<Bead> kept = new ArrayList<>();
    for (int k = 1, run = 0; k < chain.size(); k++) {
      int across = chain.get(k).source() - chain.get(k - 1).source();
      int down = chain.get(k).target() - chain.get(k - 1).target();
      run = across <= 12 && Math.abs(across - down) <= 1 + across / 3 ? run + 1 : 0;
      if (run >= RUN) {
        kept.add(chain.get(k - RUN / 2));
      }
    }
    return kept;
  }
}
