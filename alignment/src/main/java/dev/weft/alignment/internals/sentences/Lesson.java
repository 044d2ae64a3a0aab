package dev.weft.alignment.internals.sentences;

import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.corpus.Side;
import dev.weft.alignment.internals.groundwork.counts.SparseRows;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.groundwork.views.View;
import dev.weft.alignment.internals.hmm.Contributions;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.hmm.HmmTrainer;
import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.parallel.Workers;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A first pass that has learnt from the beads of one round. It remembers what each sentence taught
 * it, as a bead that vouched for itself would never be corrected.
 */
final class Lesson {

  /** The probability of a bead that it learns from. */
  private static final float LEAST = 0.5f;

  /** Those of the preset fast. The four of the default gained next to nothing. */
  private static final List<View> VIEWS = List.of(new View.Prefix(6, 3), new View.Prefix(3, 3));

  /** The tokens of both sides that it learns from, at most. */
  private static final int MAX_TOKENS = 600_000;

  private static final int ROUGH_TOKENS = 50_000;

  /** The tokens on a side of a bead that it learns from. */
  private static final int MAX_LENGTH = 150;

  final Knowledge knowledge;
  private final Corpus corpus;
  private final Contributions contributions;

  /** By side and sentence: the pair of the corpus that holds it or its twin, or -1. */
  private final int[][] pairs;

  /** A rough one has less text, and one pass of the HMM. Empty if no bead is likely enough. */
  static Optional<Lesson> from(
      List<Half> halves, List<Bead> beads, boolean isRough, Workers workers) {
    int[][] pairs = new int[2][];
    List<Bead> chosen = choose(halves, beads, pairs, isRough ? ROUGH_TOKENS : MAX_TOKENS);
    return chosen.isEmpty()
        ? Optional.empty()
        : Optional.of(new Lesson(halves, chosen, pairs, isRough ? 1 : 2, workers));
  }

  private Lesson(List<Half> halves, List<Bead> chosen, int[][] pairs, int passes, Workers workers) {
    this.pairs = pairs;
    corpus = new Corpus(side(halves, chosen, Bead.SOURCE), side(halves, chosen, Bead.TARGET));
    Workers quiet = new Workers(workers.threads(), Progress.SILENT);
    HmmTrainer trainer =
        new HmmTrainer(
                "",
                HmmAligner.blank(VIEWS, VIEWS, Settings.FOR_NEW_MODELS),
                SparseRows.sum(corpus.source().lexicon().size(), 0, quiet, none -> {}),
                corpus,
                quiet)
            .startFromText()
            .trainWithoutJumps()
            .train(passes);
    contributions = trainer.contributions();
    knowledge = Knowledge.of(Lexicons.of(corpus), trainer.aligner(), quiet);
  }

  /** The likely beads, each text once; of too many, those whose hash is low. */
  private static List<Bead> choose(List<Half> halves, List<Bead> beads, int[][] pairs, int most) {
    for (int side = 0; side < 2; side++) {
      pairs[side] = new int[halves.get(side).sentences.size()];
      Arrays.fill(pairs[side], -1);
    }
    double share = (double) most / (halves.get(0).words.tokens() + halves.get(1).words.tokens());
    Long2IntOpenHashMap known = new Long2IntOpenHashMap();
    List<Bead> chosen = new ArrayList<>();
    for (Bead bead : beads) {
      long hash = 0;
      boolean fits = bead.probability() >= LEAST;
      for (int side = 0; side < 2; side++) {
        Side words = halves.get(side).words;
        int from = words.start(bead.first(side));
        int to = words.start(bead.end(side));
        fits &= to > from && to - from <= MAX_LENGTH;
        for (int token = from; token < to; token++) {
          hash = HashCommon.mix(hash * 31 + words.id(token) + 1);
        }
      }
      if (fits && (hash >>> 1) < share * Long.MAX_VALUE) {
        int pair = known.computeIfAbsent(hash, unseen -> chosen.size());
        if (pair == chosen.size()) {
          chosen.add(bead);
        }
        for (int side = 0; side < 2; side++) {
          Arrays.fill(pairs[side], bead.first(side), bead.end(side), pair);
        }
      }
    }
    return chosen;
  }

  private static Side side(List<Half> halves, List<Bead> beads, int side) {
    return halves
        .get(side)
        .words
        .joined(
            beads.stream().mapToInt(bead -> bead.first(side)).toArray(),
            beads.stream().mapToInt(bead -> bead.end(side)).toArray());
  }

  /** Gives the counts that a sentence has added, with the word of its side first. */
  void giveLinks(int side, int sentence, SparseRows.Cells cells) {
    if (pairs[side][sentence] >= 0) {
      contributions.giveByWord(
          pairs[side][sentence],
          corpus,
          side == Bead.SOURCE
              ? cells
              : (source, target, count) -> cells.add(target, source, count));
    }
  }

  /** The words of that side that were counted with them. */
  int[] words(int side, int sentence) {
    int pair = pairs[side][sentence];
    Side text = side == Bead.SOURCE ? corpus.source() : corpus.target();
    int[] ids = new int[pair < 0 ? 0 : text.length(pair)];
    Arrays.setAll(ids, at -> text.id(text.start(pair) + at));
    return ids;
  }
}
