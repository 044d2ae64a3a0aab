package dev.weft.formats.markup;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What an empty code begins or ends.
 *
 * @param range the same for the two that belong together
 */
record Half(boolean begins, String range) {
  /** Codes that begin a range, by the code that ends it. */
  private static final Map<String, String> BEGINNINGS =
      Map.of("ex", "bx", "ept", "bpt", "ec", "sc", "em", "sm");

  /** Angular names them so. */
  private static final Pattern NAMED = Pattern.compile("(START|CLOSE)_(\\w+?)(?:_\\d+)?");

  /** Null for a code that is whole by itself. */
  static @Nullable Half of(Lexeme code, Map<String, String> originals) {
    if (code.kind() != Lexeme.Kind.EMPTY) {
      return null;
    }
    if (BEGINNINGS.containsKey(code.name()) || BEGINNINGS.containsValue(code.name())) {
      return new Half(
          !BEGINNINGS.containsKey(code.name()),
          BEGINNINGS.getOrDefault(code.name(), code.name())
              + " "
              + code.attribute("startRef", "i", "rid", "id"));
    }
    if (!code.name().equals("x") && !code.name().equals("ph")) {
      return null;
    }
    Matcher name = NAMED.matcher(code.attribute("equiv", "name", "id"));
    if (name.matches()) {
      return new Half(name.group(1).equals("START"), name.group(2));
    }
    // Other tools give each tag of the original a code of its own.
    List<Lexeme> original = Lexeme.all(originalOf(code, originals).strip());
    return original.size() == 1 && Pairing.isUnbalanced(original.get(0))
        ? new Half(original.get(0).kind() == Lexeme.Kind.OPEN, "<" + original.get(0).name())
        : null;
  }

  /** The markup that a code stands for, as far as it says. memoQ wraps that once more. */
  static String originalOf(Lexeme code, Map<String, String> originals) {
    String content = code.isInTheText() ? "" : code.raw().replaceAll("^<[^>]*>|</[^>]*>$", "");
    String written = content.isEmpty() ? code.attribute("equiv-text", "disp") : content;
    String original =
        originals.getOrDefault(code.attribute("dataRef"), CharacterReferences.decode(written));
    return original.startsWith("<mq:rxt")
        ? CharacterReferences.decode(Lexeme.all(original).get(0).attribute("val"))
        : original;
  }
}
