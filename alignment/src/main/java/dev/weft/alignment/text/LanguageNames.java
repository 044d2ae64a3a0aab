package dev.weft.alignment.text;

import com.ibm.icu.util.ULocale;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds languages by their codes and names. The locale data takes a while to start, so it is loaded
 * on first use.
 */
public final class LanguageNames {
  private static final Set<String> CODES = Set.of(Locale.getISOLanguages());
  private static final Set<String> VARIETIES =
      Set.of(
          "simplified",
          "traditional",
          "brazilian",
          "european",
          "american",
          "british",
          "canadian",
          "us",
          "uk");

  private LanguageNames() {}

  /** With a script or a region after it, any three letters are a code. */
  public static boolean isCode(String word, Languages given, boolean hasSubtags) {
    return CODES.contains(word)
        || (!word.equals(Languages.UNDETERMINED)
            && (word.equals(Languages.primary(given.source()))
                || word.equals(Languages.primary(given.target()))))
        || (word.matches("[a-z]{3}")
            && (hasSubtags || CODES.contains(LanguageTags.language(word))));
  }

  /** Whether three letters are the code of a language that has no shorter one. */
  public static boolean isRareCode(String word) {
    return word.matches("[a-z]{3}") && !ULocale.getDisplayLanguage(word, "en").equals(word);
  }

  /** The code of a language that is named in English, German, French, Spanish or itself. */
  public static @Nullable String codeOf(List<String> words) {
    List<String> name = words.stream().filter(word -> !VARIETIES.contains(word)).toList();
    if (name.size() != 1 || isTooShort(name.get(0))) {
      return null;
    }
    String code = English.NAMES.get(name.get(0));
    return code != null ? code : Others.NAMES.get(name.get(0));
  }

  private static boolean isTooShort(String name) {
    return name.matches("[a-z]{0,3}");
  }

  private static Map<String, String> names(Function<Locale, Stream<Locale>> spokenIn) {
    Map<String, String> names = new HashMap<>();
    for (String code : new TreeSet<>(CODES)) {
      Locale language = Locale.forLanguageTag(code);
      spokenIn
          .apply(language)
          .map(in -> language.getDisplayLanguage(in).toLowerCase(Locale.ROOT))
          .filter(name -> !isTooShort(name))
          .forEach(name -> names.putIfAbsent(name, LanguageTags.language(code)));
    }
    return names;
  }

  private static final class English {
    static final Map<String, String> NAMES = names(language -> Stream.of(Locale.ENGLISH));
  }

  private static final class Others {
    static final Map<String, String> NAMES =
        names(
            language ->
                Stream.of(Locale.GERMAN, Locale.FRENCH, Locale.forLanguageTag("es"), language));
  }
}
