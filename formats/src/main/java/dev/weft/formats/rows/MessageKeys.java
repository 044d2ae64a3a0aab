package dev.weft.formats.rows;

import java.util.Locale;
import java.util.regex.Pattern;

/** Some catalogues have a key, such as {@code menu.open_file}, where the source should be. */
public final class MessageKeys {
  public static final String PROBLEM =
      "the source is a message key, and not text; pair the file with that of the source language first";

  private static final Pattern KEY =
      Pattern.compile(
          "[A-Za-z][\\w-]++(?:(?:\\.|::?)[A-Za-z_][\\w-]++)++|[a-z]{2,}+(?:_[a-z\\d]{2,}+)++|[A-Z]{2,}+(?:_[A-Z\\d]{2,}+)++");

  private MessageKeys() {}

  /** A name such as Node.js is none, as the translation has it too. */
  public static boolean is(String source, String target) {
    return KEY.matcher(source).matches()
        && !KEY.matcher(target).matches()
        && !target.toLowerCase(Locale.ROOT).contains(source.toLowerCase(Locale.ROOT));
  }
}
