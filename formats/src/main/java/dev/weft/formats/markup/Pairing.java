package dev.weft.formats.markup;

import dev.weft.alignment.messages.Excerpt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds out which tags belong together. Pairs nest; a tag that cannot be in such a pair stands
 * alone.
 */
final class Pairing {
  private static final Set<String> VOID =
      Set.of(
          "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source",
          "track", "wbr");

  private final List<Lexeme> lexemes;
  private final List<@Nullable Half> halves = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  /** The index of each tag's other half, or -1. */
  final int[] partners;

  private final List<Integer> open = new ArrayList<>();

  /** Elements that were still open when the one around them ended. */
  private final List<Integer> cut = new ArrayList<>();

  Pairing(List<Lexeme> tags, Map<String, String> originals) {
    lexemes = tags;
    tags.forEach(tag -> halves.add(Half.of(tag, originals)));
    partners = new int[lexemes.size()];
    Arrays.fill(partners, -1);
    for (int at = 0; at < partners.length; at++) {
      take(at);
    }
    for (int at = 0; at < partners.length; at++) {
      Lexeme one = lexemes.get(at);
      if (partners[at] < 0 && isUnbalanced(one)) {
        warnings.add(
            Excerpt.of(one.raw(), 40)
                + (one.kind() == Lexeme.Kind.OPEN ? " is not closed" : " has no start tag"));
      }
    }
  }

  static boolean isUnbalanced(Lexeme alone) {
    return alone.kind() == Lexeme.Kind.CLOSE
        || (alone.kind() == Lexeme.Kind.OPEN && !VOID.contains(alone.name()));
  }

  /**
   * Whether a tag that stands alone begins or ends something, so that its order among such tags
   * matters.
   */
  boolean isAHalf(int at) {
    return partners[at] < 0
        && (isUnbalanced(lexemes.get(at))
            || halves.get(at) != null
            || lexemes.get(at).name().equals("it"));
  }

  private void take(int at) {
    Lexeme one = lexemes.get(at);
    Half half = halves.get(at);
    if (one.kind() == Lexeme.Kind.OPEN || (half != null && half.begins())) {
      open.add(at);
    } else if (one.kind() == Lexeme.Kind.CLOSE) {
      closeElement(at, start -> closes(one, lexemes.get(start)));
    } else if (half != null) {
      int found = last(open, start -> new Half(true, half.range()).equals(halves.get(start)));
      if (found >= 0) {
        List<Integer> inner = open.subList(found, open.size());
        // A range may overlap an element or another range, and is then two places.
        if (inner.stream().skip(1).map(lexemes::get).noneMatch(Pairing::isUnbalanced)) {
          pair(open.get(found), at);
          inner.clear();
        } else {
          open.remove(found);
        }
      }
    }
  }

  /** An end tag with no name, as in {@code <Bold>text</>}, closes any element. */
  private static boolean closes(Lexeme end, Lexeme start) {
    return start.kind() == Lexeme.Kind.OPEN
        && start.isInTheText() == end.isInTheText()
        && (start.name().equals(end.name()) || (end.name().isEmpty() && isUnbalanced(start)));
  }

  private void closeElement(int at, IntPredicate isItsStart) {
    int found = last(open, isItsStart);
    int crossed = last(cut, isItsStart);
    if (found >= 0 && (crossed < 0 || open.get(found) > cut.get(crossed))) {
      pair(open.get(found), at);
      cut.addAll(open.subList(found + 1, open.size()));
      open.subList(found, open.size()).clear();
    } else if (crossed >= 0) {
      pair(cut.remove(crossed), at);
      warnings.add(
          Excerpt.of(lexemes.get(at).raw(), 40)
              + " comes after the end of the element around its start tag, and is put before that");
    }
  }

  private int last(List<Integer> tags, IntPredicate test) {
    int at = tags.size() - 1;
    while (at >= 0 && !test.test(tags.get(at))) {
      at--;
    }
    return at;
  }

  private void pair(int start, int end) {
    partners[start] = end;
    partners[end] = start;
  }
}
