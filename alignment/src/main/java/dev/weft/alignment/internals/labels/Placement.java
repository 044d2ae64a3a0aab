package dev.weft.alignment.internals.labels;

import dev.weft.alignment.transfer.Labels;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives all the labels of a sentence their places together, by beam search: each within its parent,
 * and clear of its siblings.
 */
final class Placement {
  /** The beam narrows for a sentence with many labels. */
  private static final int MAX_BEAM = 32;

  private static final int BEAM_TIMES_LABELS = 512;
  private static final int MAX_BRANCHES = 8;

  /** Of a place that is only what the other labels have left. */
  private static final float LEFT_OVER = -15;

  /** What a label gains by following the one that it follows in the source. */
  private static final float IN_ORDER = 1;

  private final List<List<Integer>> children;
  private final Choice whole;
  private final Options options;
  private final int width;
  private List<State> beam;

  private Placement(Labels labels, int atoms, Options options) {
    this.options = options;
    children = labels.children();
    whole = new Choice(0, atoms, 0);
    width = Math.max(1, Math.min(MAX_BEAM, BEAM_TIMES_LABELS / labels.all().size()));
    beam = List.of(new State(new Choice[labels.all().size()], 0));
  }

  /** One place for each label, in a target of so many atoms. */
  static List<Choice> best(Labels labels, int atoms, Options options, IntPredicate isEmpty) {
    Placement search = new Placement(labels, atoms, options);
    Deque<Integer> parents = new ArrayDeque<>(List.of(Labels.OUTERMOST));
    while (!parents.isEmpty()) {
      int parent = parents.pop();
      // An empty label fits between any others, so it comes after them.
      search.children.get(parent + 1).stream()
          .sorted(Comparator.comparing(isEmpty::test))
          .forEach(
              label -> {
                search.place(label, parent);
                parents.push(label);
              });
    }
    @Nullable Choice[] found = search.beam.get(0).places;
    return IntStream.range(0, found.length)
        .mapToObj(
            k -> Objects.requireNonNullElseGet(found[k], () -> options.of(k, search.whole).get(0)))
        .toList();
  }

  private void place(int label, int parent) {
    List<Step> steps = new ArrayList<>();
    for (State state : beam) {
      Choice around = parent < 0 ? whole : Objects.requireNonNull(state.places[parent]);
      List<Choice> taken =
          children.get(parent + 1).stream()
              .map(k -> state.places[k])
              .filter(Objects::nonNull)
              .toList();
      List<Integer> siblings = children.get(parent + 1);
      int at = siblings.indexOf(label);
      Choice previous = at == 0 ? null : state.places[siblings.get(at - 1)];
      List<Choice> wanted = options.of(label, around);
      List<Choice> free =
          wanted.stream()
              .filter(
                  one ->
                      one.start() >= around.start()
                          && one.end() <= around.end()
                          && isClear(one.start(), one.end(), taken))
              .limit(MAX_BRANCHES)
              .toList();
      for (Choice one : free.isEmpty() ? List.of(leftOver(wanted.get(0), around, taken)) : free) {
        steps.add(
            new Step(
                state,
                one,
                state.score
                    + Math.max(LEFT_OVER, one.logProbability())
                    + (previous == null || previous.start() <= one.start() ? IN_ORDER : 0)));
      }
    }
    beam =
        steps.stream()
            .sorted(Comparator.comparingDouble(step -> -step.score()))
            .limit(width)
            .map(step -> step.from().with(label, step.choice(), step.score()))
            .toList();
  }

  private static boolean isClear(int start, int end, List<Choice> taken) {
    return taken.stream().noneMatch(other -> start < other.end() && other.start() < end);
  }

  /** The free atom that is nearest to a place, or else no atom at all. */
  private static Choice leftOver(Choice wanted, Choice around, List<Choice> taken) {
    int length = wanted.end() > wanted.start() ? 1 : 0;
    BitSet covered = new BitSet();
    taken.forEach(
        other -> covered.set(Math.min(other.end(), other.start() + 1 - length), other.end()));
    return IntStream.rangeClosed(around.start(), around.end() - length)
        .filter(at -> !covered.get(at))
        .boxed()
        .min(Comparator.comparingInt(at -> Math.abs(at - wanted.start())))
        .map(at -> new Choice(at, at + length, LEFT_OVER))
        .orElse(new Choice(around.end(), around.end(), LEFT_OVER));
  }

  /** What each label could take. */
  interface Options {
    /** The likeliest first, where its parent has a given place. */
    List<Choice> of(int label, Choice around);
  }

  private record Step(State from, Choice choice, double score) {}

  private static final class State {
    final @Nullable Choice[] places;
    final double score;

    State(@Nullable Choice[] places, double score) {
      this.places = places;
      this.score = score;
    }

    State with(int label, Choice choice, double total) {
      State next = new State(places.clone(), total);
      next.places[label] = choice;
      return next;
    }
  }
}
