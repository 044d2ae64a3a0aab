package dev.weft.alignment.internals.labels;

import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.util.ULocale;
import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Turns places between atoms into offsets. A label keeps its side of the spaces, and never parts a
 * character.
 */
final class Offsets {
  private final Atoms source;
  private final Atoms target;
  private final List<Anchor> anchors;
  private final List<Choice> places;
  private final List<List<Integer>> children;
  private final int[] starts;
  private final int[] ends;
  private int reached;

  private Offsets(
      Atoms source, Atoms target, Labels labels, List<Anchor> anchors, List<Choice> places) {
    this.source = source;
    this.target = target;
    this.anchors = anchors;
    this.places = places;
    children = labels.children();
    starts = IntStream.range(0, anchors.size()).map(k -> offset(k, true)).toArray();
    ends =
        IntStream.range(0, anchors.size())
            .map(k -> Math.max(starts[k], offset(k, false)))
            .toArray();
  }

  static List<Label> of(
      Atoms source, Atoms target, Labels labels, List<Anchor> anchors, List<Choice> places) {
    Offsets offsets = new Offsets(source, target, labels, anchors, places);
    offsets.order(Labels.OUTERMOST);
    IntUnaryOperator points = codePoints(target.text);
    return IntStream.range(0, anchors.size())
        .mapToObj(
            k ->
                new Label(
                    labels.all().get(k).name(),
                    points.applyAsInt(offsets.starts[k]),
                    points.applyAsInt(offsets.ends[k]),
                    places.get(k).confidence()))
        .toList();
  }

  /** Two labels may want the same space; the first gets it. */
  private void order(int parent) {
    List<Integer> sorted = new ArrayList<>(children.get(parent + 1));
    sorted.sort(
        Comparator.<Integer>comparingInt(k -> places.get(k).start())
            .thenComparingInt(k -> places.get(k).end()));
    for (int k : sorted) {
      reached = Math.max(reached, starts[k]);
      starts[k] = reached;
      order(k);
      reached = Math.max(reached, ends[k]);
      ends[k] = reached;
    }
  }

  private int offset(int label, boolean isStart) {
    Anchor anchor = anchors.get(label);
    int own = isStart ? anchor.start() : anchor.end();
    int ownGap = isStart ? anchor.from() : anchor.to();
    int gap = isStart ? places.get(label).start() : places.get(label).end();
    boolean touchesLeft = own <= source.left(ownGap);
    boolean touchesRight = own >= source.right(ownGap);
    if (touchesLeft != touchesRight) {
      return touchesLeft ? target.left(gap) : target.right(gap);
    }
    if (touchesLeft && (gap == 0 ? ownGap == 0 : gap == target.size() && ownGap == source.size())) {
      return gap == 0 ? 0 : target.text.length();
    }
    if (!anchor.isEmpty()) {
      return isStart ? target.right(gap) : target.left(gap);
    }
    if (!touchesLeft) {
      return Math.min(target.left(gap) + 1, target.right(gap));
    }
    return ownGap > 0 && source.get(ownGap - 1).depth() > 0 ? target.right(gap) : target.left(gap);
  }

  /** From chars. An offset inside what a reader sees as one character moves to its end. */
  private static IntUnaryOperator codePoints(String text) {
    if (text.chars().allMatch(c -> c < 0x300 && c != '\r')) {
      return offset -> offset;
    }
    BreakIterator characters = BreakIterator.getCharacterInstance(ULocale.ROOT);
    characters.setText(text);
    CodePoints points = new CodePoints(text);
    return offset -> points.ofChars(offset == 0 ? 0 : characters.following(offset - 1));
  }
}
