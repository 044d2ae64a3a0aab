package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A file holds what its name says, and a line of output stays with its line of input. */
class WritingBackTest extends WithModel {
  /**
   * The second pair is bad. What is in ‹› is the work of transfer, and a filter drops what is in
   * «».
   */
  static Stream<Arguments> files() {
    return Stream.of(
        Arguments.of(
            "po",
            "# Title\r\nmsgid \"\"\r\nmsgstr \"Language: de\\n\"\r\n\r\n#. why\r\nmsgid \"The <b id=\\\"a\\\">dog</b> is old.\"\r\nmsgstr \"Der ‹<b id=\\\"a\\\">›Hund‹</b>› ist alt.\"\r\n«\r\nmsgid \"We have 7 books.\"\r\nmsgstr \"Es regnet.\"\r\n»\r\n#~ msgid \"old\"\r\n#~ msgstr \"alt\"\r\n"),
        Arguments.of(
            "xlf",
            "<xliff version='1.2'><file source-language='en' target-language='de'><body>\n <trans-unit id='1'><source>The <g id='1'>dog</g> is old.</source><target>Der ‹<g id='1'>›Hund‹</g>› ist alt.</target><note>a</note></trans-unit>«\n <trans-unit id='2'><source>We have 7 books.</source><target>Es regnet.</target></trans-unit>»\n</body></file></xliff>"),
        Arguments.of(
            "tmx",
            "<tmx><header srclang='en'/><body><tu changeid='x'><tuv xml:lang='en'><seg>The <hi>dog</hi> is old.</seg></tuv><tuv xml:lang='de'><seg>Der ‹<hi>›Hund‹</hi>› ist alt.</seg></tuv></tu>«<tu><tuv xml:lang='en'><seg>We have 7 books.</seg></tuv><tuv xml:lang='de'><seg>Es regnet.</seg></tuv></tu>»</body></tmx>"),
        Arguments.of(
            "csv",
            "note;en;de\n\"a;\nb\";The dog is old .‹›;Der Hund ist alt .\n«c;We have 7 <b>books</b> .;‹<b>›Bücher‹</b>›\n»"),
        Arguments.of(
            "tsv",
            "de\ten\nDer Hund ist alt .\tThe dog is old .\n«‹<b>›Bücher‹</b>›\tWe have 7 <b>books</b> .\n»"),
        Arguments.of(
            "jsonl",
            "{\"en\": \"The dog is old .\", \"de\": \"Der Hund ist alt .\", \"n\": 1.50}\n«{\"mt\": \"Bücher\", \"de\": \"‹<b>›Bücher‹</b>›\", \"en\": \"We have 7 <b>books</b> .\"}\n»"),
        Arguments.of(
            "json",
            "[\n{\"en\":\"The dog is old .\",\"de\":\"Der Hund ist alt .\",\"n\":[1.50]}«,\n[\"We have 7 <b>books</b> .\",\"‹<b>›Bücher‹</b>›\"]»\n]\n"));
  }

  private Path written(String command, Path input, String name) {
    Path output = folder.resolve(name);
    Run.weft(command, "--model", MODEL, "-i", input, "-o", output).lines();
    return output;
  }

  @ParameterizedTest
  @MethodSource("files")
  void filterAndTransferKeepAllElse(String extension, String text) throws IOException {
    String bare = text.replaceAll("‹[^›]*›", "");
    Path input = file("in." + extension, bare.replaceAll("[«»]", ""));

    assertThat(Files.readString(written("transfer", input, "tagged." + extension)))
        .isEqualTo(text.replaceAll("[‹›«»]", ""));
    assertThat(Files.readString(written("filter", input, "kept." + extension)))
        .isEqualTo(bare.replaceAll("«[^»]*»", ""));
  }

  private List<String> texts(Object... input) {
    return Run.weft("align", "--model", MODEL, "--output-format", "tsv", "-i", List.of(input))
        .lines()
        .stream()
        .map(line -> line.replaceFirst("\t[^\t]*$", ""))
        .toList();
  }

  @Test
  void soTheyDoForParquetAndItsShards() throws IOException {
    Path shards = Files.createDirectory(folder.resolve("data"));
    file("data/README.md", "About it");
    written("align", file("a", "We have 7 <b>books</b> . ||| Bücher\n"), "data/part-10.parquet");
    written("align", file("b", "The dog is old . ||| Der Hund ist alt .\n"), "data/part-2.parquet");
    String good = "The dog is old .\tDer Hund ist alt .";

    assertThat(texts(shards))
        .isEqualTo(texts(shards + "/part-*"))
        .isEqualTo(texts(shards.resolve("part-2.parquet"), shards.resolve("part-10.parquet")))
        .containsExactly(good, "We have 7 <b>books</b> .\tBücher");
    assertThat(texts(written("filter", shards, "kept.parquet"))).containsExactly(good);
    Path tagged = written("transfer", shards, "tagged.parquet");
    assertThat(Run.weft("align", "--model", MODEL, "-i", tagged, "--output-format", "jsonl").out())
        .hasLineCount(2)
        .contains("\"target\":\"<b>Bücher</b>\"");
  }

  @Test
  void andForAWorkbook() throws IOException {
    Path book = Path.of("../formats/src/test/resources/cases/iso-date.xlsx");
    Path kept = folder.resolve("kept.xlsx");
    Path rest = folder.resolve("rest.xlsx");

    Run.weft(
            "filter",
            "--model",
            MODEL,
            "--tokenize",
            "-i",
            book,
            "--keep",
            "50%",
            "-o",
            kept,
            "--rest",
            rest)
        .lines();

    assertThat(Stream.concat(texts(kept).stream(), texts(rest).stream()))
        .containsExactlyInAnyOrderElementsOf(texts(book));
    assertThat(texts(kept)).hasSize(1);
  }

  @Test
  void twoNamesGetASideEach() throws IOException {
    Path input = file("in.tsv", "The dog is old .\tDer Hund ist alt .\n");

    Run.weft(
            "filter",
            "--model",
            MODEL,
            "-i",
            input,
            "-o",
            folder.resolve("a.en") + "," + folder.resolve("a.de"))
        .lines();

    assertThat(folder.resolve("a.en")).hasContent("The dog is old .");
    assertThat(folder.resolve("a.de")).hasContent("Der Hund ist alt .");
    assertThat(written("filter", input, "Smith, John.tsv")).exists();
    assertThat(written("align", input, "links.jsonl")).content(UTF_8).startsWith("{\"id\"");
  }

  @ParameterizedTest
  @CsvSource({
    "filter,a.po",
    "filter,a.xlsx",
    "transfer,a.xlf",
    "align,a.tmx",
    "align,a.docx",
    "view,a.json",
    "sentences,a.csv"
  })
  void aNameThatPromisesSomethingElseIsRefused(String command, String name) throws IOException {
    Run.weft(command, "--model", MODEL, "-i", Run.SAMPLE, "-o", folder.resolve(name))
        .failsWith(2, name + ": that name is for");

    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void linksDoNotReplaceTheirCorpus() throws IOException {
    Path target = file("t", "Hund\n");

    Run.weft("align", "-s", file("s", "dog\n"), "-t", target, "-o", target)
        .failsWith(2, "is an input");

    assertThat(target).hasContent("Hund");
  }

  @Test
  void onlyATableHasAHeader() throws IOException {
    Path joint = file("in", "English ||| Deutsch\nthe dog ||| der Hund\n");
    Run parallel =
        Run.weft(
            "align",
            "--model",
            MODEL,
            "-s",
            file("s", "English\nthe dog\n"),
            "-t",
            file("t", "Deutsch\nder Hund\n"));

    assertThat(parallel.lines())
        .isEqualTo(Run.weft("align", "--model", MODEL, "-i", joint).lines())
        .hasSize(2);
    assertThat(parallel.err()).contains("s:1: this line looks like a header");
    assertThat(Run.weft("fast_align", "-i", joint).lines()).hasSize(2);
  }

  @Test
  void otherSpacesAreNamedOnceAndCanCount() throws IOException {
    Path input = file("in", "the\u00a0dog is old ||| der Hund ist\u2009alt\n".repeat(2));
    List<Object> align = List.of("align", "--model", MODEL, "-i", input);

    assertThat(Run.weft(align).err()).hasLineCount(1).contains("in:1: ", "--all-spaces");
    assertThat(Run.weft(align, "--tokenize").err()).isEmpty();
    assertThat(Run.weft(align, "--tokenize", "--project", "whitespace").err())
        .contains("--all-spaces");
    assertThat(Run.weft(align, "--all-spaces").lines())
        .isEqualTo(Run.weft(align, "--all-spaces", "--tokenize", "--project", "whitespace").lines())
        .containsOnly("0-0 1-1 2-2 3-3");
  }
}
