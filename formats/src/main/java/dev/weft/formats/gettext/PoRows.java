package dev.weft.formats.gettext;

import dev.weft.alignment.text.Languages;
import dev.weft.formats.rows.Edits;
import dev.weft.formats.rows.LineRows;
import dev.weft.formats.rows.MessageKeys;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The messages of a PO file. One with a plural gives a row for each form, and at least two. */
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
        public void rewrite(InputFile file, Request request, Edits edits, OutputStream out)
            throws IOException {
          try (PoRows rows = (PoRows) open(file, request)) {
            rows.rewrite(edits, out);
          }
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

  private static final Pattern START = Pattern.compile("(?:#[^\n]*+\n|\\s)*+msg(id|ctxt)\\s*\"");
  private static final Pattern CHARSET =
      Pattern.compile("Content-Type:[^\n]*charset=([A-Za-z][\\w-]*)");
  private static final Pattern LANGUAGE =
      Pattern.compile(
          "(?m)^(X-Source-)?Language: *([A-Za-z]{2,3}([_-][A-Za-z0-9]{2,8}){0,3})\\b(@latin|@cyrillic)?");

  private final PoEntries entries;
  private final Languages given;
  private final Deque<Row> ready = new ArrayDeque<>();
  private int singular;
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
    for (PoEntry entry; ready.isEmpty() && (entry = entries.next()) != null; ) {
      List<String> forms = formsOf(entry);
      for (int k = 0; k < forms.size(); k++) {
        Row row = row(entry, k == 0 ? "msgid" : "msgid_plural", forms.get(k));
        ready.add(k == 0 ? row : row.named(entry.line + "-plural" + (k > 1 ? k : "")));
      }
    }
    return ready.poll();
  }

  /** The keywords of the translations that give rows, with that of the singular first. */
  private List<String> formsOf(PoEntry entry) {
    if (entry.problem == null && entry.get("msgid").isEmpty() && entry.get("msgctxt").isEmpty()) {
      if (entry.line > 0) {
        readHeader(entry.get("msgstr"));
      }
      return List.of();
    }
    if (!entry.fields.containsKey("msgid_plural")) {
      return List.of("msgstr");
    }
    String one =
        "msgstr[" + (entry.fields.containsKey("msgstr[" + singular + "]") ? singular : 0) + "]";
    List<String> forms = new ArrayList<>(List.of(one));
    entry.translations().stream().filter(form -> !form.equals(one)).forEach(forms::add);
    return forms.size() > 1 ? forms : List.of(one, one);
  }

  private void rewrite(Edits edits, OutputStream file) throws IOException {
    Writer out = new OutputStreamWriter(file, lines.charset().newEncoder());
    for (PoEntry entry; (entry = entries.next()) != null; ) {
      List<String> forms = formsOf(entry);
      List<Edits.Edit> own = edits.next(forms.size());
      Map<String, String> changed = new HashMap<>();
      for (int k = 0; k < forms.size(); k++) {
        String target = own.get(k).target();
        if (target != null) {
          changed.put(forms.get(k), target);
        }
      }
      if (entry.isDamaged || (isReversed() && !changed.isEmpty())) {
        throw lines.error(
            "the file cannot be written back whole: "
                + (entry.isDamaged
                    ? Objects.requireNonNullElse(entry.problem, "a comment is damaged")
                    : "the languages would have its msgid changed"));
      }
      if (edits.keeps(own)) {
        out.write(entry.with(changed));
      }
    }
    out.flush();
  }

  /** By gettext's custom the messages are English, unless the header or the user says otherwise. */
  private void readHeader(String header) {
    singular = PluralRule.singular(header);
    LANGUAGE
        .matcher(header)
        .results()
        .forEach(
            field -> {
              String tag =
                  field.group(2).toLowerCase(Locale.ROOT).replace('_', '-')
                      + (field.group(4) == null
                          ? ""
                          : field.group(4).equals("@latin") ? "-latn" : "-cyrl");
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

  private Row row(PoEntry entry, String message, String translation) {
    Map<String, String> metadata =
        new HashMap<>(
            Map.of(
                "context",
                entry.get("msgctxt").strip(),
                "references",
                entry.references.toString().strip()));
    metadata.put(Row.PLURAL_FORM, translation.replaceAll("\\D", ""));
    metadata.values().removeIf(String::isEmpty);
    Row row =
        (isReversed()
                ? Row.of(lines.name(), entry.line, entry.get(translation), entry.get(message))
                    .with(new Languages(targetLang, sourceLang))
                : Row.of(lines.name(), entry.line, entry.get(message), entry.get(translation))
                    .with(new Languages(sourceLang, targetLang)))
            .with(metadata);
    if (entry.problem != null) {
      return row.unusable(entry.problem);
    }
    if (entry.get(translation).isEmpty()) {
      return row.unusable("the message has no translation");
    }
    if (MessageKeys.is(entry.get(message), entry.get(translation))) {
      return row.unusable(MessageKeys.PROBLEM);
    }
    return entry.flags.indexOf("fuzzy") >= 0
        ? row.unusable("the translation is marked fuzzy, so it may be that of another message")
        : row;
  }

  @Override
  public Layout layout() {
    return new Layout(lines.charset(), "msgid and msgstr");
  }
}
