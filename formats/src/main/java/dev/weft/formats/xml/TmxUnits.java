package dev.weft.formats.xml;

import dev.weft.alignment.documents.Segment;
import dev.weft.alignment.messages.Excerpt;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.LanguageTags;
import dev.weft.alignment.text.Languages;
import dev.weft.formats.rows.Edits;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The translation units of a TMX file. */
public final class TmxUnits extends XmlRows {
  public static final PairFormat FORMAT =
      new PairFormat() {
        /** It also takes the XML that nothing reads, to say what that is. */
        @Override
        public boolean fits(Clues file) {
          return file.name().endsWith(".tmx")
              || rootOf(file.start()).equals("tmx")
              || file.start().matches("(?is)<(\\?xml|!DOCTYPE (tmx|html))[\\s>].*")
              || (rootOf(file.start()).equalsIgnoreCase("html") && !file.start().contains("|||"));
        }

        @Override
        public PairReader open(InputFile file, Request request) throws IOException {
          return new TmxUnits(file, request.encoding(), request.languages());
        }

        @Override
        public void rewrite(InputFile file, Request request, Edits edits, OutputStream out)
            throws IOException {
          try (XmlRows rows = new TmxUnits(file, request.encoding(), request.languages())) {
            rows.rewrite(file, edits, out);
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

  private String sourceLang;
  private String targetLang;

  /** Unknown languages are taken from the header and the first unit. */
  TmxUnits(InputFile file, @Nullable Charset encoding, Languages languages) throws IOException {
    super(file, encoding, "tmx", Set.of("header"), Set.of("tu"));
    sourceLang = languages.source();
    targetLang = languages.target();
  }

  @Override
  void outer(Node.Element tag) {
    if (isUnknown(sourceLang)
        && !tag.get("srclang").matches("|\\*all\\*")
        && !Languages.areSame(tag.tag("srclang"), targetLang)) {
      sourceLang = tag.tag("srclang");
    }
  }

  @Override
  List<Segment> segments(Node.Element unit, Row blank) {
    Map<String, Node.Element> texts = new LinkedHashMap<>();
    // TMX 1.1 has lang where later versions have xml:lang. Some tools leave out the seg.
    unit.all("tuv")
        .forEach(
            variant ->
                texts.putIfAbsent(
                    variant.tag("lang"), variant.all("seg").findFirst().orElse(variant)));
    if (texts.size() > 1) {
      sourceLang = isUnknown(sourceLang) ? firstBut(targetLang, texts.keySet()) : sourceLang;
      targetLang = isUnknown(targetLang) ? firstBut(sourceLang, texts.keySet()) : targetLang;
    }
    Node.Element source = take(sourceLang, texts);
    Node.Element target = take(targetLang, texts);
    Row row =
        blank
            .named(unit.get("tuid").isEmpty() ? blank.id() : unit.get("tuid"))
            .with(properties(unit))
            .with(
                Pair.of(
                    source == null ? "" : InlineText.of(source, Map.of()),
                    target == null ? "" : InlineText.of(target, Map.of())));
    return List.of(
        source == null || target == null
            ? Segment.unusable(
                row,
                "the unit has no text in "
                    + Excerpt.of(source == null ? sourceLang : targetLang, 40)
                    + "; choose languages with --source-lang and --target-lang")
            : new Segment(row.with(languages(sourceLang, targetLang)), source, target, Map.of()));
  }

  /**
   * A variant's have its language before their type. One that is repeated has {@code #2} and so on
   * after it.
   */
  private static Map<String, String> properties(Node.Element unit) {
    Map<String, String> metadata = new HashMap<>();
    Map<String, Integer> counts = new HashMap<>();
    Stream.concat(Stream.of(unit), unit.all("tuv"))
        .forEach(
            owner ->
                owner
                    .all("prop")
                    .forEach(
                        property -> {
                          String key =
                              (owner.name().equals("tuv") ? owner.tag("lang") + ":" : "")
                                  + property.get("type");
                          int count = counts.merge(key, 1, Integer::sum);
                          metadata.put(count == 1 ? key : key + "#" + count, property.text());
                        }));
    return metadata;
  }

  /** Removes the text that is nearest to a language. */
  private static Node.@Nullable Element take(String language, Map<String, Node.Element> texts) {
    return LanguageTags.nearest(language, texts.keySet()).map(texts::remove).orElse(null);
  }

  private static String firstBut(String language, Set<String> tags) {
    List<String> others = tags.stream().filter(other -> !other.equals(language)).toList();
    return others.stream()
        .filter(other -> !Languages.areSame(other, language))
        .findFirst()
        .orElse(others.get(0));
  }

  private static boolean isUnknown(String language) {
    return language.equals(Languages.UNDETERMINED);
  }
}
