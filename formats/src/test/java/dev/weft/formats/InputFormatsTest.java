package dev.weft.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.text.Languages;
import dev.weft.formats.text.Compression;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class InputFormatsTest extends Reading {
  private static final String CLEAN =
      "The door is green . ||| Die Tür ist grün .\nI have read the book . ||| Ich habe das Buch gelesen .\n";
  private static final List<String> LINKS =
      List.of("0-0 1-1 2-2 3-3 4-4", "0-0 1-1 2-4 3-2 4-3 5-5");
  private static final String TMX =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <!DOCTYPE tmx SYSTEM "no-such-file.dtd">
      <tmx version="1.4"><header srclang="en-US"/><body>
      <tu tuid="a"><prop type="url">u</prop>
      <tuv xml:lang="de-DE"><seg>Die <bpt i="1">&lt;b&gt;</bpt>Tür<ept i="1">&lt;/b&gt;</ept> ist <hi>grün</hi>.</seg></tuv>
      <tuv xml:lang="en-US"><seg>The door is<ph>&lt;img <sub>alt</sub>&gt;</ph> green.</seg></tuv></tu>
      <tu><tuv lang="EN"><seg>I have read the book.</seg></tuv><tuv lang="de"><seg>Ich habe das Buch gelesen.</seg></tuv></tu>
      </body></tmx>
      """;

  private static String layout(String line) {
    return CLEAN.replaceAll("(.*) \\|\\|\\| (.*)", line);
  }

  static Stream<Arguments> forms() {
    return Stream.of(
        form("bom.txt", "\uFEFF" + CLEAN),
        form("crlf.txt", CLEAN.replace("\n", "\r\n")),
        form("cr.txt", CLEAN.replace("\n", "\r")),
        form("unended.txt", CLEAN.strip()),
        form("spaces.txt", CLEAN.replace(" ", "  ")),
        form("decomposed.txt", Normalizer.normalize(CLEAN, Normalizer.Form.NFD)),
        form("upper.txt", CLEAN.toUpperCase(Locale.ROOT)),
        form("header.txt", "source\ttarget\n" + layout("$1\t$2")),
        form("header.tsv", "English\tGerman\n" + layout("$1\t$2")),
        form("named.tsv", "id\tde\ten\n" + layout("7\t$2\t$1")),
        form("quoted.tsv", "\"source\"\t\"target\"\n" + layout("\"$1\"\t\"$2\"")),
        form("bitextor.tsv", layout("u1\tu2\t$1\t$2\t0.9"), "--columns", "3,4"),
        form(
            "quoted.csv",
            "a,b\n" + layout("\"$1\",\"$2\"").replace("is green", "is\ngreen"),
            "--columns",
            "a,b"),
        form("semicolons.csv", "sep=;\n" + layout("$1;$2")),
        form("pairs.jsonl", layout("{\"source\": \"$1\", \"target\": \"$2\"}")),
        form("dataset", layout("{\"translation\": {\"de\": \"$2\", \"en\": \"$1\"}}")),
        form("memory", TMX),
        form("array", "[" + layout("[\"$1\", \"$2\"]").replace("]\n[", "],[") + "]"),
        form("messages.po", layout("msgid \"$1\"\nmsgstr \"$2\"")),
        Arguments.of("utf16.txt", CLEAN.getBytes(StandardCharsets.UTF_16), List.of()),
        Arguments.of("unmarked.txt", CLEAN.getBytes(StandardCharsets.UTF_16LE), List.of()),
        Arguments.of("utf16.tmx", TMX.getBytes(StandardCharsets.UTF_16), List.of()),
        Arguments.of(
            "latin.tmx",
            TMX.replace("UTF-8", "ISO-8859-1").getBytes(StandardCharsets.ISO_8859_1),
            List.of()),
        Arguments.of(
            "latin.txt",
            CLEAN.getBytes(StandardCharsets.ISO_8859_1),
            List.of("--encoding", "windows-1252")));
  }

  private static Arguments form(String name, String text, String... options) {
    return Arguments.of(name, text.getBytes(UTF_8), List.of(options));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void givesTheLinksOfTheCleanFile(String name, byte[] bytes, List<String> options)
      throws IOException {
    assertThat(align(Files.write(folder.resolve(name), bytes), options).lines()).isEqualTo(LINKS);
  }

  @ParameterizedTest
  @EnumSource(Compression.class)
  void readsCompressedInputFromAPipeAndSaysWhenItIsCutShort(Compression compression)
      throws IOException {
    byte[] bytes = compressed(compression, CLEAN.getBytes(UTF_8));
    assertThat(align(bytes).lines()).isEqualTo(LINKS);
    align(Arrays.copyOf(bytes, bytes.length - 12)).failsWith("stdin: cannot be read");
  }

  private static byte[] compressed(Compression compression, byte[] bytes) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream compressing = compression.writing(out)) {
      compressing.write(bytes);
    }
    return out.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({"'id,en,de', '7,$1,$2', The door", "'de,en', '$2,$1', Die Tür"})
  void aHeaderOfLanguagesKeepsTheFilesOrderAndIdIsNoLanguage(
      String header, String row, String source) throws IOException {
    assertThat(
            read(
                    file("in.csv", header + "\n" + layout(row)),
                    Languages.UNKNOWN,
                    "--output-format",
                    "tsv")
                .lines()
                .get(0))
        .startsWith(source);
  }

  @Test
  void columnsOfLanguageTagsAreNotTakenForTexts() throws IOException {
    align(file("in.tsv", layout("en\tde\t$1\t$2"))).failsWith("--columns");
  }

  @Test
  void oneLanguageIsEnoughToChooseTheSides() throws IOException {
    Path json = file("in.jsonl", layout("{\"translation\": {\"de\": \"$2\", \"en\": \"$1\"}}"));
    assertThat(read(json, new Languages("en-US", "und"), "--output-format", "tsv").lines().get(0))
        .startsWith("The door");
  }

  @Test
  void aPairInOtherLanguagesIsNotAlignedWithThisModel() throws IOException {
    String record =
        "{\"sourceLang\": \"en-GB\", \"targetLang\": \"%s\", \"source\": \"dog\", \"target\": \"Hund\"}\n";
    Run run = align(file("in.jsonl", record.formatted("de") + record.formatted("sv")));
    assertThat(run.lines()).containsExactly("0-0", "");
    assertThat(run.err()).contains("in.jsonl:2: the pair is en-gb-sv");
  }

  @Test
  void namesTheLineAndTheOptionForALegacyEncoding() throws IOException {
    Path latin =
        Files.write(
            folder.resolve("in"), ("dog ||| Hund\n" + CLEAN).getBytes(StandardCharsets.ISO_8859_1));
    align(latin).failsWith("in:2: ", "--encoding");
    assertThat(align(latin, "--encoding", "UTF-8").lines())
        .containsExactly("0-0", "", LINKS.get(1));
  }

  @Test
  void aNoBreakSpaceShiftsNoIndexAndEscapesMatchTheirPlainForms() throws IOException {
    assertThat(align(file("in", "the\u00A0old dog ||| Hund\n")).lines()).containsExactly("1-0");
    List<String> scores =
        align(
                file(
                    "in",
                    "the dog &amp; I ||| der Hund & ich\nthe dog & I ||| der Hund & ich\nthe dog cat I ||| der Hund & ich\n"),
                "--output-format",
                "scores")
            .lines();
    assertThat(scores.get(0)).isEqualTo(scores.get(1)).isNotEqualTo(scores.get(2));
  }

  @Test
  void otherColumnsAndPropertiesPassThroughAndTheTextIsUnchanged() throws IOException {
    assertThat(
            align(
                    file("in.tsv", "u\t😀 dog!\t Hund!\t0.9\n"),
                    "--columns",
                    "2,3",
                    "--tokenize",
                    "--output-format",
                    "jsonl")
                .lines()
                .get(0))
        .contains(
            "\"target\":\" Hund!\"",
            "{\"text\":\"dog\",\"start\":2,\"end\":5}",
            "\"metadata\":{\"column1\":\"u\",\"column4\":\"0.9\"}");
    assertThat(align(file("in.tmx", TMX), "--output-format", "jsonl").lines().get(0))
        .contains("\"id\":\"a\"", "\"source\":\"The door is green.\"", "{\"url\":\"u\"}");
  }

  @Test
  void neverLoadsAnExternalEntity() throws IOException {
    String entity =
        "<!DOCTYPE tmx [<!ENTITY x SYSTEM \"" + file("secret", "hidden").toUri() + "\">]>";
    Run run =
        align(
            file("in.tmx", TMX.replaceFirst("<!DOCTYPE.*>", entity).replace("green", "&x;")),
            "--output-format",
            "jsonl");
    assertThat(run.err()).contains("in.tmx:4: the unit has the entity &x;");
    assertThat(run.out() + run.err()).doesNotContain("hidden");
  }

  @Test
  void refusesWhatIsOverItsLimits() throws IOException {
    String huge = "x".repeat(3_000_000);
    assertThat(align(file("in", huge + "\n" + CLEAN)).err())
        .contains("in:1: the line is longer than the limit");
    align(file("in.jsonl", "{\"a\":" + "[".repeat(100_000))).failsWith("nested deeper");
    assertThat(align(file("in.tmx", TMX.replace("green", "<hi>".repeat(100_000)))).err())
        .contains("nested deeper");
    align(file("in.tmx", "<tmx><!--" + huge)).failsWith("cut short");
    assertThat(align(file("in.tmx", TMX.replace("green", huge))).err())
        .contains("longer than the limit");
    align(file("in.csv", "\"open,b\n" + "c,d\n".repeat(1000)))
        .failsWith("in.csv:1: a quote opens here");
  }

  static Stream<Arguments> readers() throws IOException {
    return Stream.concat(
        forms()
            .filter(
                form ->
                    form.get()[0]
                        .toString()
                        .matches(
                            "bom.txt|utf16.txt|named.tsv|quoted.csv|pairs.jsonl|memory|array|messages.po")),
        Stream.of(
            Arguments.of("in.gz", compressed(Compression.GZIP, CLEAN.getBytes(UTF_8)), List.of()),
            Arguments.of("in.zst", compressed(Compression.ZSTD, CLEAN.getBytes(UTF_8)), List.of()),
            Arguments.of("in.xz", compressed(Compression.XZ, CLEAN.getBytes(UTF_8)), List.of())));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("readers")
  void damagedInputGivesAResultOrAClearError(String name, byte[] bytes, List<String> options)
      throws IOException {
    Random random = new Random(name.hashCode());
    int refused = 0;
    for (int round = 0; round < 60; round++) {
      Run run = align(Files.write(folder.resolve(name), Damage.of(bytes, random)), options);
      assertThat(run.err()).doesNotContain("Exception", ": null");
      if (run.failed()) {
        assertThat(run.err().lines().reduce("", (a, b) -> b)).contains(name);
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
