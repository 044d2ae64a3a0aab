package dev.weft.formats.markup;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A tag, or a run of characters between tags.
 *
 * @param start in the marked text, as is {@code end}
 * @param name that of an element, in lower case and without its prefix
 * @param escaped for a code that is made of the text's own characters, which {@code raw} then has,
 *     how they are written
 */
public record Lexeme(
    Kind kind, int start, int end, String name, String raw, @Nullable String escaped) {
  private static final Pattern MARKUP =
      Pattern.compile(
          "<(?:/?+((?:[\\p{L}_][\\p{L}\\w:.-]*+|\\d++|(?<=</)(?=>)|#\\p{XDigit}{3,8}+(?=>)))(?:[\\s=](?:[^<>\"'{]++|(?<==)\"[^\"]{0,2000}+\"(?=[\\s/>])|(?<==)\\{[^{}]{0,500}+}|\\{|\"[^\"<]*+\"|'[^'<]*+'|[\"'])*+|/)?+>|!--|!DOCTYPE|!\\[CDATA\\[|\\?(?=\\p{L}))");
  private static final Pattern ATTRIBUTE =
      Pattern.compile("\\s([\\w:.-]++)\\s*+=\\s*+(?:\"([^\"]*+)\"|'([^']*+)')");
  private static final Map<String, String> ENDINGS =
      Map.of("<!--", "-->", "<![CDATA[", "]]>", "<?", "?>", "<!DOCTYPE", ">");

  /** The kinds of lexeme. A remark is a comment or a processing instruction. */
  public enum Kind {
    TEXT,
    CDATA,
    REMARK,
    OPEN,
    CLOSE,
    EMPTY
  }

  Lexeme(Kind kind, int start, int end, String name, String raw) {
    this(kind, start, end, name, raw, null);
  }

  /** Joined, they are the text. A {@code <} that starts no tag is a character. */
  public static List<Lexeme> all(String marked) {
    List<Lexeme> all = new ArrayList<>();
    Set<String> unended = new HashSet<>();
    Matcher markup = MARKUP.matcher(marked);
    int done = 0;
    for (int from = 0; markup.find(from); from = Math.max(done, markup.end())) {
      Lexeme next = markup.group(1) != null ? tag(markup) : section(marked, markup, unended);
      if (next != null) {
        addText(marked, done, next.start, all);
        all.add(next);
        done = next.end;
      }
    }
    addText(marked, done, marked.length(), all);
    return all;
  }

  private static void addText(String marked, int start, int end, List<Lexeme> all) {
    if (start < end) {
      all.add(new Lexeme(Kind.TEXT, start, end, "", marked.substring(start, end)));
    }
  }

  private static Lexeme tag(Matcher tag) {
    String raw = tag.group();
    Kind kind = raw.startsWith("</") ? Kind.CLOSE : raw.endsWith("/>") ? Kind.EMPTY : Kind.OPEN;
    return new Lexeme(
        kind,
        tag.start(),
        tag.end(),
        // The rich text of games has <#f00> for <color=#f00>.
        raw.startsWith("<#")
            ? "color"
            : tag.group(1).substring(tag.group(1).indexOf(':') + 1).toLowerCase(Locale.ROOT),
        raw);
  }

  private static @Nullable Lexeme section(String marked, Matcher opening, Set<String> unended) {
    String ending = Objects.requireNonNull(ENDINGS.get(opening.group()));
    int last = unended.contains(ending) ? -1 : marked.indexOf(ending, opening.end());
    if (last < 0) {
      unended.add(ending);
      return null;
    }
    int end = last + ending.length();
    return new Lexeme(
        ending.equals("]]>") ? Kind.CDATA : Kind.REMARK,
        opening.start(),
        end,
        "",
        marked.substring(opening.start(), end));
  }

  /** The first of these attributes that its start tag has, as written; empty if it has none. */
  public String attribute(String... names) {
    Map<String, String> values = new HashMap<>();
    ATTRIBUTE
        .matcher(raw)
        .results()
        .forEach(one -> values.putIfAbsent(one.group(1), one.group(one.group(2) != null ? 2 : 3)));
    return Stream.of(names).map(values::get).filter(Objects::nonNull).findFirst().orElse("");
  }

  boolean isInTheText() {
    return escaped != null;
  }

  /** The index of the end tag of a start tag, or -1. */
  public static int endOf(List<Lexeme> all, int open) {
    for (int at = open, depth = 0; at < all.size(); at++) {
      Lexeme one = all.get(at);
      depth +=
          !one.name.equals(all.get(open).name)
              ? 0
              : one.kind == Kind.OPEN ? 1 : one.kind == Kind.CLOSE ? -1 : 0;
      if (depth == 0) {
        return at;
      }
    }
    return -1;
  }
}
