package dev.weft.cli.input;

import dev.weft.alignment.text.Languages;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells a first row that names the two sides from a pair. */
final class HeaderRow {
  private static final Pattern SOURCE =
      Pattern.compile(
          "(source|src|original)([ _-]?(text|sentence|segment))?|(text|sentence|lang|l)_?1");
  private static final Pattern TARGET =
      Pattern.compile(
          "(target|tgt|trg|translation)([ _-]?(text|sentence|segment))?|(text|sentence|lang|l)_?2");

  private HeaderRow() {}

  static boolean is(String source, String target, Languages languages) {
    String first = source.strip().toLowerCase(Locale.ROOT);
    String second = target.strip().toLowerCase(Locale.ROOT);
    if (first.length() > 20 || second.length() > 20 || first.equals(second)) {
      return false;
    }
    return (SOURCE.matcher(first).matches() && TARGET.matcher(second).matches())
        || (first.equals(languages.source()) && second.equals(languages.target()))
        || (first.equals("en") && isLanguageCode(second) && languages.equals(Languages.UNKNOWN))
        || (isLanguageName(first) && isLanguageName(second));
  }

  private static boolean isLanguageCode(String text) {
    return List.of(Locale.getISOLanguages()).contains(text);
  }

  private static boolean isLanguageName(String text) {
    return text.matches("[a-z]{4,}")
        && Stream.of(Locale.getISOLanguages())
            .anyMatch(
                code ->
                    Locale.forLanguageTag(code)
                        .getDisplayLanguage(Locale.ENGLISH)
                        .equalsIgnoreCase(text));
  }
}
