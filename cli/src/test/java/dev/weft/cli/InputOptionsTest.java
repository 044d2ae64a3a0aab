package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.formats.Damage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How the commands' options reach the readers, which have their own tests. */
class InputOptionsTest extends WithModel {
  private static final String CLEAN =
      "The door is green . ||| Die Tür ist grün .\nI have read the book . ||| Ich habe das Buch gelesen .\n";
  private static final List<String> LINKS =
      List.of("0-0 1-1 2-2 3-3 4-4", "0-0 1-1 2-4 3-2 4-3 5-5");

  private static String layout(String line) {
    return CLEAN.replaceAll("(.*) \\|\\|\\| (.*)", line);
  }

  @Test
  void readsParallelFilesAndGivesBothCountsIfTheyDiffer() throws IOException {
    Path sources = file("en", layout("$1"));
    assertThat(
            Run.weft("align", "--model", MODEL, "-s", sources, "-t", file("de", layout("$2")))
                .lines())
        .isEqualTo(LINKS);
    Run.weft("align", "-s", sources, "-t", file("de", layout("$2\n$2")))
        .failsWith(1, "en has 2 lines", "de has 4");
  }

  @Test
  void aModelRemembersHowItWasTokenised() throws IOException {
    Run.weft("train", "-i", Run.SAMPLE, "--tokenize", "--model", folder).lines();
    assertThat(
            Run.weft("align", "--model", folder, "-i", file("in", CLEAN.replace(" .", ".")))
                .lines())
        .isEqualTo(LINKS);
  }

  @Test
  void takesColumnsAndAnEncodingAndAnArchiveFromAPipe() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("in.tsv"));
      zip.write(layout("u1\t$2\t$1").getBytes(StandardCharsets.ISO_8859_1));
    }

    assertThat(
            Run.withInput(
                    bytes.toByteArray(),
                    "align",
                    "--model",
                    MODEL,
                    "-i",
                    "-",
                    "--columns",
                    "3,2",
                    "--encoding",
                    "windows-1252")
                .lines())
        .isEqualTo(LINKS);
  }

  @Test
  void checkCountsThePairsBelowAHeaderAndNamesTheirLanguages() throws IOException {
    assertThat(
            Run.weft("check", "-i", file("in.csv", "de,en\n" + layout("$2,$1").repeat(2500)))
                .lines())
        .contains("pairs:      5,000", "duplicates: 4,998");
    assertThat(
            Run.weft(
                    "check",
                    "-i",
                    file(
                        "in.tmx",
                        "<tmx><header srclang=\"de\"/><body>"
                            + layout(
                                "<tu><tuv xml:lang=\"de\"><seg>$2</seg></tuv><tuv xml:lang=\"en\"><seg>$1</seg></tuv></tu>")
                            + "</body></tmx>"))
                .lines())
        .contains("languages:  de-en, as the file states");
  }

  @Test
  void aFileNameChoosesParquetForTheResults() throws IOException {
    align(file("in", CLEAN), "-o", folder.resolve("out.parquet")).lines();

    assertThat(align(folder.resolve("out.parquet"), "--input-format", "parquet").lines())
        .isEqualTo(LINKS);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      value = {
        "links|symmetrize -c invert -i|'0-0 1-2\n\n3-4\n'",
        "A3|symmetrize -c invert -i|'# Sentence pair (1)\na b\nNULL ({ 1 }) x ({ 2 })\n'",
        "naacl|eval - --gold|'1 1 1 S\n2 1 2 P\n'",
        "gold.tsv|eval - --gold|'a b\tc d\t0-0 1?1\n'"
      })
  void damagedLinksGiveAResultOrAClearError(String name, String command, String text)
      throws IOException {
    Random random = new Random(name.hashCode());
    int refused = 0;
    for (int round = 0; round < 60; round++) {
      Run run =
          Run.withInput(
              "0-0\n".getBytes(UTF_8),
              List.of(command.split(" ")),
              Files.write(folder.resolve(name), Damage.of(text.getBytes(UTF_8), random)));
      assertThat(run.err()).doesNotContain("Exception", "--verbose", ": null");
      if (run.status() != 0) {
        assertThat(run.err().lines().reduce("", (a, b) -> b)).startsWith("weft: ").contains(name);
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"eng", "en_US", "eng_Latn"})
  void anyUsualTagFindsTheModel(String tag) throws IOException {
    assertThat(
            align(
                    file(
                        "in.tmx",
                        "<tmx><body><tu><tuv xml:lang='%s'><seg>the dog</seg></tuv><tuv xml:lang='de'><seg>der Hund</seg></tuv></tu></body></tmx>"
                            .formatted(tag)),
                    "--source-lang",
                    tag,
                    "--target-lang",
                    "deu")
                .lines())
        .containsExactly("0-0 1-1");
  }
}
