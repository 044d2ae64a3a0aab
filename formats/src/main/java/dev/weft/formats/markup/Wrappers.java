package dev.weft.formats.markup;

import dev.weft.alignment.text.TokenRange;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The codes that XLIFF 1.2 has outside the segments of a unit, as a {@code g} around two. */
public final class Wrappers {
  private Wrappers() {}

  /**
   * What to insert, by its place in the unit, so that the target has them too. It is empty if there
   * is nothing to do, and absent if they cannot be carried.
   */
  public static Optional<NavigableMap<Integer, String>> toInsert(
      String unit, List<Lexeme> lexemes) {
    Outline source = Outline.of(lexemes, "seg-source");
    Outline target = Outline.of(lexemes, "target");
    NavigableMap<Integer, String> insertions = new TreeMap<>();
    List<List<Lexeme>> wanted = source.codes(unit);
    long there = target.codes(unit).stream().mapToLong(List::size).sum();
    if (source.mids.isEmpty()
        || target.mids.isEmpty()
        || there >= wanted.stream().mapToLong(List::size).sum()) {
      return Optional.of(insertions);
    }
    Set<String> present =
        Unit.idsIn(
                List.of(
                    unit.substring(
                        target.gaps.get(0).start(), target.gaps.get(target.mids.size()).end())))
            .keySet();
    if (wanted.stream().flatMap(List::stream).flatMap(Unit::idsOf).allMatch(present::contains)
        && there == 0
        && !present.isEmpty()) {
      return Optional.of(insertions);
    }
    if (there > 0
        || !source.mids.equals(target.mids)
        || wanted.stream().flatMap(List::stream).flatMap(Unit::idsOf).anyMatch(present::contains)) {
      return Optional.empty();
    }
    for (int k = 0; k < wanted.size(); k++) {
      // Those that touch the segment before go with it, and the others with the next.
      int touching = 0;
      for (Lexeme code : wanted.get(k)) {
        touching = code.start() == touching ? code.end() : -1;
        insertions.merge(
            touching >= 0 ? target.gaps.get(k).start() : target.gaps.get(k).end(),
            code.raw(),
            String::concat);
      }
    }
    return Optional.of(insertions);
  }

  /** The ids of a side's segments, and what lies before, between and after them. */
  private record Outline(List<String> mids, List<TokenRange> gaps) {
    static Outline of(List<Lexeme> all, String side) {
      Outline outline = new Outline(new ArrayList<>(), new ArrayList<>());
      int open =
          IntStream.range(0, all.size())
              .filter(
                  at -> all.get(at).kind() == Lexeme.Kind.OPEN && all.get(at).name().equals(side))
              .findFirst()
              .orElse(-1);
      int close = open < 0 ? -1 : Lexeme.endOf(all, open);
      for (int at = open + 1, from = open; at <= close; at++) {
        Lexeme one = all.get(at);
        if (at == close || (one.name().equals("mrk") && one.attribute("mtype").equals("seg"))) {
          outline.gaps.add(new TokenRange(all.get(from).end(), one.start()));
          if (at < close) {
            outline.mids.add(one.attribute("mid"));
            at = Math.max(at, Lexeme.endOf(all, at));
          }
          from = at;
        }
      }
      return outline;
    }

    List<List<Lexeme>> codes(String unit) {
      return gaps.stream()
          .map(gap -> unit.substring(gap.start(), gap.end()))
          .map(
              gap ->
                  new TreeMap<>(new Characters(gap, Lexeme.all(gap), true).marks)
                      .values().stream().filter(mark -> mark.kind() != Lexeme.Kind.TEXT).toList())
          .toList();
    }
  }
}
