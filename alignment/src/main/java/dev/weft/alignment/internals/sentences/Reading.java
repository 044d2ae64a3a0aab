package dev.weft.alignment.internals.sentences;

import dev.weft.alignment.documents.Group;
import dev.weft.alignment.internals.groundwork.counts.Logistic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The beads that one round finds in two documents. */
final class Reading {

  /** A group gains its probability, less a cost. A sentence with no partner counts half. */
  private static final float PAIR_COST = 0.3f;

  private static final float SINGLE_COST = 0.45f;

  /** Of the text of the shorter document, for it to be a translation. */
  private static final float LEAST_SHARE = 0.4f;

  /** So many sure pairs in a row are worth having, whatever else the documents hold. */
  private static final int ENOUGH_PAIRS = 15;

  private static final float SURE = 0.9f;

  private final List<Half> halves;
  private final int[] firsts;
  private final List<Bead> beads = new ArrayList<>();
  private final List<Bead> candidates = new ArrayList<>();

  // By side and sentence of the document: the probability that it has no partner, and whether a
  // bead has it.
  private final float[][] alone = new float[2][];
  private final boolean[][] taken = new boolean[2][];

  Reading(List<Half> halves, int document) {
    this.halves = halves;
    firsts = halves.stream().mapToInt(half -> half.first(document)).toArray();
    for (int side = 0; side < 2; side++) {
      alone[side] = new float[halves.get(side).first(document + 1) - firsts[side]];
      Arrays.fill(alone[side], 1);
      taken[side] = new boolean[alone[side].length];
    }
  }

  List<Bead> beads() {
    return beads;
  }

  /** All that had some probability, to learn the habits of the text from. */
  List<Bead> candidates() {
    return candidates;
  }

  /** The sentences that have text, and no partner so far. */
  int[] left(int side) {
    return IntStream.range(firsts[side], firsts[side] + taken[side].length)
        .filter(n -> !taken[side][n - firsts[side]] && length(side, n) > 0)
        .toArray();
  }

  private int length(int side, int sentence) {
    return halves.get(side).sentences.get(sentence).text().length();
  }

  /**
   * Takes the beads of a search with which most groups are expected to be right, and returns
   * whether there are any.
   */
  boolean take(List<Bead> found) {
    candidates.addAll(found);
    List<Bead> pairs = found.stream().filter(Bead::isPair).toList();
    float[][] paired = {new float[alone[0].length], new float[alone[1].length]};
    for (Bead bead : pairs) {
      forEachSentence(bead, (side, n) -> paired[side][n] += bead.probability());
    }
    List<Bead> chosen =
        Chain.best(
            pairs,
            bead -> {
              float[] gain = {bead.probability() - PAIR_COST};
              forEachSentence(
                  bead, (side, n) -> gain[0] -= (1 - paired[side][n] - SINGLE_COST) / 2);
              return gain[0];
            });
    for (int side = 0; side < 2; side++) {
      for (int n = 0; n < alone[side].length; n++) {
        alone[side][n] *= Math.max(0, 1 - paired[side][n]);
      }
    }
    chosen.forEach(bead -> forEachSentence(bead, (side, n) -> taken[side][n] = true));
    return beads.addAll(chosen);
  }

  private void forEachSentence(Bead bead, Action action) {
    for (int side = 0; side < 2; side++) {
      for (int n = bead.first(side); n < bead.end(side); n++) {
        action.on(side, n - firsts[side]);
      }
    }
  }

  /**
   * Unrelated pages still share a menu or a footer, and short sentences agree by chance. So it
   * takes a fair share of the text, or a long run.
   */
  void dropIfUnrelated() {
    if (Math.max(pairedShare(Bead.SOURCE), pairedShare(Bead.TARGET)) < LEAST_SHARE
        && longestRun() < ENOUGH_PAIRS) {
      beads.forEach(bead -> forEachSentence(bead, (side, n) -> taken[side][n] = false));
      beads.clear();
      for (float[] side : alone) {
        for (int n = 0; n < side.length; n++) {
          side[n] = Math.max(side[n], 0.5f);
        }
      }
    }
  }

  private double pairedShare(int side) {
    double all = 1 + length(side, firsts[side], firsts[side] + alone[side].length);
    return beads.stream()
            .mapToDouble(
                bead -> bead.probability() * length(side, bead.first(side), bead.end(side)))
            .sum()
        / all;
  }

  private int length(int side, int first, int end) {
    return IntStream.range(first, end).map(n -> length(side, n)).sum();
  }

  private int longestRun() {
    int longest = 0;
    for (int k = 1, run = 1; k < beads.size(); k++) {
      Bead bead = beads.get(k);
      boolean follows =
          bead.source() == beads.get(k - 1).end(Bead.SOURCE)
              && bead.target() == beads.get(k - 1).end(Bead.TARGET);
      run = follows && bead.probability() > SURE ? run + 1 : 1;
      longest = Math.max(longest, run);
    }
    return longest;
  }

  /** In the order of {@link dev.weft.alignment.documents.SentenceAlignment#groups}. */
  List<Group> groups() {
    List<Group> groups = new ArrayList<>();
    int next = 0;
    addSingles(Bead.TARGET, 0, groups);
    for (Bead bead : beads.stream().sorted(Comparator.comparingInt(Bead::source)).toList()) {
      addSingles(Bead.SOURCE, next, groups);
      groups.add(
          new Group(
              numbers(bead, Bead.SOURCE),
              numbers(bead, Bead.TARGET),
              calibrated(bead.probability(), bead.sources() + bead.targets())));
      addSingles(Bead.TARGET, bead.end(Bead.TARGET) - firsts[Bead.TARGET], groups);
      next = bead.end(Bead.SOURCE) - firsts[Bead.SOURCE];
    }
    addSingles(Bead.SOURCE, next, groups);
    return List.copyOf(groups);
  }

  private void addSingles(int side, int from, List<Group> groups) {
    for (int n = from; n < taken[side].length && !taken[side][n]; n++) {
      groups.add(
          side == Bead.SOURCE
              ? new Group(List.of(n), List.of(), calibrated(alone[side][n], 1))
              : new Group(List.of(), List.of(n), calibrated(alone[side][n], 1)));
    }
  }

  /** The search is surer than it should be, most of all of large groups. */
  private static float calibrated(float probability, int sentences) {
    return Logistic.sigmoid(
        0.23f + 0.7f * Logistic.logit(probability) - (sentences > 2 ? 0.52f : 0));
  }

  private List<Integer> numbers(Bead bead, int side) {
    return IntStream.range(bead.first(side), bead.end(side))
        .map(n -> n - firsts[side])
        .boxed()
        .toList();
  }

  private interface Action {
    void on(int side, int sentence);
  }
}
