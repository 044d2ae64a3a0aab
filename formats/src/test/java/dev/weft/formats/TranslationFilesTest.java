package dev.weft.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files of translation tools. */
class TranslationFilesTest extends Reading {
  private static final String GOOD =
      "<tu><tuv xml:lang='en'><seg>the dog</seg></tuv><tuv xml:lang='de'><seg>der Hund</seg></tuv></tu>\n";

  private Path tmx(String units) throws IOException {
    return file("in.tmx", "<tmx><header srclang='en'/><body>\n" + units + "</body></tmx>");
  }

  @Test
  void aBreakCodeSeparatesWordsAndAnotherCodeDoesNot() throws IOException {
    assertThat(texts(stored("tmx-break-glues-words/in.tmx")).get(1))
        .startsWith("The tea is hot The soup");
    assertThat(
            texts(
                tmx(
                    GOOD.replace(
                        "the dog",
                        "the<ph>\\tab </ph>d<bpt i='1'>&lt;b></bpt>og<ept i='1'>&lt;/b></ept><ut>&lt;w:br/></ut>barks"))))
        .containsExactly("the dog barks\tder Hund");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dog|d&#xB;og|control character",
        "dog|cat & dog|bare &",
        "dog|&nbsp;|&nbsp;",
        "dog|a < b|malformed",
        "</seg>|<b>|malformed",
        "</tu>|<!-- </tu> -->|malformed",
        "='de'|=\"de|malformed"
      })
  void aBadUnitSpoilsOnlyItself(String part, String damage, String cause) throws IOException {
    Run run = align(tmx(GOOD + GOOD.replace(part, damage) + GOOD));
    assertThat(run.lines()).containsExactly("0-0 1-1", "", "0-0 1-1");
    assertThat(run.err()).hasLineCount(1).contains("in.tmx:3: ", cause);
  }

  @Test
  void aFileThatIsCutShortIsAnError() throws IOException {
    assertThat(align(file("in.tmx", "<tmx><body>" + GOOD)))
        .satisfies(run -> run.failsWith("ends before </tmx>"));
  }

  @Test
  void repeatedPropertiesAreAllKept() throws IOException {
    assertThat(
            align(
                    tmx(
                        GOOD.replace(
                            "<tu>", "<tu><prop type='url'>a</prop><prop type='url'>b</prop>")),
                    "--output-format",
                    "jsonl")
                .out())
        .contains("{\"url\":\"a\",\"url#2\":\"b\"}");
  }

  @Test
  void readsBothVersionsOfXliff() throws IOException {
    assertThat(texts(stored("xliff-is-empty/in.xlf"))).hasSize(3);
    assertThat(
            texts(
                file(
                    "one",
                    """
        <xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2" xmlns:t="urn:tool"><file source-language="de-DE" target-language="en-US"><body><group>
        <trans-unit id="1" t:state="x"><source>Ja. Nein.</source><seg-source><mrk mtype="seg" mid="1"><g id="1">Ja</g>.</mrk> <mrk mtype="seg" mid="2">Nein.</mrk></seg-source>
        <target><mrk mtype="seg" mid="1">Yes.</mrk><mrk mtype="seg" mid="2">No<x id="2" ctype="lb"/>no.</mrk></target><alt-trans><target>Other</target></alt-trans></trans-unit>
        <trans-unit id="2"><source>Offen</source></trans-unit></group></body></file></xliff>
        """)))
        .containsExactly("Yes .\tJa .", "No no .\tNein .", "");
    assertThat(
            texts(
                file(
                    "two",
                    """
        <xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en" trgLang="de"><file id="f"><unit id="u">
        <originalData><data id="d">&lt;br/></data></originalData><segment><source>the<ph id="1" dataRef="d"/><pc id="2">dog</pc></source><target>der Hund</target></segment>
        <ignorable><source> </source></ignorable><segment><source>Yes</source><target>Ja</target></segment></unit></file></xliff>
        """)))
        .containsExactly("the dog\tder Hund", "Yes\tJa");
  }

  @Test
  void readsGettextCatalogs() throws IOException {
    Path catalog =
        Files.write(
            folder.resolve("messages"),
            """
        # A comment
        msgid ""
        msgstr "Language: de_DE\\n"
        "Content-Type: text/plain; charset=ISO-8859-1\\n"

        #: main.c:1
        msgctxt "menu"
        msgid "The \\"door\\"\\n"
        "is open"
        msgstr "Die Tür"
        msgid "dog"
        msgid_plural "dogs"
        msgstr[0] "Hund"
        msgstr[1] "Hunde"

        #, fuzzy
        msgid "cat"
        msgstr "Hund"

        #, fuzzy
        #~ msgid "old"
        #~ msgstr "alt"

        msgid "broken
        msgstr "kaputt"

        msgid "house"
        msgstr "Haus"
        """
                .getBytes(ISO_8859_1));
    assertThat(texts(catalog))
        .containsExactly(
            "The \" door \" is open\tDie Tür", "dog\tHund", "dogs\tHunde", "", "", "house\tHaus");
    assertThat(align(catalog).err())
        .contains("messages:17: the translation is marked fuzzy", "messages:24: line 24 is not");
  }

  @Test
  void readsAJsonArray() throws IOException {
    Path array =
        file(
            "in",
            "[\n {\"de\": \"der Hund\",\n  \"en\": \"the dog\"},\n 7,\n [\"yes\", \"ja\"]\n]");
    assertThat(texts(array)).containsExactly("the dog\tder Hund", "", "yes\tja");
    assertThat(align(file("cut.json", "[{\"en\": \"a")).err())
        .contains("cut.json:1: invalid JSON: it ends too soon");
  }
}
