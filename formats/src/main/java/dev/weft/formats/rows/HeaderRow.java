package dev.weft.formats.rows;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.text.LanguageNames;
import dev.weft.alignment.text.LanguageTags;
import dev.weft.alignment.text.Languages;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Tells a first row that names the two sides from a pair. */
public final class HeaderRow {
  private static final int MAX_NAMES = 500;

  private HeaderRow() {}

  /**
   * The places of the source and the target in a row that may be a header, or none. Languages that
   * are given choose the sides; otherwise names of languages keep the order that they have.
   */
  public static List<Integer> find(List<String> cells, Languages languages) {
    List<Integer> sides = findAmongNames(cells, languages);
    // Rows of data have codes too, in the columns that say what language the texts are in.
    return sides.isEmpty()
            || cells.stream()
                .anyMatch(cell -> cell.matches("(?s).*\\s.*[.!?\u3002]|[\\d.]{3,}|https?://.*"))
        ? List.of()
        : sides;
  }

  /** The same among what are certainly names. */
  public static List<Integer> findAmongNames(List<String> cells, Languages languages) {
    List<ColumnName> names = namesOf(cells, languages);
    // Beside other names, "id" is an identifier and not Indonesian, and "no" a number.
    List<Integer> tagged =
        places(
            names,
            at ->
                names.get(at).language() != null
                    && (names.size() == 2
                        || !cells.get(at).strip().matches("(?i)id|no")
                        || names.get(at).isIn(languages.source())
                        || names.get(at).isIn(languages.target())));
    int source = placeOf(languages.source(), names, tagged);
    int target = placeOf(languages.target(), names, tagged);
    if (source >= 0 && target >= 0 && source != target) {
      return List.of(source, target);
    }
    List<Integer> sources = places(names, at -> names.get(at).side() == ColumnName.Side.SOURCE);
    List<Integer> targets = places(names, at -> names.get(at).side() == ColumnName.Side.TARGET);
    if (!sources.isEmpty() && !targets.isEmpty()) {
      return List.of(sources.get(0), targets.get(0));
    }
    if (tagged.size() == 1
        && sources.size() + targets.size() == 1
        && !names
            .get(tagged.get(0))
            .equals(names.get(sources.isEmpty() ? targets.get(0) : sources.get(0)))
        && !cells.get(tagged.get(0)).strip().matches("(?i)id|no")) {
      return sources.isEmpty()
          ? List.of(tagged.get(0), targets.get(0))
          : List.of(sources.get(0), tagged.get(0));
    }
    if (tagged.size() < 2
        || (tagged.size() > 2 && !languages.equals(Languages.UNKNOWN))
        || !differ(names.get(tagged.get(0)), names.get(tagged.get(1)))) {
      return List.of();
    }
    return source == tagged.get(1) || target == tagged.get(0)
        ? List.of(tagged.get(1), tagged.get(0))
        : tagged.subList(0, 2);
  }

  /** A code such as nds may well be a word, so it counts only beside English and no third. */
  private static List<ColumnName> namesOf(List<String> cells, Languages languages) {
    List<ColumnName> names =
        cells.stream().limit(MAX_NAMES).map(cell -> ColumnName.of(cell, languages)).toList();
    List<ColumnName> tagged =
        names.stream()
            .filter(name -> name.language() != null && !name.language().matches("id|no"))
            .toList();
    if (tagged.size() != 1 || !tagged.get(0).isIn("en") || !tagged.get(0).isBare()) {
      return names;
    }
    return IntStream.range(0, names.size())
        .mapToObj(
            at ->
                names.get(at).language() == null && LanguageNames.isRareCode(cells.get(at))
                    ? new ColumnName(null, cells.get(at), true)
                    : names.get(at))
        .toList();
  }

  private static List<Integer> places(List<ColumnName> names, IntPredicate test) {
    return IntStream.range(0, names.size()).filter(test).boxed().toList();
  }

  /** The place with the nearest tag, or -1. */
  private static int placeOf(String language, List<ColumnName> names, List<Integer> tagged) {
    List<String> tags =
        tagged.stream().map(at -> requireNonNull(names.get(at).language())).toList();
    return LanguageTags.nearest(language, tags)
        .map(tag -> tagged.get(tags.indexOf(tag)))
        .orElse(-1);
  }

  /** The name of a language and its translation are a pair, and no header. */
  private static boolean differ(ColumnName one, ColumnName other) {
    return one.language() != null
        && other.language() != null
        && !one.language().equals(other.language());
  }

  /**
   * Whether the two sides of a line are a header. Codes that may be words need English or the given
   * languages.
   */
  public static boolean is(String source, String target, Languages languages) {
    ColumnName first = ColumnName.of(source, languages);
    if (first.side() == null && first.language() == null) {
      return false;
    }
    ColumnName second = ColumnName.of(target, languages);
    if (first.side() == ColumnName.Side.SOURCE && second.side() == ColumnName.Side.TARGET) {
      return true;
    }
    return differ(first, second)
        && (!(first.isBare() || second.isBare())
            || (first.isIn(languages.source()) && second.isIn(languages.target()))
            || (languages.equals(Languages.UNKNOWN) && (first.isIn("en") || second.isIn("en"))));
  }
}
