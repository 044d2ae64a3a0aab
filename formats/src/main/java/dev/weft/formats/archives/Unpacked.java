package dev.weft.formats.archives;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.text.Languages;
import dev.weft.formats.rows.ColumnName;
import dev.weft.formats.rows.HeaderRow;
import dev.weft.formats.text.Compression;
import dev.weft.formats.text.InputFile;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * The corpus in an archive.
 *
 * @param files one, or the source's and the target's
 * @param languages those that the names of two files show
 */
public record Unpacked(List<InputFile> files, Languages languages) {
  static final Pattern EXTRA =
      Pattern.compile(
          "(.*/)?(__macosx/.*|\\.[^/]*|(readme|licen[cs]e|copying|copyright|info|citation|changelog|notice)([._-][^/]*)?|[^/]*\\.(md|ids|scores|pdf|bib|dtd|xsd|md5|sha256))");
  private static final Pattern PACKED = Pattern.compile("(\\.txt)?(" + Compression.ENDING + ")?$");
  private static final Pattern OPUS =
      Pattern.compile(
          ".*\\.([a-z]{2,3}(?:_[a-z]{2,4})?)-([a-z]{2,3}(?:_[a-z]{2,4})?)\\.(?:\\1|\\2)");
  private static final Map<String, String> DOCUMENTS =
      Map.of(
          "word/document.xml", "a Word document",
          "ppt/presentation.xml", "a PowerPoint presentation",
          "xl/workbook.bin", "a binary Excel workbook; save it as xlsx",
          "META-INF/manifest.xml", "an OpenDocument file; save a spreadsheet as xlsx or CSV",
          "META-INF/container.xml", "an EPUB book",
          "META-INF/MANIFEST.MF", "a Java archive");
  private static final int NAMES_SHOWN = 6;

  /**
   * A file that is no archive, or is a workbook, stands for itself. Given languages choose among
   * the members.
   */
  public static Unpacked of(InputFile file, Languages given) throws IOException {
    Map<String, InputFile> members = Archive.is(file) ? Archive.members(file) : null;
    if (members == null || members.containsKey("xl/workbook.xml")) {
      return new Unpacked(List.of(file), Languages.UNKNOWN);
    }
    for (String name : members.keySet()) {
      if (DOCUMENTS.containsKey(name)) {
        throw new IOException(file.name() + ": is no corpus, but " + DOCUMENTS.get(name));
      }
    }
    List<String> names =
        members.keySet().stream()
            .filter(name -> !EXTRA.matcher(name.toLowerCase(Locale.ROOT)).matches())
            .toList();
    // OPUS puts the sentences' origins in an XML file beside the two texts.
    List<String> texts =
        names.stream().filter(name -> names.size() == 1 || !bare(name).endsWith(".xml")).toList();
    if (texts.size() == 1) {
      InputFile only = requireNonNull(members.get(texts.get(0)));
      if (Archive.is(only) && !texts.get(0).endsWith(".xlsx")) {
        throw new IOException(
            only.name() + ": is an archive within an archive; unpack the outer one");
      }
      return new Unpacked(List.of(only), Languages.UNKNOWN);
    }
    List<String> marks = texts.size() < 2 ? List.of() : marks(texts);
    Languages known = given.equals(Languages.UNKNOWN) ? namedByOpus(texts) : given;
    List<Integer> sides = sides(marks, texts, known);
    if (sides.isEmpty()) {
      throw new IOException(
          file.name()
              + ": is an archive with "
              + (texts.isEmpty()
                  ? "no corpus in it"
                  : "%d files (%s%s), where one corpus or two parallel files are needed; choose two by --source-lang and --target-lang, or unpack it"
                      .formatted(
                          texts.size(),
                          String.join(", ", texts.subList(0, Math.min(NAMES_SHOWN, texts.size()))),
                          texts.size() > NAMES_SHOWN ? ", ..." : "")));
    }
    List<String> tags =
        sides.stream()
            .map(
                at ->
                    Objects.requireNonNullElse(
                        ColumnName.of(marks.get(at), known).language(), Languages.UNDETERMINED))
            .toList();
    return new Unpacked(
        sides.stream().map(at -> requireNonNull(members.get(texts.get(at)))).toList(),
        new Languages(tags.get(0), tags.get(1)));
  }

  /** A name such as Books.en-nds.nds has both languages, whatever their codes are. */
  private static Languages namedByOpus(List<String> names) {
    Matcher both = OPUS.matcher(names.size() == 2 ? bare(names.get(0)) : "");
    return both.matches() ? new Languages(both.group(1), both.group(2)) : Languages.UNKNOWN;
  }

  private static String bare(String name) {
    return PACKED.matcher(name.toLowerCase(Locale.ROOT)).replaceFirst("");
  }

  /** What tells each name from the others, such as {@code de} in {@code Books.de-en.de}. */
  private static List<String> marks(List<String> names) {
    List<String> bare = names.stream().map(Unpacked::bare).toList();
    String prefix = StringUtils.getCommonPrefix(bare.toArray(String[]::new));
    String suffix =
        StringUtils.reverse(
            StringUtils.getCommonPrefix(
                bare.stream().map(StringUtils::reverse).toArray(String[]::new)));
    int start = prefix.replaceFirst("[^./_-]*$", "").length();
    int end = suffix.replaceFirst("^[^./_-]*", "").length();
    return bare.stream()
        .map(name -> name.substring(start, Math.max(start, name.length() - end)))
        .toList();
  }

  private static List<Integer> sides(List<String> marks, List<String> names, Languages given) {
    List<Integer> sides = HeaderRow.findAmongNames(marks, given);
    if (sides.isEmpty() || (marks.size() > 2 && given.equals(Languages.UNKNOWN))) {
      return List.of();
    }
    boolean isNamedBackwards =
        given.equals(Languages.UNKNOWN)
            && bare(names.get(0)).contains(marks.get(sides.get(1)) + "-" + marks.get(sides.get(0)));
    return isNamedBackwards ? List.of(sides.get(1), sides.get(0)) : sides;
  }
}
