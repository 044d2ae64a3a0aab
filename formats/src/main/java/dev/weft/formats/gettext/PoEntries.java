package dev.weft.formats.gettext;

import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The entries of a PO file, one after the other. */
final class PoEntries {
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\G\\s*+(?:(domain|msgctxt|msgid_plural|msgid|msgstr(?:\\s*\\[\\s*\\d{1,2}\\s*])?)|(\"(?:[^\"\\\\]++|\\\\.)*+\")|#.*|$)",
          Pattern.DOTALL);
  private static final int LOOK_AHEAD = 8;

  private final Lines lines;

  /** The field that a string would go on with. */
  private PoEntry.@Nullable Field open;

  PoEntries(Lines lines) {
    this.lines = lines;
  }

  /** Null at the end. Obsolete entries are comments. */
  @Nullable PoEntry next() throws IOException {
    PoEntry entry = new PoEntry();
    open = null;
    for (String line; !endsHere(entry) && (line = lines.nextEvenIfDamaged()) != null; ) {
      String bare = line.strip();
      int offset = entry.written.length();
      boolean fits = offset + line.length() <= 2L * Lines.MAX_CHARS;
      entry.isDamaged |= !fits || lines.problem() != null;
      entry.written.append(fits ? line + lines.ending() : "");
      if (bare.isEmpty() || bare.startsWith("#~")) {
        // An obsolete entry has its own comments, and a broken one ends at a gap.
        if (entry.line == 0 ? !bare.isEmpty() : entry.problem != null) {
          break;
        }
      } else if (!fits) {
        entry.line = entry.line > 0 ? entry.line : lines.number();
        entry.problem =
            String.format(
                Locale.ROOT,
                "the entry is longer than the limit of %,d characters a side",
                Lines.MAX_CHARS);
      } else if (bare.startsWith("#,") || bare.startsWith("#:")) {
        (bare.startsWith("#,") ? entry.flags : entry.references).append(bare.substring(2));
      } else if (!bare.startsWith("#")) {
        entry.line = entry.line > 0 ? entry.line : lines.number();
        take(line, offset, entry);
      }
    }
    entry
        .fields
        .values()
        .forEach(field -> field.value = PoStrings.unescaped(field.escaped, lines.charset()));
    return entry.written.isEmpty() && entry.line == 0 ? null : entry;
  }

  private void take(String line, int offset, PoEntry entry) {
    Matcher token = TOKEN.matcher(line);
    int done = 0;
    while (done < line.length() && token.find() && (token.group(2) == null || open != null)) {
      if (token.group(1) != null) {
        String keyword = token.group(1).replaceAll("\\s", "");
        if (entry.fields.containsKey(keyword)) {
          break;
        }
        open = new PoEntry.Field();
        entry.fields.put(keyword, open);
      } else if (token.group(2) != null && open != null) {
        open.escaped.append(line, token.start(2) + 1, token.end(2) - 1);
        open.start = open.start < 0 ? offset + token.start(2) : open.start;
        open.end = offset + token.end(2);
      }
      done = token.end();
    }
    if (done < line.length() || lines.problem() != null) {
      entry.problem =
          Objects.requireNonNullElse(
              lines.problem(),
              "line " + lines.number() + " is not a keyword such as msgid and a quoted string");
    }
  }

  /** After its translation, an entry ends unless the next line with text goes on with that. */
  private boolean endsHere(PoEntry entry) throws IOException {
    if (entry.translations().isEmpty()) {
      return false;
    }
    Optional<String> next = lines.awaitNext();
    return (next.orElse("").isBlank() ? lines.peek(LOOK_AHEAD).stream() : next.stream())
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .findFirst()
        .filter(
            line ->
                line.startsWith("\"") || line.startsWith("msgstr[") || line.startsWith("msgstr ["))
        .isEmpty();
  }
}
