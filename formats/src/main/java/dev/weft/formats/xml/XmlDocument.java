package dev.weft.formats.xml;

import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.TokenRange;
import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import dev.weft.formats.markup.Lexeme;
import dev.weft.formats.markup.TaggedPair;
import dev.weft.formats.markup.Unit;
import dev.weft.formats.markup.Wrappers;
import dev.weft.formats.rows.Cargo;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The segments of TMX or XLIFF with their codes. What their rows deliver, joined, is the file with
 * only the targets' codes changed.
 */
public final class XmlDocument implements PairReader {
  private static final int MAX_BETWEEN_CHARS = 200_000_000;

  private final String name;
  private final XmlRows file;
  private final boolean replaces;
  private final boolean isFromPhrase;
  private final Deque<Row> ready = new ArrayDeque<>();

  /** What has been read since the last target. */
  private final StringBuilder between = new StringBuilder();

  private boolean hasEnded;

  public XmlDocument(
      InputFile file,
      boolean isTmx,
      @Nullable Charset encoding,
      Languages languages,
      boolean replaces)
      throws IOException {
    name = file.name();
    this.replaces = replaces;
    isFromPhrase = file.start().contains("memsource.com/mxlf");
    // XLIFF says itself which side is the target.
    this.file =
        isTmx
            ? new TmxUnits(file, encoding, languages)
            : new XliffUnits(file, encoding, Languages.UNKNOWN);
    between.append(markOf(file));
  }

  /** The byte-order mark that a decoder takes off. */
  static String markOf(InputFile file) throws IOException {
    boolean hasOne =
        HexFormat.of()
            .formatHex(file.head(), 0, Math.min(4, file.head().length))
            .matches("(fffe|feff|0000feff).*");
    return hasOne ? String.valueOf(Lines.BYTE_ORDER_MARK) : "";
  }

  /** The encoding in which a file is written back. It adds no byte-order mark of its own. */
  public static Charset encodingOf(InputFile file, @Nullable Charset given) throws IOException {
    try (XmlPieces pieces = new XmlPieces(file, given, Set.of())) {
      return pieces.charset().name().matches("UTF-(16|32)")
          ? Charset.forName(pieces.charset().name() + (file.head()[0] == (byte) 0xFF ? "LE" : "BE"))
          : pieces.charset();
    }
  }

  /** A row is held back until the next is there, as the last one has the end of the file. */
  @Override
  public @Nullable Row next() throws IOException {
    while (ready.size() < 2 && !hasEnded) {
      XmlRows.Step step = file.step();
      hasEnded = step == null;
      if (step != null) {
        take(step);
      }
    }
    Row row = ready.poll();
    return row == null || !ready.isEmpty()
        ? row
        : row.with(new Framed("", row.cargo(), between.toString(), List.of()));
  }

  private void take(XmlRows.Step step) throws IOException {
    String piece = step.piece().whole(name);
    if (between.length() > MAX_BETWEEN_CHARS) {
      throw new IOException(
          name
              + ":"
              + step.piece().line()
              + ": the file cannot be written back whole: too much lies between two units");
    }
    List<Lexeme> lexemes = step.segments().isEmpty() ? List.of() : Lexeme.all(piece);
    int[] starts =
        IntStream.range(0, lexemes.size())
            .filter(
                at ->
                    lexemes.get(at).kind() == Lexeme.Kind.OPEN
                        || lexemes.get(at).kind() == Lexeme.Kind.EMPTY)
            .toArray();
    List<XmlRows.Segment> segments = new ArrayList<>(step.segments());
    segments.sort(
        Comparator.comparingInt(
            segment -> segment.target() == null ? -1 : segment.target().number()));
    Function<Function<XmlRows.Segment, Node.@Nullable Element>, Map<String, Integer>> ids =
        side ->
            Unit.idsIn(
                segments.stream()
                    .map(segment -> content(side.apply(segment), lexemes, starts))
                    .filter(Objects::nonNull)
                    .map(text -> piece.substring(text.start(), text.end()))
                    .toList());
    Set<String> wanted = ids.apply(XmlRows.Segment::source).keySet();
    Map<String, Integer> present = ids.apply(XmlRows.Segment::target);
    Optional<NavigableMap<Integer, String>> wrappers = Wrappers.toInsert(piece, lexemes);
    NavigableMap<Integer, String> insertions = wrappers.orElseGet(TreeMap::new);
    List<String> warnings =
        wrappers.isPresent()
            ? List.of()
            : List.of(
                "the codes around the unit's segments are not carried, as those of the target differ");
    int done = 0;
    for (XmlRows.Segment segment : segments) {
      TokenRange source = content(segment.source(), lexemes, starts);
      TokenRange target = content(segment.target(), lexemes, starts);
      Row row = segment.row();
      if (source != null && target != null && target.start() >= done) {
        keep(piece, done, target.start(), insertions);
        done = target.end();
        row =
            TaggedPair.load(
                row,
                piece.substring(source.start(), source.end()),
                piece.substring(target.start(), done),
                new Unit(segment.originals(), wanted, present, isFromPhrase),
                replaces);
      }
      ready.add(row.with(new Framed(between.toString(), row.cargo(), "", warnings)));
      warnings = row.problem() == null ? List.of() : warnings;
      between.setLength(0);
    }
    keep(piece, done, piece.length(), insertions);
  }

  private void keep(String piece, int from, int to, NavigableMap<Integer, String> insertions) {
    int done = from;
    for (Map.Entry<Integer, String> codes : insertions.subMap(from, to).entrySet()) {
      between.append(piece, done, codes.getKey()).append(codes.getValue());
      done = codes.getKey();
    }
    between.append(piece, done, to);
  }

  /** What lies between the tags of an element, in chars; null for one that has no end tag. */
  private static @Nullable TokenRange content(
      Node.@Nullable Element element, List<Lexeme> lexemes, int[] starts) {
    int open = element == null || element.number() >= starts.length ? -1 : starts[element.number()];
    int close = open < 0 ? -1 : Lexeme.endOf(lexemes, open);
    return close <= open
        ? null
        : new TokenRange(lexemes.get(open).end(), lexemes.get(close).start());
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private record Framed(String before, Cargo target, String after, List<String> further)
      implements Cargo {
    @Override
    public Labels labels() {
      return target.labels();
    }

    @Override
    public List<String> warnings(List<Label> placed) {
      return Stream.concat(further.stream(), target.warnings(placed).stream()).toList();
    }

    @Override
    public String deliver(List<Label> placed) {
      return before + target.deliver(placed) + after;
    }
  }
}
