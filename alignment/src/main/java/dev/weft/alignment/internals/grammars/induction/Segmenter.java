package dev.weft.alignment.internals.grammars.induction;

import dev.weft.alignment.parallel.Workers;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * One iteration of algorithm 1 of Saers and Wu (2013): cut off the biaffixes that save the most
 * bits.
 */
final class Segmenter {
  /** A piece is one long: the low bits of its key, then its number among all pieces. */
  private static final int NUMBER_BITS = 26;

  /** The most pieces that a corpus may have. */
  static final int MAX_PIECES = 40_000_000;

  private final SegmentedGrammar grammar;
  private final List<SegmentedGrammar.Entry> entries;
  private final int[] firstPiece;
  private final long[] pieces;
  private final LongSet freeKeys = new LongOpenHashSet();

  private Segmenter(SegmentedGrammar grammar, Workers workers) {
    this.grammar = grammar;
    entries =
        grammar.entries().stream().filter(entry -> Biaffixes.count(entry.phrase) > 0).toList();
    firstPiece = new int[entries.size() + 1];
    for (int e = 0; e < entries.size(); e++) {
      firstPiece[e + 1] = firstPiece[e] + Biaffixes.count(entries.get(e).phrase);
    }
    pieces = new long[firstPiece[entries.size()]];
    workers.map(
        entries.size(),
        e -> {
          for (int at = firstPiece[e]; at < firstPiece[e + 1]; at++) {
            pieces[at] = (entries.get(e).pieces().key(at - firstPiece[e]) << NUMBER_BITS) | at;
          }
          return e;
        });
    LongArrays.parallelRadixSort(pieces);
    grammar.freeKeys().forEach(key -> freeKeys.add((key << NUMBER_BITS) >>> NUMBER_BITS));
  }

  /** Returns the bits saved. */
  static double iterate(SegmentedGrammar grammar, Workers workers) {
    Segmenter segmenter = new Segmenter(grammar, workers);
    int tasks = 256;
    List<Candidate> candidates =
        workers
            .map(
                tasks,
                task ->
                    segmenter.promising(
                        segmenter.groupAt(task, tasks), segmenter.groupAt(task + 1, tasks)))
            .stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingDouble(Candidate::delta))
            .toList();
    double saved = 0;
    for (Candidate candidate : candidates) {
      // Earlier cuts have used up some of its rules and changed the counts.
      List<SegmentedGrammar.Cut> cuts = segmenter.cuts(candidate.start(), candidate.end());
      double delta = cuts.isEmpty() ? 0 : grammar.delta(cuts);
      if (delta < 0) {
        grammar.apply(cuts);
        saved -= delta;
      }
    }
    return saved;
  }

  /** The first start of a group of equal biaffixes from this share of the pieces on. */
  private int groupAt(int share, int of) {
    int at = (int) ((long) pieces.length * share / of);
    while (at > 0 && at < pieces.length && sameBiaffix(at - 1, at)) {
      at++;
    }
    return at;
  }

  private boolean sameBiaffix(int a, int b) {
    return pieces[a] >>> NUMBER_BITS == pieces[b] >>> NUMBER_BITS;
  }

  private List<Candidate> promising(int from, int to) {
    List<Candidate> found = new ArrayList<>();
    for (int start = from, end = from; start < to; start = end) {
      while (end < to && sameBiaffix(start, end)) {
        end++;
      }
      // A biaffix of one rule that is not free can only add bits, unless the rest is: its own group
      // then.
      if (end - start > 1 || freeKeys.contains(pieces[start] >>> NUMBER_BITS)) {
        double delta = grammar.delta(cuts(start, end));
        if (delta < 0) {
          found.add(new Candidate(start, end, delta));
        }
      }
    }
    return found;
  }

  /** One cut for each rule of a group that is still whole. */
  private List<SegmentedGrammar.Cut> cuts(int start, int end) {
    List<SegmentedGrammar.Cut> cuts = new ArrayList<>();
    int previous = -1;
    for (int at = start; at < end; at++) {
      int number = (int) pieces[at] & ((1 << NUMBER_BITS) - 1);
      int found = Arrays.binarySearch(firstPiece, number);
      int e = found >= 0 ? found : -found - 2;
      if (e != previous && entries.get(e).count > 0) {
        cuts.add(new SegmentedGrammar.Cut(entries.get(e), number - firstPiece[e]));
      }
      previous = e;
    }
    return cuts;
  }

  private record Candidate(int start, int end, double delta) {}
}
