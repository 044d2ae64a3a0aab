package dev.weft.formats.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weft.formats.archives.Archive;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.xml.XmlText;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.dhatim.fastexcel.reader.CellAddress;
import org.jsoup.Jsoup;
import org.jsoup.parser.Parser;

/** Copies a workbook, with changes to the XML of some rows and to nothing else. */
final class SheetXml {
  private static final Pattern READING = Pattern.compile("(?s)<(\\w+:|)rPh\\b.*?</\\1rPh>");
  private static final Pattern DATE =
      Pattern.compile("(<(?:\\w+:)?c\\s[^>]*?\\bt=[\"'])d(?=[\"'])");
  private static final Pattern ROW =
      Pattern.compile("(?s)<(\\w+:|)row\\s[^>]*?\\br=[\"'](\\d+)[\"'][^>]*(?<!/)>.*?</\\1row>");
  private static final Pattern FORMULA = Pattern.compile("<(\\w+:)?f[\\s>/]");
  private static final Pattern STYLE = Pattern.compile("^<[^>]*(\\ss=[\"']\\d+[\"'])");

  private SheetXml() {}

  /** For the reader, which takes a cell's phonetic reading for its text, and knows no ISO date. */
  static void simplify(InputFile file, OutputStream out) throws IOException {
    copy(
        file,
        name -> name.contains("worksheets/") && name.endsWith(".xml"),
        xml -> DATE.matcher(READING.matcher(xml).replaceAll("")).replaceAll("$1str"),
        out);
  }

  /**
   * A row that is to go is emptied and hidden, so that what refers to other rows stays right.
   *
   * @param changes by row from 1: the new text of its cell in the column, or none if it is to go
   */
  static void change(
      InputFile file,
      String relation,
      int column,
      Map<Long, Optional<String>> changes,
      OutputStream out)
      throws IOException {
    String part = partOf(file, relation);
    Map<Long, Optional<String>> left = new HashMap<>(changes);
    copy(
        file,
        part::equals,
        xml ->
            ROW.matcher(xml)
                .replaceAll(
                    row -> {
                      long number = Long.parseLong(row.group(2));
                      return Matcher.quoteReplacement(
                          left.containsKey(number)
                              ? changed(row, column, left.remove(number), file)
                              : row.group());
                    }),
        out);
    if (!left.isEmpty()) {
      throw unfit(file, "its rows have no numbers");
    }
  }

  private static String changed(
      MatchResult row, int column, Optional<String> text, InputFile file) {
    String prefix = row.group(1);
    String place = new CellAddress(Integer.parseInt(row.group(2)) - 1, column).toString();
    Matcher cell =
        Pattern.compile(
                "(?s)<%1$sc\\s[^>]*?\\br=[\"']%2$s[\"'][^>]*>.*?</%1$sc>".formatted(prefix, place))
            .matcher(row.group());
    if (text.isPresent() && !cell.find()) {
      throw unfit(file, "its cells have no addresses");
    }
    if (FORMULA.matcher(text.isPresent() ? cell.group() : row.group()).find()) {
      throw unfit(file, "row " + row.group(2) + " has a formula");
    }
    if (text.isEmpty()) {
      return "<%srow r=\"%s\" hidden=\"1\"/>".formatted(prefix, row.group(2));
    }
    Matcher style = STYLE.matcher(cell.group());
    return cell.replaceFirst(
        Matcher.quoteReplacement(
            "<%1$sc r=\"%2$s\"%3$s t=\"inlineStr\"><%1$sis><%1$st xml:space=\"preserve\">%4$s</%1$st></%1$sis></%1$sc>"
                .formatted(
                    prefix,
                    place,
                    style.find() ? style.group(1) : "",
                    XmlText.escaped(text.get()).replace("\r", "&#13;"))));
  }

  private static IllegalArgumentException unfit(InputFile file, String why) {
    return new IllegalArgumentException(
        file.name() + ": the workbook cannot be written back, as " + why + "; save it as CSV");
  }

  private static String partOf(InputFile file, String relation) throws IOException {
    InputFile relations = Archive.members(file).get("xl/_rels/workbook.xml.rels");
    try (InputStream in = requireNonNull(relations).open()) {
      String target =
          Jsoup.parse(in, null, "", Parser.xmlParser())
              .getElementsByAttributeValue("Id", relation)
              .attr("Target");
      return target.startsWith("/") ? target.substring(1) : "xl/" + target;
    }
  }

  private static void copy(
      InputFile file, Predicate<String> isChanged, UnaryOperator<String> change, OutputStream out)
      throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(CloseShieldOutputStream.wrap(out))) {
      for (Map.Entry<String, InputFile> part : Archive.members(file).entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        try (InputStream in = part.getValue().open()) {
          if (isChanged.test(part.getKey())) {
            copyByRows(new InputStreamReader(in, UTF_8), change, zip);
          } else {
            in.transferTo(zip);
          }
        }
      }
    }
  }

  private static void copyByRows(Reader in, UnaryOperator<String> change, OutputStream out)
      throws IOException {
    StringBuilder xml = new StringBuilder();
    char[] buffer = new char[1 << 16];
    for (int count; (count = in.read(buffer)) > 0; ) {
      xml.append(buffer, 0, count);
      int end = xml.lastIndexOf("row>");
      while (end >= 0 && xml.charAt(xml.lastIndexOf("<", end) + 1) != '/') {
        end = xml.lastIndexOf("row>", end - 1);
      }
      end = end < 0 ? 0 : end + "row>".length();
      out.write(change.apply(xml.substring(0, end)).getBytes(UTF_8));
      xml.delete(0, end);
    }
    out.write(change.apply(xml.toString()).getBytes(UTF_8));
  }
}
