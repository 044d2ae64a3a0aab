package dev.weft.formats.xml;

import dev.weft.alignment.documents.Segment;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.LanguageTags;
import dev.weft.alignment.text.Languages;
import dev.weft.formats.rows.Edits;
import dev.weft.formats.rows.MessageKeys;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The segments of an XLIFF file, of version 1.2 or 2. A unit that is not segmented is one. */
public final class XliffUnits extends XmlRows {
  public static final PairFormat FORMAT =
      new PairFormat() {
        @Override
        public boolean fits(Clues file) {
          String root = rootOf(file.start());
          return root.equals("xliff")
              || (!root.equals("tmx") && file.name().matches(".*\\.(xlf|(sdl|mq|m)?xliff)"));
        }

        @Override
        public PairReader open(InputFile file, Request request) throws IOException {
          return new XliffUnits(file, request.encoding(), request.languages());
        }

        @Override
        public void rewrite(InputFile file, Request request, Edits edits, OutputStream out)
            throws IOException {
          try (XmlRows rows = new XliffUnits(file, request.encoding(), request.languages())) {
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

  private final Languages given;
  private String sourceLang = Languages.UNDETERMINED;
  private String targetLang = Languages.UNDETERMINED;
  private String original = "";

  XliffUnits(InputFile file, @Nullable Charset encoding, Languages given) throws IOException {
    super(file, encoding, "xliff", Set.of("file"), Set.of("trans-unit", "unit"));
    this.given = given;
  }

  @Override
  void outer(Node.Element tag) {
    String source = tag.tag("source-language") + tag.tag("srcLang");
    if (!source.isEmpty()) {
      String target = tag.tag("target-language") + tag.tag("trgLang");
      sourceLang = source;
      targetLang = target.isEmpty() ? Languages.UNDETERMINED : target;
    }
    original = tag.get("original");
  }

  @Override
  List<Segment> segments(Node.Element unit, Row blank) {
    Map<String, String> data = new HashMap<>();
    unit.all("originalData")
        .flatMap(Node.Element::elements)
        .forEach(one -> data.put(one.get("id"), one.text()));
    List<Sides> segments =
        unit.name().equals("unit") ? unit.all("segment").map(Sides::of).toList() : marked(unit);
    String id = unit.get("id").isEmpty() ? blank.id() : unit.get("id");
    Row row =
        blank.with(original.isEmpty() ? Map.<String, String>of() : Map.of("original", original));
    return IntStream.range(0, segments.size())
        .mapToObj(
            at ->
                segment(
                    segments.get(at),
                    unit.get("translate").equals("no"),
                    data,
                    row.named(segments.size() == 1 ? id : id + "/" + (at + 1))))
        .toList();
  }

  /** Version 1.2 marks its segments within a copy of the source, and within the target. */
  private static List<Sides> marked(Node.Element unit) {
    Map<String, Node.Element> targets = new HashMap<>();
    marks(unit, "target").forEach(mark -> targets.put(mark.get("mid"), mark));
    List<Sides> segments =
        marks(unit, "seg-source")
            .map(mark -> new Sides(mark, targets.get(mark.get("mid")), Sides.of(unit).state()))
            .toList();
    return segments.isEmpty() || targets.isEmpty() ? List.of(Sides.of(unit)) : segments;
  }

  private static Stream<Node.Element> marks(Node.Element unit, String side) {
    return unit.all(side)
        .flatMap(Node.Element::descendants)
        .filter(mark -> mark.name().equals("mrk") && mark.get("mtype").equals("seg"));
  }

  private Segment segment(Sides segment, boolean isLocked, Map<String, String> data, Row blank) {
    String source = segment.source() == null ? "" : InlineText.of(segment.source(), data);
    String target = segment.target() == null ? "" : InlineText.of(segment.target(), data);
    if (target.isBlank()) {
      return Segment.unusable(blank.with(Pair.of(source, "")), "the unit has no translation");
    }
    if (source.strip().equals(target.strip()) && (isLocked || segment.isUntranslated())) {
      return Segment.unusable(blank.with(Pair.of(source, "")), Row.UNTRANSLATED);
    }
    if (MessageKeys.is(source, target)) {
      return Segment.unusable(blank.with(Pair.of(source, "")), MessageKeys.PROBLEM);
    }
    Row row =
        isReversed()
            ? blank.with(Pair.of(target, source)).with(languages(targetLang, sourceLang))
            : blank.with(Pair.of(source, target)).with(languages(sourceLang, targetLang));
    return new Segment(row, segment.source(), segment.target(), data);
  }

  private boolean isReversed() {
    Languages own = languages(sourceLang, targetLang);
    return own != null
        && !LanguageTags.agree(own, given)
        && LanguageTags.agree(new Languages(own.target(), own.source()), given);
  }

  private record Sides(Node.@Nullable Element source, Node.@Nullable Element target, String state) {
    /** Version 1.2 has the state on the target, and version 2 on the segment. */
    static Sides of(Node.Element holder) {
      Optional<Node.Element> target = holder.all("target").findFirst();
      return new Sides(
          holder.all("source").findFirst().orElse(null),
          target.orElse(null),
          holder.get("state") + target.map(one -> one.get("state")).orElse(""));
    }

    boolean isUntranslated() {
      return state.matches("new|initial|needs-(translation|l10n|adaptation)");
    }
  }
}
