package dev.weft.formats.markup;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Entities;
import org.jsoup.parser.Parser;

/** The character references of XML and HTML. */
final class CharacterReferences {
  static final Pattern REFERENCE =
      Pattern.compile("&(?:#\\d{1,7}|#[xX]\\p{XDigit}{1,6}|[A-Za-z][A-Za-z\\d]{1,31});");

  private CharacterReferences() {}

  /** One that is not known stays as it is. */
  static String decode(String text) {
    return text.indexOf('&') < 0
        ? text
        : REFERENCE
            .matcher(text)
            .replaceAll(one -> Matcher.quoteReplacement(characters(one.group())));
  }

  static String characters(String reference) {
    if (reference.charAt(1) == '#') {
      return Parser.unescapeEntities(reference, false);
    }
    String known = Entities.getByName(reference.substring(1, reference.length() - 1));
    return known.isEmpty() ? reference : known;
  }
}
