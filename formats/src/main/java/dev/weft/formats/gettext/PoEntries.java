package dev.weft.formats.gettext;

import static java.util.Objects.requireNonNull;

import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The entries of a PO file, one after the other. */
final class PoEntries {
  private static final Pattern FIELD =
      Pattern.compile(
          "(msgctxt|msgid_plural|msgid|msgstr(?:\\[\\d])?)?\\s*\"((?:[^\"\\\\]++|\\\\.)*+)\"");
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:x(\\p{XDigit}{1,2})|([0-7]{1,3})|(.))");

  private final Lines lines;

  PoEntries(Lines lines) {
    this.lines = lines;
  }

  /**
   * One entry.
   *
   * @param fields by their keywords, and the flags and references by the marks of their comments
   */
  record Entry(long line, Map<String, StringBuilder> fields, @Nullable String problem) {
    String get(String field) {
      return fields.getOrDefault(field, new StringBuilder()).toString();
    }
  }

  /** Null at the end. Obsolete entries are comments. */
  @Nullable Entry next() throws IOException {
    Map<String, StringBuilder> fields = new HashMap<>();
    StringBuilder open = null;
    String problem = null;
    long start = 0;
    long chars = 0;
    for (String raw; !endsHere(fields) && (raw = lines.nextEvenIfDamaged()) != null; ) {
      String line = raw.strip();
      chars += line.length();
      Matcher field = FIELD.matcher(line);
      if (line.isEmpty() || line.startsWith("#~")) {
        if (start > 0 && problem != null) {
          break;
        }
        if (start == 0) {
          fields.clear();
          chars = 0;
        }
      } else if (chars > 2L * Lines.MAX_CHARS) {
        problem =
            String.format(
                Locale.ROOT,
                "the entry is longer than the limit of %,d characters a side",
                Lines.MAX_CHARS);
        start = start > 0 ? start : lines.number();
      } else if (line.startsWith("#,") || line.startsWith("#:")) {
        fields
            .computeIfAbsent(line.substring(0, 2), mark -> new StringBuilder())
            .append(line.substring(2));
      } else if (!line.startsWith("#")) {
        start = start > 0 ? start : lines.number();
        if (lines.problem() != null
            || !field.matches()
            || (field.group(1) == null && open == null)) {
          problem =
              Objects.requireNonNullElse(
                  lines.problem(),
                  "line " + lines.number() + " is not a keyword such as msgid and a quoted string");
          if (line.startsWith("msgstr")) {
            fields.putIfAbsent("msgstr", new StringBuilder());
          }
        } else {
          open =
              field.group(1) == null
                  ? requireNonNull(open)
                  : fields.computeIfAbsent(field.group(1), keyword -> new StringBuilder());
          open.append(ESCAPE.matcher(field.group(2)).replaceAll(PoEntries::unescaped));
        }
      }
    }
    return start == 0 ? null : new Entry(start, fields, problem);
  }

  /** After its translation, an entry ends with the first line that does not go on with that. */
  private boolean endsHere(Map<String, StringBuilder> fields) throws IOException {
    return (fields.containsKey("msgstr") || fields.containsKey("msgstr[0]"))
        && lines
            .awaitNext()
            .map(String::strip)
            .filter(line -> line.startsWith("\"") || line.startsWith("msgstr["))
            .isEmpty();
  }

  private static String unescaped(MatchResult escape) {
    String letter = escape.group(3);
    int at = letter == null ? -1 : "ntrfbav".indexOf(letter);
    return Matcher.quoteReplacement(
        letter == null
            ? Character.toString(
                escape.group(1) != null
                    ? Integer.parseInt(escape.group(1), 16)
                    : Integer.parseInt(escape.group(2), 8))
            : at < 0 ? letter : "\n\t\r    ".substring(at, at + 1));
  }
}
