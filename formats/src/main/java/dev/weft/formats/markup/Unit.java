package dev.weft.formats.markup;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a segment of TMX or XLIFF shares with the rest of its unit.
 *
 * @param originals the markup that XLIFF 2 keeps beside its segments, by id
 * @param wanted those of {@link #idsOf} that its sources have
 * @param present how often each is among its targets
 * @param hasBracedCodes whether <code>{1}</code> is a code, as in the files of Phrase
 */
public record Unit(
    Map<String, String> originals,
    Set<String> wanted,
    Map<String, Integer> present,
    boolean hasBracedCodes) {
  /** Counts the codes in the targets of a unit. */
  public static Map<String, Integer> idsIn(List<String> targets) {
    Map<String, Integer> counts = new HashMap<>();
    targets.stream()
        .flatMap(target -> Lexeme.all(target).stream())
        .flatMap(Unit::idsOf)
        .forEach(id -> counts.merge(id, 1, Integer::sum));
    return counts;
  }

  /** A range has the same two whether it is written as an element or as two codes. */
  static Stream<String> idsOf(Lexeme tag) {
    boolean isATag = tag.kind() == Lexeme.Kind.OPEN || tag.kind() == Lexeme.Kind.EMPTY;
    String id = isATag && !tag.isInTheText() ? tag.attribute("startRef", "id") : "";
    return id.isEmpty()
        ? Stream.empty()
        : switch (tag.name()) {
          case "pc", "g", "mrk" -> Stream.of("start " + id, "end " + id);
          case "sc", "sm", "bx", "bpt" -> Stream.of("start " + id);
          case "ec", "em", "ex", "ept" -> Stream.of("end " + id);
          default -> Stream.of(id);
        };
  }
}
