package dev.weft.formats.markup;

import dev.weft.alignment.messages.Excerpt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds out which tags belong together. Pairs nest; a tag that cannot be in such a pair stands
 * alone.
 */
final class Pairing {
  /** The content of these is the markup of another format, and not text. */
  private static final Set<String> NATIVE = Set.of("bpt", "ept", "it", "ph", "ut");

  private static final Set<String> PROGRAMS = Set.of("script", "style");
  private static final Set<String> VOID =
      Set.of(
          "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source",
          "track", "wbr");

  /** Empty codes that begin a range, by the code that ends it. */
  private static final Map<String, String> BEGINNINGS =
      Map.of("ex", "bx", "ept", "bpt", "ec", "sc", "em", "sm");

  final List<Lexeme> lexemes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  /** The index of each tag's other half, or -1. */
  final int[] partners;

  private final List<Integer> open = new ArrayList<>();

  /** Elements that were still open when the one around them ended. */
  private final List<Integer> cut = new ArrayList<>();

  /**
   * In a document the native codes are always codes. Elsewhere {@code <ph>} may be DITA's phrase.
   */
  Pairing(String marked, List<Lexeme> all, boolean isInADocument) {
    for (int at = 0; at < all.size(); at++) {
      Lexeme one = all.get(at);
      boolean isNative =
          one.kind() == Lexeme.Kind.OPEN
              && NATIVE.contains(one.name())
              && (isInADocument
                  || !one.attribute("i", "x", "id", "pos", "type", "assoc", "ctype").isEmpty());
      int last =
          isNative || (one.kind() == Lexeme.Kind.OPEN && PROGRAMS.contains(one.name()))
              ? Lexeme.endOf(all, at)
              : -1;
      lexemes.add(
          last < 0
              ? one
              : new Lexeme(
                  Lexeme.Kind.EMPTY,
                  one.start(),
                  all.get(last).end(),
                  one.name(),
                  marked.substring(one.start(), all.get(last).end())));
      at = Math.max(at, last);
    }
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

  private static boolean isUnbalanced(Lexeme alone) {
    return alone.kind() == Lexeme.Kind.CLOSE
        || (alone.kind() == Lexeme.Kind.OPEN && !VOID.contains(alone.name()));
  }

  /**
   * Whether a tag that stands alone begins or ends something, so that its order among such tags
   * matters.
   */
  static boolean isAHalf(Lexeme alone) {
    return isUnbalanced(alone)
        || BEGINNINGS.containsKey(alone.name())
        || BEGINNINGS.containsValue(alone.name())
        || alone.name().equals("it");
  }

  private void take(int at) {
    Lexeme one = lexemes.get(at);
    boolean isEmpty = one.kind() == Lexeme.Kind.EMPTY;
    if (one.kind() == Lexeme.Kind.OPEN || (isEmpty && BEGINNINGS.containsValue(one.name()))) {
      open.add(at);
    } else if (one.kind() == Lexeme.Kind.CLOSE) {
      closeElement(
          at, start -> start.kind() == Lexeme.Kind.OPEN && start.name().equals(one.name()));
    } else if (isEmpty && BEGINNINGS.containsKey(one.name())) {
      int found =
          last(
              open,
              start ->
                  start.kind() == Lexeme.Kind.EMPTY
                      && start.name().equals(BEGINNINGS.get(one.name()))
                      && rangeOf(start).equals(rangeOf(one)));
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

  private void closeElement(int at, Predicate<Lexeme> isItsStart) {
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

  private static String rangeOf(Lexeme code) {
    return code.attribute("startRef", "i", "rid", "id");
  }

  private int last(List<Integer> tags, Predicate<Lexeme> test) {
    int at = tags.size() - 1;
    while (at >= 0 && !test.test(lexemes.get(tags.get(at)))) {
      at--;
    }
    return at;
  }

  private void pair(int start, int end) {
    partners[start] = end;
    partners[end] = start;
  }
}
