package dev.weft.formats.gettext;

import dev.weft.alignment.text.Languages;
import dev.weft.formats.rows.LineRows;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The messages of a PO file. One with a plural gives two rows. */
public final class PoRows extends LineRows {
  public static final PairFormat FORMAT =
      new PairFormat() {
        @Override
        public boolean fits(Clues file) {
          return file.name().matches(".*\\.pot?") || START.matcher(file.start()).lookingAt();
        }

        @Override
        public PairReader open(InputFile file, Request request) throws IOException {
          return new PoRows(
              new Lines(file, request.encoding() != null ? request.encoding() : declared(file)),
              request.languages());
        }

        @Override
        public boolean statesLanguages() {
          return true;
        }

        @Override
        public boolean holdsRawText() {
          return true;
        }

        @Override
        public boolean hasARowOnEachLine() {
          return false;
        }
      };

  private static final Pattern START = Pattern.compile("(?:#[^\n]*+\n|\\s)*+msg(id|ctxt) \"");
  private static final Pattern CHARSET =
      Pattern.compile("Content-Type:[^\n]*charset=([A-Za-z][\\w-]*)");
  private static final Pattern LANGUAGE =
      Pattern.compile("(?m)^(X-Source-)?Language: *([A-Za-z]{2,3}([_-][A-Za-z0-9]{2,8}){0,3})\\b");

  private final PoEntries entries;
  private final Languages given;
  private final Deque<Row> ready = new ArrayDeque<>();
  private String sourceLang;
  private String targetLang = Languages.UNDETERMINED;

  private PoRows(Lines lines, Languages given) {
    super(lines);
    entries = new PoEntries(lines);
    this.given = given;
    sourceLang = Languages.UNDETERMINED;
  }

  private static @Nullable Charset declared(InputFile file) throws IOException {
    Matcher charset = CHARSET.matcher(file.start());
    return charset.find()
            && !charset.group(1).matches("(?i)utf.*|ascii")
            && Charset.isSupported(charset.group(1))
        ? Charset.forName(charset.group(1))
        : null;
  }

  @Override
  public @Nullable Row next() throws IOException {
    for (PoEntries.Entry entry; ready.isEmpty() && (entry = entries.next()) != null; ) {
      if (entry.problem() == null
          && entry.get("msgid").isEmpty()
          && entry.get("msgctxt").isEmpty()) {
        readHeader(entry.get("msgstr"));
      } else if (entry.fields().containsKey("msgid_plural")) {
        ready.add(row(entry, "msgid", "msgstr[0]"));
        ready.add(
            row(
                    entry,
                    "msgid_plural",
                    entry.fields().containsKey("msgstr[1]") ? "msgstr[1]" : "msgstr[0]")
                .named(entry.line() + "-plural"));
      } else {
        ready.add(row(entry, "msgid", "msgstr"));
      }
    }
    return ready.poll();
  }

  /** By gettext's custom the messages are English, unless the header or the user says otherwise. */
  private void readHeader(String header) {
    LANGUAGE
        .matcher(header)
        .results()
        .forEach(
            field -> {
              String tag = field.group(2).toLowerCase(Locale.ROOT).replace('_', '-');
              sourceLang = field.group(1) != null ? tag : sourceLang;
              targetLang = field.group(1) == null ? tag : targetLang;
            });
    if (sourceLang.equals(Languages.UNDETERMINED) && !targetLang.equals(Languages.UNDETERMINED)) {
      String other = isReversed() ? given.target() : given.source();
      sourceLang = other.equals(Languages.UNDETERMINED) ? "en" : other;
    }
  }

  private boolean isReversed() {
    return !targetLang.equals(Languages.UNDETERMINED)
        && Languages.areSame(targetLang, given.source())
        && !Languages.areSame(targetLang, given.target());
  }

  private Row row(PoEntries.Entry entry, String message, String translation) {
    Map<String, String> metadata = new HashMap<>();
    Map.of("msgctxt", "context", "#:", "references")
        .forEach(
            (field, key) -> {
              if (!entry.get(field).isBlank()) {
                metadata.put(key, entry.get(field).strip());
              }
            });
    Row row =
        (isReversed()
                ? Row.of(lines.name(), entry.line(), entry.get(translation), entry.get(message))
                    .with(new Languages(targetLang, sourceLang))
                : Row.of(lines.name(), entry.line(), entry.get(message), entry.get(translation))
                    .with(new Languages(sourceLang, targetLang)))
            .with(metadata);
    if (entry.problem() != null) {
      return row.unusable(entry.problem());
    }
    if (entry.get(translation).isEmpty()) {
      return row.unusable("the message has no translation");
    }
    return entry.get("#,").contains("fuzzy")
        ? row.unusable("the translation is marked fuzzy, so it may be that of another message")
        : row;
  }

  @Override
  public Layout layout() {
    return new Layout(lines.charset(), "msgid and msgstr");
  }
}
