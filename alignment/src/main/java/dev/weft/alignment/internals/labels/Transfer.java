package dev.weft.alignment.internals.labels;

import dev.weft.alignment.internals.stages.Draft;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.alignment.text.Tokens;
import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the places of a source's labels in its target. */
public final class Transfer {
  /** Of a place that only the position in the sentence speaks for. */
  private static final float GUESSED = -15;

  /** In {@code abstained}, for a pair whose labels were placed by position alone. */
  public static final String STAGE = "labels";

  private final Atoms source;
  private final Atoms target;
  private final @Nullable Grounds grounds;
  private final Labels labels;
  private final List<Anchor> anchors;
  private final Map<Integer, List<Choice>> choices = new HashMap<>();

  private Transfer(Atoms source, Atoms target, @Nullable Grounds grounds, Labels labels) {
    this.source = source;
    this.target = target;
    this.grounds = source.size() == 0 || target.size() == 0 ? null : grounds;
    this.labels = labels;
    CodePoints points = new CodePoints(source.text);
    anchors = labels.all().stream().map(label -> Anchor.of(label, source, points)).toList();
  }

  /** A pair with too many atoms gets coarser ones, and if those are too many, a guess. */
  private static Transfer of(Draft draft, Labels labels) {
    BitSet cuts = cuts(draft.pair().source().text(), labels);
    for (boolean coarse : List.of(false, true)) {
      Grounds grounds = Grounds.withinBudget(draft, cuts, labels.all().size(), coarse);
      if (grounds != null) {
        return new Transfer(grounds.source, grounds.target, grounds, labels);
      }
    }
    draft.poll().abstain(STAGE);
    return byPosition(draft.pair().source(), draft.pair().target(), labels, true);
  }

  private static Transfer byPosition(Tokens source, Tokens target, Labels labels, boolean coarse) {
    return new Transfer(
        new Atoms(source, token -> false, cuts(source.text(), labels), coarse),
        new Atoms(target, token -> false, new BitSet(), coarse),
        null,
        labels);
  }

  /**
   * The same labels in the same order, on the target of a pair whose vote is in. They nest as on
   * the source.
   */
  public static List<Label> place(Draft draft, Labels labels) {
    return labels.all().isEmpty() ? List.of() : of(draft, labels).place();
  }

  /** The most heap that {@link #place} holds at one time. */
  public static long heapBytes(Tokens source, Tokens target, int labels) {
    return labels == 0 ? 0 : Grounds.heapBytes(source, target, labels);
  }

  /** Places labels on a pair that cannot be aligned, by position alone. */
  public static List<Label> guess(String source, String target, Labels labels) {
    return labels.all().isEmpty()
        ? List.of()
        : byPosition(Tokenizer.ICU.split(source), Tokenizer.ICU.split(target), labels, false)
            .place();
  }

  /**
   * For each label, the places that it could take by itself. The weights of the cues are fitted to
   * these.
   */
  public static List<Map<Label, Cues.Candidate>> candidates(Draft draft, Labels labels) {
    Transfer transfer = of(draft, labels);
    return IntStream.range(0, labels.all().size()).mapToObj(transfer::candidatesOf).toList();
  }

  private Map<Label, Cues.Candidate> candidatesOf(int label) {
    Map<Label, Cues.Candidate> found = new LinkedHashMap<>();
    if (grounds != null && bound(label, new Choice(0, 0, 0)) == null) {
      for (Cues.Candidate one : anchors.get(label).cues(grounds).candidates()) {
        int end = target.text.codePointCount(0, target.left(one.end));
        found.put(
            Label.of(
                "",
                one.start == one.end ? end : target.text.codePointCount(0, target.right(one.start)),
                end),
            one);
      }
    }
    return found;
  }

  private static BitSet cuts(String source, Labels labels) {
    BitSet cuts = new BitSet();
    CodePoints points = new CodePoints(source);
    for (Label label : labels.all()) {
      cuts.set(points.toChars(label.start()));
      cuts.set(points.toChars(label.end()));
    }
    return cuts;
  }

  private List<Label> place() {
    return Offsets.of(
        source,
        target,
        labels,
        anchors,
        Placement.best(labels, target.size(), this::choices, k -> anchors.get(k).isEmpty()));
  }

  private List<Choice> choices(int label, Choice around) {
    Choice bound = bound(label, around);
    return bound != null
        ? List.of(bound)
        : choices.computeIfAbsent(
            label,
            k ->
                grounds == null
                    ? List.of(byPosition(anchors.get(k)))
                    : Choice.ranked(anchors.get(k).cues(grounds).candidates(), grounds.weights));
  }

  /**
   * The place of a label that fills its parent or the sentence, or is an empty one at an end of
   * that.
   */
  private @Nullable Choice bound(int label, Choice around) {
    Anchor own = anchors.get(label);
    int parent = labels.parents().get(label);
    int from = parent < 0 ? 0 : anchors.get(parent).from();
    int to = parent < 0 ? source.size() : anchors.get(parent).to();
    if (own.from() == from && own.to() == to && !own.isEmpty()) {
      return around;
    }
    if (own.isEmpty() && (own.from() == from || own.to() == to)) {
      int gap = own.from() == from ? around.start() : around.end();
      return new Choice(gap, gap, around.logProbability());
    }
    return null;
  }

  private Choice byPosition(Anchor anchor) {
    int start = (int) ((long) anchor.from() * target.size() / source.size());
    int end = (int) ((long) anchor.to() * target.size() / source.size());
    return new Choice(
        start,
        anchor.isEmpty() ? start : Math.min(target.size(), Math.max(start + 1, end)),
        GUESSED);
  }
}
