package dev.weft.alignment.text;

import dev.weft.alignment.messages.Excerpt;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * The two language tags of a pair, in lower case with hyphens.
 *
 * @param source such as {@code en} or {@code pt-br}; {@code und} if unknown
 * @param target likewise
 */
public record Languages(String source, String target) {
  private static final Pattern TAG = Pattern.compile("[a-z]{2,8}(-[a-z0-9]{1,8}){0,4}");

  /** The tag of an unknown language. */
  public static final String UNDETERMINED = "und";

  /** Both languages unknown. */
  public static final Languages UNKNOWN = new Languages(UNDETERMINED, UNDETERMINED);

  /** Normalises the tags; throws {@link IllegalArgumentException} for one that is malformed. */
  public Languages {
    source = normalize(source);
    target = normalize(target);
  }

  private static String normalize(String tag) {
    String normal = tag.toLowerCase(Locale.ROOT).replace('_', '-');
    if (!TAG.matcher(normal).matches()) {
      String code = LanguageNames.codeOf(List.of(normal));
      throw new IllegalArgumentException(
          "\""
              + Excerpt.of(tag, 40)
              + "\" is not a language tag such as en or pt-BR"
              + (code == null ? "" : "; write " + code));
    }
    return normal;
  }

  /** A tag without its script or region. */
  public static String primary(String tag) {
    int hyphen = tag.indexOf('-');
    return hyphen < 0 ? tag : tag.substring(0, hyphen);
  }

  /**
   * Whether two tags name one language, by a code or a name, whatever their scripts and regions.
   */
  public static boolean areSame(String one, String other) {
    return code(one).equals(code(other));
  }

  private static String code(String tag) {
    String language = LanguageTags.language(tag);
    return language.length() <= 3
        ? language
        : Objects.requireNonNullElse(LanguageNames.codeOf(List.of(language)), language);
  }

  /** Whether a parse tree belongs to the target: it does when only the target is English. */
  public boolean treeIsOnTarget() {
    return isEnglish(target) && !isEnglish(source);
  }

  /** Whether either side is English. */
  public boolean includeEnglish() {
    return isEnglish(source) || isEnglish(target);
  }

  private static boolean isEnglish(String tag) {
    return primary(tag).equals("en") || primary(tag).equals("eng");
  }

  @Override
  public String toString() {
    return source + "-" + target;
  }
}
