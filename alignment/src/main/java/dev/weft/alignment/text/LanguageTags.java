package dev.weft.alignment.text;

import com.ibm.icu.util.ULocale;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * The many ways to write a language, such as {@code en}, {@code eng}, {@code en-us} and {@code
 * eng-latn}.
 */
public final class LanguageTags {
  private static final Map<String, String> ALIASES =
      Map.of("iw", "he", "in", "id", "ji", "yi", "nb", "no", "fil", "tl");

  /** Has only codes of three letters, so it is bounded. */
  private static final Map<String, String> SHORTEST = new ConcurrentHashMap<>();

  private LanguageTags() {}

  /** The shortest code for the language of a normalised tag. */
  public static String language(String tag) {
    String code = Languages.primary(tag);
    if (code.length() == 3 && !code.equals(Languages.UNDETERMINED)) {
      code = SHORTEST.computeIfAbsent(code, three -> ULocale.createCanonical(three).getLanguage());
    }
    return ALIASES.getOrDefault(code, code);
  }

  /** Whether two pairs have the same languages, as far as both are known. */
  public static boolean agree(Languages one, Languages other) {
    return agree(one.source(), other.source()) && agree(one.target(), other.target());
  }

  private static boolean agree(String one, String other) {
    return one.equals(Languages.UNDETERMINED)
        || other.equals(Languages.UNDETERMINED)
        || one.equals(other)
        || fits(one, other);
  }

  /** A tag with no script or region fits any script. */
  private static boolean fits(String one, String other) {
    return Languages.areSame(one, other)
        && (!one.contains("-") || !other.contains("-") || haveOneScript(one, other));
  }

  private static boolean haveOneScript(String one, String other) {
    String first = usualScript(one);
    String second = usualScript(other);
    return first.equals(second) || first.isEmpty() || second.isEmpty();
  }

  /**
   * The tag that is nearest to a wanted one: the same, or else of its language, by the likely
   * script and then the likely region. So zh-TW answers to zh-Hant, and zh-CN does not.
   */
  public static Optional<String> nearest(String wanted, Collection<String> tags) {
    if (tags.contains(wanted)) {
      return Optional.of(wanted);
    }
    return tags.stream()
        .filter(tag -> fits(wanted, tag))
        .min(
            Comparator.comparing((String tag) -> !haveOneScript(wanted, tag))
                .thenComparing(
                    tag -> !likely(wanted).getCountry().equals(likely(tag).getCountry())));
  }

  /**
   * Whose model serves a language pair: its own, or else the most exact of those that name the same
   * languages with no other script or region. With neither, it is the pair itself.
   */
  public static Languages served(Languages pair, Collection<Languages> models) {
    if (models.contains(pair)) {
      return pair;
    }
    return models.stream()
        .filter(
            model -> covers(model.source(), pair.source()) && covers(model.target(), pair.target()))
        .max(
            Comparator.comparingInt(
                    (Languages model) ->
                        details(model.source()).size() + details(model.target()).size())
                .thenComparing(Languages::toString, Comparator.reverseOrder()))
        .orElse(pair);
  }

  private static boolean covers(String general, String exact) {
    return fits(general, exact)
        && (general.matches("[a-z]+(-[a-z]{4})")
            ? haveOneScript(general, exact)
            : details(exact).containsAll(details(general)));
  }

  /** The subtags after the language, without a script that goes without saying. */
  private static List<String> details(String tag) {
    return Stream.of(tag.split("-", -1))
        .skip(1)
        .filter(part -> part.length() != 4 || !part.equalsIgnoreCase(usualScript(language(tag))))
        .toList();
  }

  /** Such as {@code Latn}; empty if it is not known. */
  public static String usualScript(String tag) {
    return likely(tag).getScript();
  }

  private static ULocale likely(String tag) {
    return ULocale.addLikelySubtags(ULocale.forLanguageTag(tag));
  }
}
