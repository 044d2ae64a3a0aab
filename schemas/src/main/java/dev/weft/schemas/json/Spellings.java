package dev.weft.schemas.json;

import java.util.Locale;

/** The ways in which people spell the names of a record's fields. */
public final class Spellings {
  private static final int MAX_CHARS = 40;

  private Spellings() {}

  /** The same for {@code sourceLang}, {@code source_language} and {@code SRC-LANG}. */
  public static String plain(String name) {
    return name.length() > MAX_CHARS
        ? name
        : name.toLowerCase(Locale.ROOT)
            .replaceAll("[-_ ]", "")
            .replaceFirst("^src", "source")
            .replaceFirst("^(tgt|trg)", "target")
            .replaceFirst("(lang(uage)?(code|tag)?|locale)$", "lang");
  }
}
