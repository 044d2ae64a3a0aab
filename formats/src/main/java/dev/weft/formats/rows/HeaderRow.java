package dev.weft.formats.rows;

import dev.weft.alignment.text.Languages;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a first row that names the two sides from a pair. */
public final class HeaderRow {
  private static final int MAX_NAMES = 50;
  private static final Pattern SOURCE =
      Pattern.compile(
          "(source|src|original)([ _-]?(text|sentence|segment))?|(text|sentence|lang|l)_?1");
  private static final Pattern TARGET =
      Pattern.compile(
          "(target|tgt|trg|translation)([ _-]?(text|sentence|segment))?|(text|sentence|lang|l)_?2");

  private static final Set<String> LANGUAGE_CODES = Set.of(Locale.getISOLanguages());

  private HeaderRow() {}

  /**
   * The places of the source and the target among column or field names, or none. Languages that
   * are given choose the sides; otherwise names of languages keep the order that they have.
   */
  public static List<Integer> find(List<String> names, Languages languages) {
    List<String> cells =
        names.stream().limit(MAX_NAMES).map(name -> name.strip().toLowerCase(Locale.ROOT)).toList();
    // Beside other names, "id" is an identifier and not Indonesian.
    List<Integer> places =
        IntStream.range(0, cells.size())
            .boxed()
            .filter(
                at ->
                    cells.size() == 2
                        || !cells.get(at).equals("id")
                        || Stream.of(languages.source(), languages.target())
                            .map(Languages::primary)
                            .anyMatch("id"::equals))
            .toList();
    List<Integer> tags =
        places.stream()
            .filter(at -> isLanguageCode(Languages.primary(cells.get(at).replace('_', '-'))))
            .toList();
    int source = placeOf(languages.source(), cells, tags);
    int target = placeOf(languages.target(), cells, tags);
    if (source >= 0 && target >= 0 && source != target) {
      return List.of(source, target);
    }
    for (int first : places) {
      for (int second : places) {
        if (is(cells.get(first), cells.get(second), languages)) {
          return List.of(first, second);
        }
      }
    }
    if (tags.size() == 2 && (source >= 0) != (target >= 0)) {
      return source == tags.get(0) || target == tags.get(1)
          ? tags
          : List.of(tags.get(1), tags.get(0));
    }
    return List.of();
  }

  /** The one place with this primary tag, or -1. */
  private static int placeOf(String language, List<String> cells, List<Integer> tags) {
    List<Integer> places =
        tags.stream()
            .filter(
                at ->
                    Languages.primary(cells.get(at).replace('_', '-'))
                        .equals(Languages.primary(language)))
            .toList();
    return places.size() == 1 ? places.get(0) : -1;
  }

  public static boolean is(String source, String target, Languages languages) {
    String first = source.strip().toLowerCase(Locale.ROOT);
    String second = target.strip().toLowerCase(Locale.ROOT);
    if (first.length() > 20 || second.length() > 20 || first.equals(second)) {
      return false;
    }
    return (SOURCE.matcher(first).matches() && TARGET.matcher(second).matches())
        || (first.equals(languages.source()) && second.equals(languages.target()))
        || (languages.equals(Languages.UNKNOWN)
            && (first.equals("en") || second.equals("en"))
            && isLanguageCode(first)
            && isLanguageCode(second))
        || (isLanguageName(first) && isLanguageName(second));
  }

  private static boolean isLanguageCode(String text) {
    return LANGUAGE_CODES.contains(text);
  }

  private static boolean isLanguageName(String text) {
    return text.matches("[a-z]{4,}") && LanguageNames.IN_ENGLISH.contains(text);
  }

  /** Loaded on first use, as the locale data takes a while to start. */
  private static final class LanguageNames {
    static final Set<String> IN_ENGLISH =
        LANGUAGE_CODES.stream()
            .map(
                code ->
                    Locale.forLanguageTag(code)
                        .getDisplayLanguage(Locale.ENGLISH)
                        .toLowerCase(Locale.ROOT))
            .collect(Collectors.toUnmodifiableSet());
  }
}
