package dev.weft.alignment.internals.labels;

import dev.weft.alignment.internals.groundwork.counts.Logistic;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The gaps of the target that could answer one gap of the source. */
final class GapCues extends Cues {
  private final Grounds grounds;
  private final Atoms source;
  private final Atoms target;
  private final int gap;
  private final boolean touchesLeft;
  private final boolean touchesRight;

  /** The label lies in that gap, between these offsets in chars. */
  GapCues(Grounds grounds, int gap, int start, int end) {
    this.grounds = grounds;
    this.gap = gap;
    source = grounds.source;
    target = grounds.target;
    touchesLeft = start <= source.left(gap);
    touchesRight = end >= source.right(gap);
  }

  @Override
  List<Candidate> candidates() {
    float[] crossing = new float[target.size() + 1];
    for (int j = 0; j < target.size(); j++) {
      crossing[j + 1] =
          crossing[j] + grounds.votes.outside(0, gap, j) - grounds.votes.inside(0, gap, j);
    }
    float fewest = Float.MAX_VALUE;
    for (float links : crossing) {
      fewest = Math.min(fewest, links);
    }
    List<Candidate> candidates = new ArrayList<>();
    for (int at = 0; at <= target.size(); at++) {
      Candidate one = new Candidate(at, at);
      set(one.features, "gap.crossing", Logistic.roughLog(1 + crossing[at] - fewest));
      describe(at, one.features);
      candidates.add(one);
    }
    return candidates;
  }

  private void describe(int at, float[] x) {
    set(
        x,
        touchesLeft ? "gap.touching.left" : "gap.apart.left",
        grounds.votes.get(gap - 1, at - 1));
    set(x, touchesRight ? "gap.touching.right" : "gap.apart.right", grounds.votes.get(gap, at));
    set(x, "gap.overshot", grounds.votes.get(gap - 1, at) + grounds.votes.get(gap, at - 1));
    set(x, "gap.distance", Math.abs((double) at / target.size() - (double) gap / source.size()));
    set(x, "gap.word.cut", target.isInAWord(at) && !source.isInAWord(gap));
    set(x, "gap.span.cut", grounds.cutsASpan(gap, at));
    set(x, "gap.outermost", at == 0 || at == target.size());
    set(x, "gap.spaces", isSpaced(source, gap) == isSpaced(target, at));
    set(x, "gap.hole", isAHole(source, gap) && isAHole(target, at));
    compare(source.find(gap - 1), target.find(at - 1), x);
    compare(source.find(gap), target.find(at), x);
    set(
        x,
        "gap.function",
        at > 0
            && target.get(at - 1).isFunction()
            && (gap == 0 || !source.get(gap - 1).isFunction()));
  }

  private static void compare(@Nullable Atom own, @Nullable Atom atom, float[] x) {
    if (own != null && atom != null) {
      set(x, "gap.same", own.reads(atom));
      set(
          x,
          own.isPunctuation() ? "gap.punctuation.lost" : "gap.punctuation.new",
          own.isPunctuation() != atom.isPunctuation());
    }
  }

  private static boolean isSpaced(Atoms side, int gap) {
    return side.right(gap) > side.left(gap);
  }

  /** Whether the spaces look as if a word had been taken out. */
  private static boolean isAHole(Atoms side, int gap) {
    return side.right(gap) - side.left(gap)
        > (gap == 0 || gap == side.size() || side.get(gap).text().matches("[.,!?]") ? 0 : 1);
  }
}
