package dev.weft.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.text.Languages;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.rows.MessageKeys;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.xml.XmlText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as the tools of translators and the hubs of data sets write them. */
class RealFilesTest extends Reading {
  private static final String XLIFF =
      "<xliff version=\"1.2\"><file source-language=\"en\" target-language=\"de\"><body>%s</body></file></xliff>";
  private static final String HEADER = "msgid \"\"\nmsgstr \"Language: de\\n%s\"\n\n";

  /** The texts of each row, or its problem. */
  private static List<String> rows(Path path, Languages given) throws IOException {
    PairInput.Text text =
        PairInput.Text.of(
            InputFile.of(path.toString(), InputStream.nullInputStream()), null, List.of(), given);
    List<String> all = new ArrayList<>();
    try (PairReader rows = text.open(null, given)) {
      for (Row row; (row = rows.next()) != null; ) {
        all.add(
            row.problem() != null
                ? row.problem()
                : row.pair().source() + " | " + row.pair().target());
      }
    }
    return all;
  }

  private List<String> rows(String name, String text) throws IOException {
    return rows(file(name, text), Sample.GERMAN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      The <b>dog</b>      | Der <a href='/x'>Hund</a> | The dog | Der Hund
      a **dog**<br>here   | [ein](x) Hund | a dog here | ein Hund
      Open the _window    | Fe_nster öffnen | Open the window | Fenster öffnen
      Buy the &book       | 本(&B) | Buy the book | 本
      R&D of max_size     | F&E von max_size | R&D of max_size | F&E von max_size
      %d in <folder>      | %d in <Ordner> | %d in <folder> | %d in <Ordner>
      Go <none>           | Geh | Go <none> | Geh
      Tokyo               | <ruby>東京<rt>とうきょう</rt></ruby> | Tokyo | 東京
      {n, plural, one {a dog} other {dogs}} | {n, plural, other {Hunde}} | dogs | Hunde
      Node.js             | Node.js | Node.js | Node.js
      """)
  void markupIsNoPartOfAMessage(
      String source, String target, String plainSource, String plainTarget) throws IOException {
    String unit =
        "<trans-unit><source>%s</source><target>%s</target></trans-unit>"
            .formatted(XmlText.escaped(source), XmlText.escaped(target));

    assertThat(rows("a.po", "msgid \"%s\"\nmsgstr \"%s\"\n".formatted(source, target)))
        .isEqualTo(rows("a.xlf", XLIFF.formatted(unit)))
        .containsExactly(plainSource + " | " + plainTarget);
  }

  @Test
  void deletionsCopiesAndKeysAreNoText() throws IOException {
    String units =
        """
        <group xmlns:app="urn:app"><trans-unit app:screen="a"><source>water</source>
          <target><mrk mtype="x-sdl-deleted">Milch</mrk><mrk mtype="x-sdl-added">Wasser</mrk></target></trans-unit></group>
        <trans-unit><source>the dog</source><target state="new">the dog</target></trans-unit>
        <trans-unit><source>the dog</source><target state="new">der Hund</target></trans-unit>
        <trans-unit><source>a<x id="1" equiv-text="&#10;"/>b</source><target>c<ph>&lt;mq:ch val=" "/></ph>d</target></trans-unit>
        <trans-unit><source>OK</source><target state="final">OK</target></trans-unit>
        <trans-unit><source>menu.open_file</source><target>Öffnen</target></trans-unit>""";

    assertThat(rows("a.xlf", XLIFF.formatted(units)))
        .containsExactly(
            "water | Wasser",
            "the target is an untranslated copy of the source",
            "the dog | der Hund",
            "a b | c d",
            "OK | OK",
            MessageKeys.PROBLEM);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      (n != 1); A B C
      n==0 ? 0 : n==1 ? 1 : 2; B A C
      (n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2); A B C
      n%100==1 ? 1 : n%100==2 ? 2 : 0; B A C
      !(n>=2) * 2; C A B
      EXPRESSION; A B C
      """)
  void theSingularIsTheFormForOne(String rule, String order) throws IOException {
    String entry =
        "msgid \"one\"\nmsgid_plural \"more\"\nmsgstr[0] \"A\"\nmsgstr[1] \"B\"\n\nmsgstr[2] \"C\"\n";

    assertThat(
            String.join(
                " ",
                rows(
                    "a.po",
                    HEADER.formatted("Plural-Forms: nplurals=3; plural=" + rule + ";") + entry)))
        .isEqualTo("one | %s more | %s more | %s".formatted((Object[]) order.split(" ", -1)));
  }

  @Test
  void readsPoAsGettextDoes() throws IOException {
    String entries =
        """
        msgid
        "tired"
        msgstr
        "m\\303" "\\274de"

        #, fuzzy
        #~ msgid "old"
        #~ msgstr "alt"

        msgid "door" msgstr "T\\xc3\\xbcr" # a remark
        """;

    assertThat(rows("a.po", HEADER.formatted("") + entries))
        .containsExactly("tired | müde", "door | Tür");
    assertThat(
            rows(
                "b.po",
                HEADER.formatted("Content-Type: text/plain; charset=ISO-8859-1")
                    + "msgid \"door\"\nmsgstr \"T\\374r\""))
        .containsExactly("door | Tür");
  }

  @ParameterizedTest
  @CsvSource({"zh-Hant,門", "zh-HK,門", "zh,门", "zh-Hans,门", "zh-SG,门"})
  void languagesMatchByTheirLikelyScript(String wanted, String text) throws IOException {
    Languages given = new Languages("en", wanted);
    String tmx =
        "<tmx><body><tu><tuv xml:lang='en'>door</tuv><tuv xml:lang='zh-TW'><note>x</note>門</tuv><tuv xml:lang='zh-CN'><seg>门</seg></tuv></tu></body></tmx>";

    assertThat(rows(file("a.tmx", tmx), given))
        .isEqualTo(rows(file("a.csv", "en,zh-CN,zh-TW\ndoor,门,門\n"), given))
        .isEqualTo(
            rows(
                file("b.csv", "English,Chinese (Traditional),Chinese (Simplified)\ndoor,門,门\n"),
                given))
        .containsExactly("door | " + text);
  }

  @Test
  void aLanguageMayHaveNoShortCode() throws IOException {
    Path archive = folder.resolve("a.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
      for (String language : List.of("nds", "de")) {
        zip.putNextEntry(new ZipEntry("Books.de-nds." + language));
        zip.write((language + " text\n").getBytes(UTF_8));
      }
    }

    assertThat(rows(archive, Languages.UNKNOWN)).containsExactly("de text | nds text");
    assertThat(rows(file("a.csv", "id,en,nds\n1,house,Huus\n"), Languages.UNKNOWN))
        .containsExactly("house | Huus");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'translations': {'language': ['de', 'fr', 'en'], 'translation': ['Hund', 'chien', 'dog']}}",
        "{'translations': [{'lang': 'de', 'text': 'Hund'}, {'lang': 'en', 'text': 'dog'}]}",
        "{'en': 'dog', 'de': 'Hund', 'alignments': '0-0'}",
        "{'source': 'dog', 'target': 'Hund', 'alignments': [[0, 0]], 'tree': {'a': 1}}"
      })
  void readsTheFieldsOfDataSets(String object) throws IOException {
    assertThat(rows("a.jsonl", object.replace('\'', '"'))).containsExactly("dog | Hund");
  }

  @Test
  void aWorkbookMayHaveReadingsAndDates() throws IOException {
    assertThat(rows(stored("readings.xlsx"), Languages.UNKNOWN))
        .startsWith("The dog drinks water. | 犬は水を飲む。");
    assertThat(rows(stored("iso-date.xlsx"), Languages.UNKNOWN))
        .startsWith("The dog is tired. | Der Hund ist müde.");
  }
}
