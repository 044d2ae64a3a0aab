package dev.weft.formats.rows;

import dev.weft.alignment.text.LanguageNames;
import dev.weft.alignment.text.Languages;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the name of a column, field or file says of its text.
 *
 * @param side the one that it names, if any
 * @param language a normalised tag, or null
 * @param isBare whether it is only a language code, which may as well be a word
 */
public record ColumnName(@Nullable Side side, @Nullable String language, boolean isBare) {
  private static final ColumnName NOTHING = new ColumnName(null, null, false);
  private static final int MAX_CHARS = 60;
  private static final Pattern NAME =
      Pattern.compile("[\\p{L}\\p{M}\\d _.,()\\[\\]:-]*[\\p{L}\\p{M}\\d)\\]]");
  private static final Pattern BREAK =
      Pattern.compile("[^\\p{L}\\p{M}\\d]+|(?<=\\p{Ll}{2})(?=\\p{Lu})");
  private static final Pattern SOURCE =
      Pattern.compile("(source|src|original)(text|sentence|segment)?|(text|sentence|lang|l)1");
  private static final Pattern TARGET =
      Pattern.compile(
          "(target|tgt|trg|translation|translated)(text|sentence|segment)?|(text|sentence|lang|l)2");
  private static final Pattern FILLER =
      Pattern.compile("(text|sentence|segment|string|phrase|term|word)s?|sent|content|version");
  private static final Pattern SUBTAG =
      Pattern.compile(
          "latn|cyrl|han[sti]|arab|deva|jpan|hang|kore|grek|hebr|thai|beng|taml|telu|knda|mlym|gujr|guru|orya|sinh|mymr|khmr|laoo|tibt|geor|armn|ethi|\\d{3}");
  private static final Map<String, String> SCRIPTS =
      Map.of("simplified", "-hans", "traditional", "-hant", "latin", "-latn", "cyrillic", "-cyrl");
  private static final Set<String> REGIONS = Set.of(Locale.getISOCountries());

  /** A side of a pair. */
  public enum Side {
    SOURCE,
    TARGET
  }

  /** The given languages count as codes, whatever they are. */
  public static ColumnName of(String name, Languages given) {
    String text = name.strip();
    if (text.length() > MAX_CHARS || !NAME.matcher(text).matches()) {
      return NOTHING;
    }
    String[] parts = text.replaceFirst("(?<=\\p{L})_(?=[12]$)", "").split("[(\\[]", 2);
    ColumnName outer = of(words(parts[0]), given);
    if (parts.length == 1 || outer.equals(NOTHING)) {
      return parts.length > 1 && FILLER.matcher(parts[0].strip().toLowerCase(Locale.ROOT)).matches()
          ? of(parts[1], given).certain()
          : outer;
    }
    ColumnName inner = of(words(parts[1]), given);
    return new ColumnName(
        outer.side != null ? outer.side : inner.side,
        outer.language == null
            ? inner.language
            : outer.language.contains("-")
                ? outer.language
                : outer.language + scriptAmong(words(parts[1])),
        false);
  }

  private ColumnName certain() {
    return new ColumnName(side, language, false);
  }

  private static List<String> words(String text) {
    return BREAK
        .splitAsStream(text)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  private static ColumnName of(List<String> words, Languages given) {
    Side side = null;
    List<String> rest = new ArrayList<>();
    for (String word : words) {
      if (SOURCE.matcher(word).matches() || TARGET.matcher(word).matches()) {
        side = side != null ? side : SOURCE.matcher(word).matches() ? Side.SOURCE : Side.TARGET;
      } else if (!FILLER.matcher(word).matches()) {
        rest.add(word);
      }
    }
    if (rest.isEmpty()) {
      return new ColumnName(side, null, false);
    }
    // These are the names of metadata, as in source_id.
    if (rest.size() > 3
        || (words.size() > 1 && rest.equals(List.of("id")))
        || (words.size() > 1 && rest.equals(List.of("no")))) {
      return NOTHING;
    }
    String code = rest.get(0);
    if (rest.stream().skip(1).allMatch(ColumnName::isSubtag)
        && LanguageNames.isCode(code, given, rest.size() > 1)) {
      // Two short words with a space between them are more likely text than a tag.
      return new ColumnName(
          side,
          String.join("-", rest),
          words.size() == rest.size() && rest.stream().allMatch(word -> word.length() < 4));
    }
    String named = LanguageNames.codeOf(rest);
    return named == null ? NOTHING : new ColumnName(side, named + scriptAmong(rest), false);
  }

  private static String scriptAmong(List<String> words) {
    return words.stream()
        .map(word -> SCRIPTS.getOrDefault(word, ""))
        .max(Comparator.naturalOrder())
        .orElse("");
  }

  private static boolean isSubtag(String word) {
    return REGIONS.contains(word.toUpperCase(Locale.ROOT))
        || word.equals("xx")
        || word.equals("uk")
        || SUBTAG.matcher(word).matches();
  }

  boolean isIn(String tag) {
    return language != null && Languages.areSame(language, tag);
  }
}
