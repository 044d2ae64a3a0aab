package dev.weft.alignment.internals.labels;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.StopWords;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.spelling.Spelling;
import dev.weft.alignment.internals.hmm.Posteriors;
import dev.weft.alignment.internals.stages.Draft;
import dev.weft.alignment.spans.SpanPair;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokens;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What an aligned pair says about its atoms. */
final class Grounds {
  /** A word is parted as its counterpart is only if they are linked this firmly. */
  private static final float FIRM = 0.3f;

  private static final int MIN_SHARED_LETTERS = 4;
  private static final int MAX_WORD_CHARS = 1000;

  final float[] weights;
  final Atoms source;
  final Atoms target;
  final Masses votes;
  final Masses forward;
  final Masses backward;
  final Masses spelling;

  /** For each gap of the target, the translation span that it would cut, if any. */
  private final @Nullable SpanPair[] cutSpans;

  /** What a pair may take whatever its tokens are: cells of the grids, and places of labels. */
  private static final long FREE_WORK = 1_200_000;

  /** An atom takes the memory of about so many cells. */
  private static final int CELLS_PER_ATOM = 32;

  /**
   * Null if the work would be out of proportion to that of aligning the pair.
   *
   * @param cuts the offsets of the source, in chars, at which labels begin and end
   */
  static @Nullable Grounds withinBudget(Draft draft, BitSet cuts, int labels, boolean coarse) {
    Languages languages = draft.poll().languages();
    Sentence sourceWords = draft.poll().source();
    Sentence targetWords = draft.poll().target();
    StopWords sourceStops = new StopWords(languages.source(), draft.model().words().source());
    StopWords targetStops = new StopWords(languages.target(), draft.model().words().target());
    Grid beliefs = draft.beliefs();
    Atoms source =
        new Atoms(
            draft.pair().source(), i -> sourceStops.contains(sourceWords.word(i)), cuts, coarse);
    Atoms target =
        new Atoms(
            draft.pair().target(),
            j -> targetStops.contains(targetWords.word(j)),
            likeCuts(source, draft, beliefs),
            coarse);
    long cells = (long) (source.size() + CELLS_PER_ATOM) * (target.size() + CELLS_PER_ATOM);
    return cells <= maxCells(sourceWords.length(), targetWords.length())
            && (long) labels * target.size() <= FREE_WORK
        ? new Grounds(draft, beliefs, source, target)
        : null;
  }

  /** Eight grids, and each label's places. A side has no more atoms than chars. */
  static long heapBytes(Tokens source, Tokens target, int labels) {
    long cells =
        (long) (source.text().length() + CELLS_PER_ATOM)
            * (target.text().length() + CELLS_PER_ATOM);
    return 8L * Float.BYTES * Math.min(cells, maxCells(source.size(), target.size()))
        + 32 * Math.min(FREE_WORK, (long) labels * target.text().length());
  }

  private static long maxCells(int sourceTokens, int targetTokens) {
    return FREE_WORK + 2L * sourceTokens * targetTokens;
  }

  private Grounds(Draft draft, Grid beliefs, Atoms source, Atoms target) {
    weights = Cues.weights(draft.poll().settings());
    this.source = source;
    this.target = target;
    Sentence sourceWords = draft.poll().source();
    Sentence targetWords = draft.poll().target();
    Grid votes = new Grid(source.size(), target.size());
    Grid forward = new Grid(source.size(), target.size());
    Grid backward = new Grid(source.size(), target.size());
    Grid spelling = new Grid(source.size(), target.size());
    Posteriors posteriors = draft.evidence().posteriors();
    Spelling.Matcher matcher = new Spelling.Matcher();
    for (int i = 0; i < source.size(); i++) {
      Atom from = source.get(i);
      matcher.reset(sourceWords.word(from.token()).spelling());
      for (int j = 0; j < target.size(); j++) {
        Atom to = target.get(j);
        if (shareLinks(from, to)) {
          votes.add(i, j, beliefs.get(from.token(), to.token()));
          forward.add(i, j, posteriors.forward(from.token(), to.token()));
          backward.add(i, j, posteriors.backward(from.token(), to.token()));
          spelling.add(
              i,
              j,
              from.isPunctuation()
                  ? 0
                  : matcher.similarity(targetWords.word(to.token()).spelling()));
        }
      }
    }
    this.votes = new Masses(votes);
    this.forward = new Masses(forward);
    this.backward = new Masses(backward);
    this.spelling = new Masses(spelling);
    cutSpans = new SpanPair[target.size() + 1];
    for (SpanPair span : draft.spans()) {
      for (int gap = 1; gap < target.size(); gap++) {
        if (target.get(gap - 1).token() >= span.targetStart()
            && target.get(gap).token() < span.targetEnd()) {
          cutSpans[gap] = span;
        }
      }
    }
  }

  private static boolean shareLinks(Atom from, Atom to) {
    if (from.part() == Atom.AFFIX || to.part() == Atom.AFFIX) {
      return from.reads(to);
    }
    return from.part() == Atom.WHOLE || to.part() == Atom.WHOLE || from.part() == to.part();
  }

  /**
   * Where labels cut a source word, the same place in its counterpart, if that is spelt alike on
   * one side of it.
   */
  private static BitSet likeCuts(Atoms source, Draft draft, Grid beliefs) {
    BitSet cuts = new BitSet();
    Tokens from = draft.pair().source();
    Tokens to = draft.pair().target();
    for (Atom atom : source.all) {
      if (atom.part() > 0 && from.get(atom.token()).length() <= MAX_WORD_CHARS) {
        int j =
            IntStream.range(0, to.size())
                .boxed()
                .max(Comparator.comparing(k -> beliefs.get(atom.token(), k)))
                .orElseThrow();
        int cut =
            likeCut(from.get(atom.token()), atom.start() - from.start(atom.token()), to.get(j));
        if (cut > 0 && to.start(j) >= 0 && beliefs.get(atom.token(), j) >= FIRM) {
          cuts.set(to.start(j) + cut);
        }
      }
    }
    return cuts;
  }

  private static int likeCut(String word, int cut, String other) {
    int tail = word.length() - cut;
    if (word.equalsIgnoreCase(other)
        || (tells(word.substring(0, cut)) && other.regionMatches(true, 0, word, 0, cut))) {
      return cut;
    }
    return tells(word.substring(cut))
            && other.regionMatches(true, other.length() - tail, word, cut, tail)
        ? other.length() - tail
        : 0;
  }

  private static boolean tells(String part) {
    return part.length() >= MIN_SHARED_LETTERS || part.chars().anyMatch(Character::isDigit);
  }

  /** Whether a gap of the target lies in a translation span that a gap of the source does not. */
  boolean cutsASpan(int sourceGap, int targetGap) {
    SpanPair span = cutSpans[targetGap];
    return span != null
        && (sourceGap == 0
            || sourceGap == source.size()
            || source.get(sourceGap - 1).token() < span.sourceStart()
            || source.get(sourceGap).token() >= span.sourceEnd());
  }
}
