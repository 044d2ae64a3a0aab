package dev.weft.formats.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.formats.archives.Archive;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import dev.weft.formats.text.LocalFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one sheet of an xlsx workbook. They stream; the strings that its cells share stay on
 * the heap.
 */
final class SheetRecords implements Records {
  private static final int MAX_SHEETS = 50;
  private static final int MAX_ROW_BYTES = 8 * Lines.MAX_CHARS;

  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final String name;
  private final LocalFile local;
  private final ReadableWorkbook workbook;
  private final Deque<Cells> ahead = new ArrayDeque<>();
  private String relation = "";
  private Iterator<org.dhatim.fastexcel.reader.Row> rows = Collections.emptyIterator();

  /** Takes the first visible sheet whose start has a header, or else the first with any row. */
  SheetRecords(InputFile file, Predicate<List<List<String>>> hasHeader) throws IOException {
    name = file.name();
    requireWithinLimits(file);
    local = new LocalFile(out -> SheetXml.simplify(file, out));
    try {
      workbook = new ReadableWorkbook(local.path().toFile());
      List<Sheet> sheets =
          workbook
              .getSheets()
              .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
              .limit(MAX_SHEETS)
              .toList();
      if (!choose(sheets, hasHeader)) {
        choose(sheets, preview -> !preview.isEmpty());
      }
    } catch (IOException | RuntimeException e) {
      local.close();
      throw damaged(e);
    }
  }

  private boolean choose(List<Sheet> sheets, Predicate<List<List<String>>> test)
      throws IOException {
    for (Sheet sheet : sheets) {
      ahead.clear();
      relation = sheet.getId();
      rows = sheet.openStream().iterator();
      if (test.test(preview(Columns.PREVIEW))) {
        return true;
      }
    }
    return false;
  }

  /** The id by which the workbook refers to the sheet. */
  String relation() {
    return relation;
  }

  /** The parser holds a row and all shared strings whole, however far they unpack. */
  private static void requireWithinLimits(InputFile file) throws IOException {
    long budget = Runtime.getRuntime().maxMemory() / 4;
    for (Map.Entry<String, InputFile> part : Archive.members(file).entrySet()) {
      if (part.getKey().matches(".*\\.(xml|rels)")) {
        boolean isSheet = part.getKey().contains("worksheets/sheet");
        long length =
            longestStretch(
                part.getValue(), isSheet ? "row" : null, isSheet ? MAX_ROW_BYTES : budget);
        if (length > (isSheet ? MAX_ROW_BYTES : budget)) {
          throw new IOException(
              file.name()
                  + (isSheet
                      ? ": a row is longer than the limit of %d MB"
                          .formatted(MAX_ROW_BYTES / 1_000_000)
                      : ": its strings unpack to more than a quarter of the heap; save it as CSV, or raise -Xmx in JAVA_OPTS"));
        }
      }
    }
  }

  /**
   * The most bytes between the ends of two such elements, or of the whole part; it stops counting
   * past a limit.
   */
  private static long longestStretch(InputFile part, @Nullable String element, long limit)
      throws IOException {
    int mark = element == null ? 0 : ByteBuffer.wrap((element + ">").getBytes(UTF_8)).getInt();
    byte[] buffer = new byte[1 << 16];
    long longest = 0;
    long length = 0;
    int last = 0;
    try (InputStream in = part.open()) {
      for (int count; longest <= limit && (count = in.read(buffer)) > 0; ) {
        for (int at = 0; at < count; at++) {
          last = last << 8 | (buffer[at] & 0xFF);
          length = element != null && last == mark ? 0 : length + 1;
          longest = Math.max(longest, length);
        }
      }
    } catch (IOException e) {
      throw part.unreadable(e);
    }
    return longest;
  }

  @Override
  public @Nullable Cells next() throws IOException {
    return ahead.isEmpty() ? read() : ahead.poll();
  }

  /** A row with nothing in it is no record, as a sheet does not show where such rows end. */
  private @Nullable Cells read() throws IOException {
    try {
      while (rows.hasNext()) {
        org.dhatim.fastexcel.reader.Row row = rows.next();
        List<String> texts =
            IntStream.range(0, Math.max(2, row.getCellCount()))
                .mapToObj(at -> at < row.getCellCount() ? unescaped(row.getCellText(at)) : "")
                .toList();
        if (texts.stream().mapToLong(String::length).sum() > Lines.MAX_CHARS) {
          return new Cells(
              row.getRowNum(),
              List.of(),
              String.format(
                  Locale.ROOT,
                  "the row is longer than the limit of %,d characters",
                  Lines.MAX_CHARS));
        }
        if (!texts.stream().allMatch(String::isBlank)) {
          return new Cells(row.getRowNum(), texts, null);
        }
      }
      return null;
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  /** A workbook writes a control character as {@code _x000D_}. */
  private static String unescaped(String text) {
    return text.contains("_x")
        ? ESCAPE
            .matcher(text)
            .replaceAll(
                hex ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(hex.group(1), 16))))
        : text;
  }

  @Override
  public List<List<String>> preview(int most) throws IOException {
    for (Cells row; ahead.size() < most && (row = read()) != null; ) {
      ahead.add(row);
    }
    return ahead.stream().map(Cells::texts).toList();
  }

  private IOException damaged(Exception cause) {
    return new IOException(name + ": is an xlsx workbook that is damaged", cause);
  }

  @Override
  public @Nullable Charset encoding() {
    return null;
  }

  @Override
  public void close() throws IOException {
    try (local) {
      workbook.close();
    }
  }
}
