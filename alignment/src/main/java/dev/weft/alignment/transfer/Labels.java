package dev.weft.alignment.transfer;

import dev.weft.alignment.messages.Excerpt;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The labels of one text, and which lies in which. Offsets alone do not tell that of empty ones.
 *
 * @param parents for each label the index of the one around it, {@link #OUTERMOST} or {@link
 *     #CROSSING}
 */
public record Labels(List<Label> all, List<Integer> parents) {
  public static final Labels NONE = new Labels(List.of(), List.of());
  public static final int MAX = 1000;
  public static final int OUTERMOST = -1;

  /** It overlaps another label in part, and so is placed with no regard to the others. */
  static final int CROSSING = -2;

  /** Nested as their offsets say. Of two equal ones the first is the outer. */
  public static Labels of(List<Label> all) {
    List<Integer> parents = new ArrayList<>(Collections.nCopies(all.size(), CROSSING));
    Deque<Integer> open = new ArrayDeque<>();
    Comparator<Integer> outerFirst =
        Comparator.<Integer>comparingInt(k -> all.get(k).start())
            .thenComparingInt(k -> -all.get(k).end());
    for (int k : IntStream.range(0, all.size()).boxed().sorted(outerFirst).toList()) {
      while (!open.isEmpty() && all.get(open.element()).end() <= all.get(k).start()) {
        open.pop();
      }
      if (open.isEmpty() || all.get(k).end() <= all.get(open.element()).end()) {
        parents.set(k, open.isEmpty() ? OUTERMOST : open.element());
        open.push(k);
      }
    }
    return new Labels(all, parents);
  }

  /** Each to be placed by itself. */
  public static Labels apart(List<Label> all) {
    return new Labels(all, Collections.nCopies(all.size(), CROSSING));
  }

  /** Why these cannot be the labels of a text, if that is so. */
  public static Optional<String> problemOf(List<Label> all, String text) {
    if (all.size() > MAX) {
      return Optional.of(
          "the source has %d labels, over the limit of %d".formatted(all.size(), MAX));
    }
    int length = all.isEmpty() ? 0 : text.codePointCount(0, text.length());
    return all.stream()
        .filter(label -> label.start() < 0 || label.end() < label.start() || label.end() > length)
        .findFirst()
        .map(
            label ->
                "the label \"%s\" is from %d to %d, but the source has %d code points"
                    .formatted(Excerpt.of(label.name(), 40), label.start(), label.end(), length));
  }

  /** At {@code k + 1} the labels right within label k, in their order; at 0 the outermost ones. */
  public List<List<Integer>> children() {
    List<List<Integer>> children =
        Stream.<List<Integer>>generate(ArrayList::new).limit(all.size() + 1L).toList();
    IntStream.range(0, all.size())
        .filter(k -> parents.get(k) != CROSSING)
        .forEach(k -> children.get(parents.get(k) + 1).add(k));
    children.forEach(some -> some.sort(Comparator.comparingInt(k -> all.get(k).start())));
    return children;
  }
}
