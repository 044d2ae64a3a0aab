package dev.weft.formats.tables;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell such as <code>{'en': 'yes', 'de': 'ja'}</code>, which is how pandas writes a nested
 * column.
 */
final class PythonDictionary {
  private static final Pattern START = Pattern.compile("\\{\\s*['\"][\\w-]+['\"]\\s*:");
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:x(\\p{XDigit}{2})|U(000\\p{XDigit}{5})|.)|(?<=['\"]: )None(?=[,}])");

  private final ObjectMapper json =
      JsonMapper.builder()
          .enable(
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER,
              JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .build();

  static boolean startsOne(String cell) {
    return START.matcher(cell).lookingAt();
  }

  /** An object with the cell as its field {@code translation}; null if the cell is malformed. */
  @Nullable ObjectNode asTranslation(String cell) {
    String plain = ESCAPE.matcher(cell).replaceAll(PythonDictionary::asJson);
    try {
      return json.readTree(plain) instanceof ObjectNode texts
          ? json.createObjectNode().set("translation", texts)
          : null;
    } catch (JsonProcessingException e) {
      return null;
    }
  }

  private static String asJson(MatchResult escape) {
    String hex = escape.group(1) != null ? escape.group(1) : escape.group(2);
    return Matcher.quoteReplacement(
        hex != null
            ? Character.toString(Integer.parseInt(hex, 16))
            : escape.group().equals("None") ? "null" : escape.group());
  }
}
