package dev.weft.formats.xml;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.xml.stream.XMLStreamConstants;
import org.jspecify.annotations.Nullable;

/** The translation units of a TMX file. Inline codes are left out of the text. */
public final class TmxUnits implements PairReader {
  public static final PairFormat FORMAT =
      new PairFormat() {
        @Override
        public boolean fits(Clues file) {
          return file.name().endsWith(".tmx")
              || file.start().matches("(?s)<(\\?xml|tmx|!DOCTYPE tmx)\\s.*");
        }

        @Override
        public PairReader open(InputFile file, Request request) throws IOException {
          return new TmxUnits(file, request.encoding(), request.languages());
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

  private static final Set<String> INLINE_CODES = Set.of("bpt", "ept", "it", "ph", "ut");
  private static final int MAX_PROPERTIES = 100;

  private final XmlEvents events;
  private final String name;
  private String sourceLang;
  private String targetLang;
  private long units;

  /** Unknown languages are taken from the header and the first unit. */
  private TmxUnits(InputFile file, @Nullable Charset encoding, Languages languages)
      throws IOException {
    events = new XmlEvents(file, encoding);
    name = file.name();
    sourceLang = languages.source();
    targetLang = languages.target();
  }

  @Override
  public @Nullable Row next() throws IOException {
    for (int event; (event = events.next()) != XMLStreamConstants.END_DOCUMENT; ) {
      String element = event == XMLStreamConstants.START_ELEMENT ? events.xml.getLocalName() : "";
      if (element.equals("header")
          && isUnknown(sourceLang)
          && !attribute("srclang").matches("|\\*all\\*")
          && !Languages.areSame(tag("srclang"), targetLang)) {
        sourceLang = tag("srclang");
      } else if (element.equals("tu")) {
        return unit();
      }
    }
    return null;
  }

  private Row unit() throws IOException {
    long line = events.line();
    String id = attribute("tuid").isEmpty() ? Long.toString(units + 1) : attribute("tuid");
    units++;
    Map<String, String> texts = new LinkedHashMap<>();
    Map<String, String> metadata = new HashMap<>();
    String language = "";
    for (int depth = events.depth(); events.depth() >= depth; ) {
      String element =
          events.next() == XMLStreamConstants.START_ELEMENT ? events.xml.getLocalName() : "";
      if (element.equals("tuv")) {
        language = tag("lang");
      } else if (element.equals("seg") && texts.size() < MAX_PROPERTIES) {
        texts.putIfAbsent(language, text());
      } else if (element.equals("prop") && metadata.size() < MAX_PROPERTIES) {
        metadata.putIfAbsent(
            events.depth() > depth + 1 ? language + ":" + attribute("type") : attribute("type"),
            text());
      }
    }
    if (texts.size() > 1) {
      sourceLang = isUnknown(sourceLang) ? firstBut(targetLang, texts) : sourceLang;
      targetLang = isUnknown(targetLang) ? firstBut(sourceLang, texts) : targetLang;
    }
    String source = take(sourceLang, texts);
    String target = take(targetLang, texts);
    if (source == null || target == null) {
      String problem =
          "the unit has no text in "
              + (source == null ? sourceLang : targetLang)
              + "; choose languages with --source-lang and --target-lang";
      return new Row(
          name,
          line,
          id,
          null,
          Pair.of(Objects.requireNonNullElse(source, ""), ""),
          metadata,
          problem);
    }
    return new Row(name, line, id, languages(), Pair.of(source, target), metadata, null);
  }

  private @Nullable Languages languages() {
    try {
      return new Languages(sourceLang, targetLang);
    } catch (IllegalArgumentException malformedTags) {
      return null;
    }
  }

  /** The text of the element that has just started. */
  private String text() throws IOException {
    StringBuilder text = new StringBuilder();
    int codeDepth = Integer.MAX_VALUE;
    for (int depth = events.depth(); events.depth() >= depth; ) {
      int event = events.next();
      codeDepth = events.depth() < codeDepth ? Integer.MAX_VALUE : codeDepth;
      if (event == XMLStreamConstants.START_ELEMENT
          && INLINE_CODES.contains(events.xml.getLocalName())) {
        codeDepth = Math.min(codeDepth, events.depth());
      } else if (events.depth() < codeDepth
          && (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)) {
        text.append(events.xml.getText());
      }
      if (text.length() > Lines.MAX_CHARS) {
        throw events.error(
            "a segment is longer than the limit of " + Lines.MAX_CHARS + " characters");
      }
    }
    return text.toString();
  }

  /** Removes the text in a language; {@code en} and {@code en-us} match where nothing is closer. */
  private static @Nullable String take(String language, Map<String, String> texts) {
    Optional<String> key =
        texts.containsKey(language)
            ? Optional.of(language)
            : texts.keySet().stream()
                .filter(other -> Languages.areSame(other, language))
                .findFirst();
    return key.map(texts::remove).orElse(null);
  }

  private static String firstBut(String language, Map<String, String> texts) {
    List<String> others = texts.keySet().stream().filter(other -> !other.equals(language)).toList();
    return others.stream()
        .filter(other -> !Languages.areSame(other, language))
        .findFirst()
        .orElse(others.get(0));
  }

  private static boolean isUnknown(String language) {
    return language.equals(Languages.UNDETERMINED);
  }

  private String tag(String attribute) {
    return attribute(attribute).toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** In any namespace: TMX 1.1 has {@code lang} where later versions have {@code xml:lang}. */
  private String attribute(String attribute) {
    return Objects.requireNonNullElse(events.xml.getAttributeValue(null, attribute), "");
  }

  @Override
  public boolean wouldWait() throws IOException {
    return events.wouldWait();
  }

  @Override
  public void close() throws IOException {
    events.close();
  }
}
