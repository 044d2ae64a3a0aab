package dev.weft.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.alignment.documents.Document;
import dev.weft.alignment.text.Languages;
import dev.weft.formats.documents.DocumentFile;
import dev.weft.formats.documents.DocumentReader;
import dev.weft.formats.documents.DocumentRow;
import dev.weft.formats.documents.FileNames;
import dev.weft.formats.documents.PairedFiles;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.text.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DocumentFilesTest {
  private static final String GERMAN = "Schöne Grüße. Es kostet 5 €.\n\nBis bald!\n";

  @TempDir Path folder;

  private Path write(String name, byte[] bytes) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), bytes);
  }

  private static InputFile input(Path path) throws IOException {
    return InputFile.of(path.toString(), InputStream.nullInputStream());
  }

  private Path zip(String name, Map<String, String> members) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      for (Map.Entry<String, String> member : members.entrySet()) {
        zip.putNextEntry(new ZipEntry(member.getKey()));
        zip.write(member.getValue().getBytes(UTF_8));
      }
    }
    return folder.resolve(name);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true, CRLF",
    "UTF-16LE, true, CRLF",
    "UTF-16BE, false, CR",
    "UTF-32LE, true, LF",
    "windows-1252, false, CRLF"
  })
  void anotherEncodingOrLineEndGivesTheSameDocument(String encoding, boolean hasMark, String end)
      throws IOException {
    String text =
        (hasMark ? "\uFEFF" : "")
            + GERMAN.replace("\n", end.replace("CR", "\r").replace("LF", "\n"));
    PairedFiles.Two files =
        new PairedFiles.Two(
            "",
            input(write("a", GERMAN.getBytes(UTF_8))),
            input(write("b", text.getBytes(Charset.forName(encoding)))));

    DocumentRow row = new PairedFiles(List.of(files), Charset.forName("windows-1252"), null).next();

    assertThat(row.split().apply(new Languages("de", "de")).target())
        .isEqualTo(row.split().apply(new Languages("de", "de")).source())
        .isEqualTo(Document.of(GERMAN, "de"));
  }

  @Test
  void aPageNamesItsEncodingAndAnotherFileIsNotGuessedAt() throws IOException {
    byte[] page = "<meta charset=\"iso-8859-1\"><p>Grüße für 5 €".getBytes("windows-1252");

    assertThat(DocumentFile.read(write("a.html", page), "de").text(List.of(0)))
        .isEqualTo("Grüße für 5 €");
    assertThatThrownBy(
            () -> DocumentFile.read(write("a.txt", GERMAN.getBytes("windows-1252")), "de"))
        .hasMessageContaining(
            "a.txt: has bytes that are not UTF-8; name its encoding with --encoding");
  }

  @Test
  void readsWhatAWordDocumentShows() throws IOException {
    String names = " xmlns:w='http://schemas.openxmlformats.org/wordprocessingml/2006/main'>";
    Path file =
        zip(
            "a.docx",
            Map.of(
                "word/styles.xml",
                "<w:styles"
                    + names
                    + "<w:style w:styleId='berschrift1'><w:name w:val='heading 1'/></w:style></w:styles>",
                "word/footnotes.xml",
                "<w:footnotes"
                    + names
                    + "<w:footnote><w:p><w:r><w:t>A note.</w:t></w:r></w:p></w:footnote></w:footnotes>",
                "word/document.xml",
                "<w:document"
                    + names
                    + """
                    <w:body>
                    <w:p><w:pPr><w:pStyle w:val='berschrift1'/></w:pPr><w:r><w:t>Ti</w:t></w:r><w:r><w:t>tle</w:t></w:r></w:p>
                    <w:p><w:r><w:t xml:space='preserve'>It is </w:t></w:r><w:del><w:r><w:delText>bad</w:delText></w:r></w:del>
                      <w:ins><w:r><w:t>good &amp; new. Buy</w:t><w:tab/><w:t>it.</w:t></w:r></w:ins>
                      <w:r><w:rPr><w:vanish/></w:rPr><w:t>Hidden.</w:t></w:r><w:r><w:instrText>PAGE</w:instrText></w:r></w:p>
                    <w:p/>
                    <w:p><w:pPr><w:numPr/></w:pPr><w:r><w:t>One</w:t><w:br/><w:t>Two</w:t></w:r></w:p>
                    <w:tbl><w:tr><w:tc><w:p><w:r><w:t>Cell</w:t></w:r></w:p></w:tc></w:tr></w:tbl>
                    </w:body></w:document>
                    """));

    assertThat(DocumentFile.read(file, "en").sentences())
        .map(one -> one.kind() + " " + one.start() + " " + one.text())
        .containsExactly(
            "HEADING 0 Title",
            "PARAGRAPH 7 It is good & new.",
            "PARAGRAPH 25 Buy it.",
            "ITEM 34 One",
            "ITEM 38 Two",
            "CELL 43 Cell",
            "PARAGRAPH 49 A note.");
  }

  @Test
  void saysWhatAnotherKindOfFileIsAndWhatToDo() throws IOException {
    Map.of(
            write("a.pdf", "%PDF-1.7\n".getBytes(UTF_8)), "pdftotext",
            write("a.rtf", "{\\rtf1 Hello}".getBytes(UTF_8)), "application/rtf",
            zip("a.odt", Map.of("content.xml", "<a/>")), "opendocument",
            zip("b.docx", Map.of("word/document.xml", "<a")), "damaged",
            write("a.tmx", "<tmx/>".getBytes(UTF_8)), "weft align",
            write("a.xml", "<?xml version='1.0'?><a/>".getBytes(UTF_8)), "is XML")
        .forEach(
            (file, words) ->
                assertThatThrownBy(() -> DocumentFile.read(file, "en"))
                    .hasMessageStartingWith(file.toString())
                    .hasMessageContaining(words));
  }

  private static List<String> rows(Path file, String... columns) throws IOException {
    List<String> rows = new ArrayList<>();
    try (DocumentReader reader =
        DocumentReader.ofRows(
            input(file), new PairFormat.Request(null, List.of(columns), Languages.UNKNOWN), null)) {
      for (DocumentRow row; (row = reader.next()) != null; ) {
        rows.add(
            row.problem() != null
                ? row.problem().replace(file.toString(), "")
                : "%s %s %d:%d %s"
                    .formatted(
                        row.id(),
                        row.toRecord().getTargetLang(),
                        row.split().apply(Languages.UNKNOWN).source().sentences().size(),
                        row.split().apply(Languages.UNKNOWN).target().sentences().size(),
                        row.metadata()));
      }
    }
    return rows;
  }

  @Test
  void readsStringsAndListsFromJsonLinesOfAnyLength() throws IOException {
    String lines =
        """
        {"id": "a", "source": "One. Two.", "target": ["Eins. Zwei."], "url": "u", "target_lang": "de"}
        broken
        {"translation": {"en": ["One", ""], "fr": "<p>Un<p>Deux<p>Trois"}}
        {"source": [1], "target": "x"}
        {"source": "%s", "target": "Lang."}
        """
            .formatted("long ".repeat(300_000));

    assertThat(rows(write("a.jsonl", lines.getBytes(UTF_8))))
        .satisfiesExactly(
            row -> assertThat(row).isEqualTo("a de 2:1 {url=u}"),
            row -> assertThat(row).startsWith(":2: invalid JSON"),
            row -> assertThat(row).isEqualTo("3 fr 2:3 {}"),
            row -> assertThat(row).contains(":4:", "must be a string"),
            row -> assertThat(row).isEqualTo("5 und 1:1 {}"));
  }

  @Test
  void readsParquetThatDuckDbWrote() throws Exception {
    Path file = folder.resolve("a.parquet");
    try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = database.createStatement()) {
      statement.execute("set autoinstall_known_extensions = false");
      statement.execute(
          "copy (select 'x' as id, 'One. Two.' as source, ['a', 'b', 'c'] as target) to '"
              + file
              + "'");
    }

    assertThat(rows(file)).containsExactly("x und 2:3 {}");
  }

  @Test
  void findsBitextorsColumns() throws IOException {
    Base64.Encoder base64 = Base64.getEncoder();
    Path file =
        write(
            "a.tsv",
            "http://a/en\thttp://a/de\t%s\t%s\nx\ty\t?\t?\n"
                .formatted(
                    base64.encodeToString("Line one\nLine two\n".getBytes(UTF_8)),
                    base64.encodeToString(GERMAN.getBytes(UTF_8)))
                .getBytes(UTF_8));

    assertThat(rows(file))
        .first()
        .isEqualTo("1 und 2:3 {column1=http://a/en, column2=http://a/de}");
    assertThat(rows(file, "4", "3").get(0)).startsWith("1 und 3:2");
    assertThat(rows(file).get(1)).contains(":2:", "base64");
  }

  @Test
  void pairsTheFilesOfTwoFoldersByName() throws IOException {
    for (String name :
        List.of(
            "en/a.txt",
            "de/a.txt",
            "en/sub/b.html",
            "de/sub/b.docx",
            "en/c.en.md",
            "de/c.de.md",
            "en/only.txt",
            "de/.hidden",
            "de/~$b.docx")) {
      write(name, new byte[0]);
    }
    List<String> warnings = new ArrayList<>();

    assertThat(FileNames.pair(folder.resolve("en"), folder.resolve("de"), warnings::add))
        .map(two -> two.id() + " " + folder.relativize(Path.of(two.target().name())))
        .containsExactly("a.txt de/a.txt", "c.en.md de/c.de.md", "sub/b.html de/sub/b.docx");
    assertThat(warnings).singleElement().asString().contains("only.txt: has no partner");
  }

  @ParameterizedTest
  @CsvSource({
    "a.en, a.de, en-de",
    "x/en/a.md, x/pt-BR/a.md, en-pt-br",
    "a_en.docx, a_fr.docx, en-fr",
    "old.txt, new.txt, und-und",
    "a.txt, b.txt, und-und"
  })
  void namesCanTellTheLanguages(String source, String target, String languages) {
    assertThat(FileNames.languagesOf(source, target)).hasToString(languages);
  }
}
