package dev.weft.alignment.internals.labels;

import dev.weft.alignment.internals.groundwork.counts.Logistic;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The stretches of the target that could translate one stretch of the source. */
final class SpanCues extends Cues {
  /** So many starts and ends are tried. */
  private static final int EDGES = 14;

  /** A stretch of more atoms is a clause rather than a name. */
  private static final int LONG = 5;

  private final Grounds grounds;
  private final Atoms source;
  private final Atoms target;
  private final int from;
  private final int to;

  /** For each target atom, how firmly it is linked into the source's stretch, and to the rest. */
  private final float[] inside;

  private final float[] outside;

  /** The texts of the atoms in the source's stretch. */
  private final Set<String> texts = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  /** For each gap, the summed features of the atoms before it. */
  private final float[][] before;

  SpanCues(Grounds grounds, int from, int to) {
    this.grounds = grounds;
    this.from = from;
    this.to = to;
    source = grounds.source;
    target = grounds.target;
    source.all.subList(from, to).forEach(atom -> texts.add(atom.text()));
    inside = new float[target.size()];
    outside = new float[target.size()];
    before = new float[target.size() + 1][];
    before[0] = new float[COUNT];
    for (int j = 0; j < target.size(); j++) {
      before[j + 1] = before[j].clone();
      describeAtom(j, before[j + 1]);
    }
  }

  private void describeAtom(int j, float[] x) {
    Atom atom = target.get(j);
    float[] votes = split(grounds.votes, j);
    float[] forward = split(grounds.forward, j);
    float[] backward = split(grounds.backward, j);
    float[] spelling = split(grounds.spelling, j);
    inside[j] = (votes[0] + forward[0] + backward[0]) / 3;
    outside[j] = (votes[1] + forward[1] + backward[1]) / 3;
    if (atom.isPunctuation()) {
      set(x, "punctuation", 1);
      set(x, "punctuation.inside", inside[j]);
      set(x, "punctuation.outside", outside[j]);
      set(
          x,
          "punctuation.new",
          !atom.isHyphen() && !atom.encloses() && !texts.contains(atom.text()));
    } else if (atom.isFunction()) {
      set(x, "function", 1);
      set(x, "function.inside", inside[j]);
      set(x, "function.outside", outside[j]);
    } else {
      set(x, "content", 1);
      set(x, "content.votes.inside", votes[0]);
      set(x, "content.votes.outside", votes[1]);
      set(x, "content.forward.inside", forward[0]);
      set(x, "content.forward.outside", forward[1]);
      set(x, "content.backward.inside", backward[0]);
      set(x, "content.backward.outside", backward[1]);
      set(x, "content.faint.inside", faint(inside[j]));
      set(x, "content.faint.outside", faint(outside[j]));
      set(x, "content.spelling.inside", spelling[0]);
      set(x, "content.spelling.outside", spelling[1]);
    }
  }

  /** A target atom's cells within the stretch and without, each summed up to 1. */
  private float[] split(Masses links, int j) {
    return new float[] {
      Math.min(1, links.inside(from, to, j)), Math.min(1, links.outside(from, to, j))
    };
  }

  @Override
  List<Candidate> candidates() {
    List<Integer> ends = likelyEdges(-1);
    List<float[]> endings = ends.stream().map(last -> describeEdge(to - 1, last, -1)).toList();
    List<Candidate> candidates = new ArrayList<>();
    Whole whole = new Whole();
    for (int first : likelyEdges(1)) {
      float[] beginning = describeEdge(from, first, 1);
      for (int k = 0; k < ends.size(); k++) {
        if (ends.get(k) >= first) {
          Candidate one = new Candidate(first, ends.get(k) + 1);
          float[] ending = endings.get(k);
          for (int f = 0; f < ending.length; f++) {
            one.features[f] = before[one.end][f] - before[first][f] + beginning[f] + ending[f];
          }
          whole.describe(one);
          candidates.add(one);
        }
      }
    }
    return candidates;
  }

  /**
   * The atoms from which the best stretches run inwards: rightwards for 1, leftwards for -1. The
   * outermost is always one.
   */
  private List<Integer> likelyEdges(int inwards) {
    double[] best = new double[target.size()];
    double run = 0;
    int outermost = inwards > 0 ? 0 : target.size() - 1;
    for (int j = target.size() - 1 - outermost; j >= 0 && j < target.size(); j -= inwards) {
      run = Math.max(0, run) + inside[j] + faint(inside[j]) - 0.5 * outside[j] - 0.1;
      best[j] = run + faint(inside[j]);
    }
    // A word that nothing is linked to may well belong with its neighbour.
    double[] near =
        IntStream.range(0, best.length)
            .mapToDouble(
                j ->
                    Math.max(
                        best[j], best[Math.max(0, Math.min(best.length - 1, j - inwards))] - 0.5))
            .toArray();
    near[outermost] = Double.MAX_VALUE;
    return IntStream.range(0, near.length)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -near[j]))
        .limit(EDGES)
        .sorted()
        .toList();
  }

  /** Compares the outermost atoms of the two stretches, and their neighbours. */
  private float[] describeEdge(int i, int j, int inwards) {
    float[] x = new float[COUNT];
    Atom own = source.get(i);
    Atom atom = target.get(j);
    int gap = inwards > 0 ? j : j + 1;
    int sourceGap = inwards > 0 ? i : i + 1;
    set(x, "edge.inside", atom.isPunctuation() ? 0 : inside[j]);
    set(x, "edge.faint", atom.isPunctuation() ? 0 : faint(inside[j]));
    set(x, "edge.outside", outside[j]);
    set(x, "edge.linked", grounds.votes.get(i, j));
    set(x, "edge.same", own.reads(atom));
    set(x, "edge.loose.capital", atom.isCapital() && j > 0 ? 1 - inside[j] : 0);
    set(x, "edge.neighbour", Math.max(grounds.votes.get(from - 1, j), grounds.votes.get(to, j)));
    set(
        x,
        inwards > 0 ? "start.function.new" : "end.function.new",
        atom.isFunction() && !own.isFunction());
    set(x, "edge.function.long", atom.isFunction() && !own.isFunction() && to - from > LONG);
    set(
        x,
        inwards > 0 ? "start.function.lost" : "end.function.lost",
        own.isFunction() && !atom.isFunction());
    set(
        x,
        "edge.punctuation.new",
        atom.isPunctuation() && !atom.encloses() && !own.isPunctuation());
    set(x, "edge.bracket.new", atom.encloses() && !own.isPunctuation());
    set(x, "edge.punctuation.lost", own.isPunctuation() && !atom.isPunctuation());
    set(x, "edge.word.cut", target.isInAWord(gap) && !source.isInAWord(sourceGap));
    set(x, "edge.word.uncut", !target.isInAWord(gap) && source.isInAWord(sourceGap));
    set(x, "edge.span.cut", grounds.cutsASpan(sourceGap, gap));
    set(
        x,
        inwards > 0 ? "start.capital.kept" : "end.capital.kept",
        own.isCapital() && atom.isCapital());
    set(
        x,
        inwards > 0 ? "start.capital.lost" : "end.capital.lost",
        own.isCapital() && atom.isLowerCase());
    set(x, "edge.capital.new", own.isLowerCase() && atom.isCapital() && j > 0);
    Atom ownNext = source.find(i - inwards);
    Atom next = target.find(j - inwards);
    set(
        x,
        "next.stop.kept",
        (ownNext == null || ownNext.isAStop())
            && (next == null || next.isAStop())
            && to - from > LONG);
    if (next == null) {
      set(x, ownNext == null ? "next.none.kept" : "next.none.new", true);
      return x;
    }
    float loose = Math.max(0, 1 - inside[j - inwards] - outside[j - inwards]);
    boolean ownStops = ownNext == null || ownNext.isPunctuation();
    set(x, "next.none.lost", ownNext == null);
    set(
        x,
        "next.neighbour",
        Math.max(grounds.votes.get(from - 1, j - inwards), grounds.votes.get(to, j - inwards)));
    set(x, "next.linked", grounds.votes.get(i - inwards, j - inwards));
    set(x, "next.same", ownNext != null && ownNext.reads(next));
    set(x, "next.content.inside", next.isContent() ? inside[j - inwards] : 0);
    set(x, "next.content.loose", next.isContent() ? loose : 0);
    set(x, inwards > 0 ? "before.function" : "after.function", next.isFunction());
    set(
        x,
        ownStops ? "next.punctuation.kept" : "next.punctuation.new",
        next.isPunctuation() && !next.isHyphen());
    set(x, "next.bracket.new", next.encloses() && !ownStops);
    set(x, "next.content.kept", next.isContent() && ownNext != null && ownNext.isContent());
    set(
        x,
        "next.capital.new",
        next.isCapital()
            && atom.isCapital()
            && j - inwards > 0
            && (ownNext == null || !ownNext.isCapital()));
    set(
        x,
        "next.script",
        !atom.isSpaced() && !atom.isPunctuation() && atom.script() == next.script());
    return x;
  }

  /** Compares the two stretches as wholes. */
  private final class Whole {
    private final String text = source.text.substring(source.right(from), source.left(to));
    private final double expectedLength =
        text.length() * (target.text.length() + 20.0) / (source.text.length() + 20.0);
    private final int depth = source.all.subList(from, to).stream().mapToInt(Atom::depth).sum();
    private final long quotes = source.all.subList(from, to).stream().filter(Atom::isQuote).count();
    private final long stops = source.all.subList(from, to).stream().filter(Atom::isAStop).count();
    private final long contentWords =
        source.all.subList(from, to).stream().filter(Atom::isContent).count();

    /**
     * For each gap, of the atoms before it: the open brackets, the quotes, the stops, the content
     * words, and their share of the stretch's links.
     */
    private final int[] depths = new int[target.size() + 1];

    private final int[] quotesBefore = depths.clone();
    private final int[] stopsBefore = depths.clone();
    private final int[] contentBefore = depths.clone();
    private final float[] linksBefore = new float[target.size() + 1];

    Whole() {
      for (int j = 0; j < target.size(); j++) {
        Atom atom = target.get(j);
        depths[j + 1] = depths[j] + atom.depth();
        quotesBefore[j + 1] = quotesBefore[j] + (atom.isQuote() ? 1 : 0);
        stopsBefore[j + 1] = stopsBefore[j] + (atom.isAStop() ? 1 : 0);
        contentBefore[j + 1] = contentBefore[j] + (atom.isContent() ? 1 : 0);
        linksBefore[j + 1] = linksBefore[j] + (atom.isContent() ? inside[j] : 0.2f * inside[j]);
      }
    }

    void describe(Candidate one) {
      float[] x = one.features;
      int length = target.left(one.end) - target.right(one.start);
      double ratio = Logistic.roughLog((float) ((length + 2) / (expectedLength + 2)));
      int content = contentBefore[one.end] - contentBefore[one.start];
      set(x, "length.longer", Math.max(0, ratio));
      set(x, "length.shorter", Math.max(0, -ratio));

      set(x, "words.more", Math.sqrt((double) Math.max(0, content - contentWords)));
      set(x, "words.fewer", Math.sqrt((double) Math.max(0, contentWords - content)));
      set(x, "words.none", content == 0 && contentWords > 0);
      set(x, "words.one", one.end - one.start == 1 && to - from == 1);
      set(
          x,
          "links.share",
          (linksBefore[one.end] - linksBefore[one.start]) / (linksBefore[target.size()] + 0.05));
      set(x, "links.faint", faint((linksBefore[one.end] - linksBefore[one.start]) / (to - from)));
      set(
          x,
          "text.same",
          length == text.length()
              && target.text.regionMatches(true, target.right(one.start), text, 0, length));
      set(
          x,
          "brackets.open",
          depths[one.end] - depths[one.start] != depth
              || (quotesBefore[one.end] - quotesBefore[one.start] + quotes) % 2 != 0);
      set(
          x,
          "brackets.around",
          isEnclosed(target, one.start, one.end) && !isEnclosed(source, from - 1, to + 1));
      set(x, "stops.other", stopsBefore[one.end] - stopsBefore[one.start] != stops);
    }

    private static boolean isEnclosed(Atoms side, int start, int end) {
      return start >= 0
          && end <= side.size()
          && end - start > 2
          && side.get(start).encloses()
          && side.get(end - 1).encloses()
          && side.get(start).depth() >= 0
          && side.get(end - 1).depth() <= 0;
    }
  }
}
