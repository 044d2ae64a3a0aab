package dev.weft.formats.xml;

import dev.weft.alignment.messages.Excerpt;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.formats.rows.Edits;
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
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A base for readers that take their rows from the units of an XML file. */
abstract class XmlRows implements PairReader {
  private static final Pattern ROOT =
      Pattern.compile(
          "(?s)(?:\\s|<\\?.*?\\?>|<!--.*?-->|<![^<>]*+>?|]\\s*>)*+<(?:[\\w.-]+:)?([\\w.-]+)[\\s>].*");

  private final String file;
  private final String root;
  private final Set<String> units;
  private final Set<String> outer;
  private final XmlPieces pieces;
  private final UnitParser parser = new UnitParser();
  private final Deque<Row> ready = new ArrayDeque<>();
  private boolean hasStarted;
  private boolean hasEnded;
  private long count;

  /**
   * @param outer the elements around the units whose attributes matter
   */
  XmlRows(
      InputFile file, @Nullable Charset encoding, String root, Set<String> outer, Set<String> units)
      throws IOException {
    this.file = file.name();
    this.root = root;
    this.outer = outer;
    this.units = units;
    pieces = new XmlPieces(file, encoding, units);
  }

  /** The name of the first element in a file's start; empty if that is not XML. */
  static String rootOf(String start) {
    Matcher root = ROOT.matcher(start);
    return root.matches() ? root.group(1) : "";
  }

  /** Takes note of the start tag of the root or of an outer element. */
  abstract void outer(Node.Element tag);

  /** The segments of a unit, made of a row that has only its place and number. */
  abstract List<Segment> segments(Node.Element unit, Row blank);

  @Override
  public final @Nullable Row next() throws IOException {
    for (Step step; ready.isEmpty() && (step = step()) != null; ) {
      step.segments().forEach(segment -> ready.add(segment.row()));
    }
    return ready.poll();
  }

  /** The next piece of the file, or null at its end. */
  final @Nullable Step step() throws IOException {
    XmlPieces.Piece piece = pieces.next();
    if (piece == null) {
      if (hasEnded) {
        return null;
      }
      throw pieces.error(
          hasStarted
              ? "the file ends before </" + root + ">; it is cut short"
              : "the file is not " + root.toUpperCase(Locale.ROOT) + "; it has no XML element");
    }
    if (!hasStarted && !piece.name().isEmpty() && !piece.name().equals(root)) {
      throw new IOException(
          file
              + ": is "
              + kindOf(piece.name())
              + ", and not "
              + root.toUpperCase(Locale.ROOT)
              + " or another format that Weft reads");
    }
    hasStarted |= piece.name().equals(root);
    hasEnded = piece.name().equals("/" + root) || (hasEnded && piece.name().isEmpty());
    if (!piece.name().isEmpty() && !units.contains(piece.name())) {
      parser.declare(piece);
    }
    if (piece.name().equals(root) || outer.contains(piece.name())) {
      outer(startTag(piece));
    }
    return new Step(piece, units.contains(piece.name()) ? segments(piece) : List.of());
  }

  /** Writes the file again, without the units that are not kept. */
  final void rewrite(InputFile input, Edits edits, OutputStream bytes) throws IOException {
    Writer out = new OutputStreamWriter(bytes, XmlDocument.encodingOf(input, pieces.charset()));
    out.write(XmlDocument.markOf(input));
    String indent = "";
    for (Step step; (step = step()) != null; ) {
      String text = step.piece().whole(file);
      if (text.isBlank()) {
        indent += text;
      } else {
        out.write(edits.keeps(edits.next(step.segments().size())) ? indent + text : "");
        indent = "";
      }
    }
    out.append(indent).flush();
  }

  private static String kindOf(String root) {
    return switch (root.toLowerCase(Locale.ROOT)) {
      case "html" -> "an HTML page";
      case "martif", "tbx" -> "a TBX termbase";
      case "cesalign" -> "an XCES alignment, which has only the numbers of its sentences";
      default -> "XML with the root <" + Excerpt.of(root, 40) + ">";
    };
  }

  private Node.Element startTag(XmlPieces.Piece piece) throws IOException {
    try {
      return parser.startTag(piece);
    } catch (IllegalArgumentException e) {
      throw new IOException(
          file + ":" + piece.line() + ": the tag <" + piece.name() + "> is malformed XML", e);
    }
  }

  private List<Segment> segments(XmlPieces.Piece piece) {
    Row blank = Row.of(file, piece.line(), "", "").named(Long.toString(++count));
    if (piece.problem() != null) {
      return List.of(Segment.unusable(blank, piece.problem()));
    }
    Node.Element unit;
    try {
      unit = parser.parse(piece.text());
    } catch (IllegalArgumentException e) {
      return List.of(Segment.unusable(blank, String.valueOf(e.getMessage())));
    }
    return segments(unit, blank).stream().map(XmlRows::withinLimit).toList();
  }

  private static Segment withinLimit(Segment segment) {
    Row row = segment.row();
    return Math.max(row.pair().source().length(), row.pair().target().length()) <= Lines.MAX_CHARS
        ? segment
        : Segment.unusable(
            row.with(Pair.of("", "")),
            String.format(
                Locale.ROOT,
                "a segment is longer than the limit of %,d characters",
                Lines.MAX_CHARS));
  }

  /** Null if a tag is malformed. */
  static @Nullable Languages languages(String source, String target) {
    try {
      return new Languages(source, target);
    } catch (IllegalArgumentException malformedTags) {
      return null;
    }
  }

  @Override
  public final Layout layout() {
    return new Layout(pieces.charset(), "the segments of each unit, without their inline codes");
  }

  @Override
  public final boolean wouldWait() throws IOException {
    return ready.isEmpty() && pieces.wouldWait();
  }

  @Override
  public final void close() throws IOException {
    pieces.close();
  }

  /** A piece of the file, and the segments in it. */
  record Step(XmlPieces.Piece piece, List<Segment> segments) {}

  /**
   * A row, and the elements that hold its texts; they are null if it cannot be used.
   *
   * @param originals the markup that XLIFF 2 keeps beside its segments, by id
   */
  record Segment(
      Row row,
      Node.@Nullable Element source,
      Node.@Nullable Element target,
      Map<String, String> originals) {
    static Segment unusable(Row row, String why) {
      return new Segment(row.unusable(why), null, null, Map.of());
    }
  }
}
