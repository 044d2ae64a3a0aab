package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.formats.Damage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GrammarCommandsTest extends Folder {
  private static final String ARPA =
      "\\data\\\nngram 1=2\n\n\\1-grams:\n-9\t<unk>\n-1\tDie\t-0.5\n-1\tHund\n\n\\2-grams:\n-0.01\tDie Hund\n\n\\end\\\n";

  @TempDir static Path model;
  private static Run induction;

  @BeforeAll
  static void induce() {
    induction =
        Run.weft("induce", "-i", Run.SAMPLE, "--model", model, "--voters", "baseline,itg,grammar");
  }

  private List<String> translate(String text, Object... options) throws IOException {
    return Run.weft("translate", "--model", model, "-i", file("in", text), List.of(options))
        .lines();
  }

  @Test
  void printsTheDescriptionLengthOfEachIteration() {
    assertThat(induction.err())
        .containsPattern("iteration 0: model [\\d,]+ bits, data [\\d,]+ bits")
        .contains("iteration 2: ");
  }

  @Test
  void translatesSentencesAndLattices() throws IOException {
    assertThat(
            translate(
                "The cat is old . ||| ignored\n\nXanadu\n((('Xanadu',0.5,1),('*EPS*',0.5,1),),(('dog',1,1),),)\n((('dog',1,2),),)\n"))
        .map(line -> line.toLowerCase(Locale.ROOT))
        .containsExactly("die katze ist alt .", "", "xanadu", "hund", "");
  }

  @Test
  void usesALanguageModelFromAnArpaFile() throws IOException {
    assertThat(translate("the dog\n", "--lm", file("lm", ARPA), "--lm-weight", 20))
        .map(line -> line.toLowerCase(Locale.ROOT))
        .containsExactly("die hund");
  }

  @Test
  void damagedLatticesAndArpaFilesGiveAResultOrAClearError() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 60; round++) {
      Path lattice =
          Files.write(
              folder.resolve("in"),
              Damage.of(
                  "((('the',0.5,1),('*EPS*',0.5,1),),(('dog',1,1),),)\n".getBytes(UTF_8), random));
      Path arpa =
          Files.write(
              folder.resolve("lm"),
              round % 2 == 0 ? ARPA.getBytes(UTF_8) : Damage.of(ARPA.getBytes(UTF_8), random));
      assertThat(Run.weft("translate", "--model", model, "-i", lattice, "--lm", arpa).err())
          .matches("(?s)|weft: (warning: )?\\S+/(in|lm):\\d+: .*")
          .doesNotContain("Exception");
    }
  }

  @Test
  void scoresTranslationsAgainstTheFirstReferences() throws IOException {
    Path references = file("refs", "x ||| a b c e ||| a b c d\n");
    assertThat(Run.weft("eval", "--bleu", "--gold", references, file("out", "A b c d\n")).lines())
        .contains("BLEU      100.00");
    assertThat(
            Run.weft(
                    "eval",
                    "--bleu",
                    "--gold",
                    references,
                    "--max-references",
                    1,
                    file("out", "A b c d\n"))
                .lines())
        .contains("BLEU      0.00");
  }

  @Test
  void writesReadableRules() {
    assertThat(Run.weft("export", "grammar", "--model", model).lines())
        .allMatch(line -> line.matches("[\\d.]+\t(S|X\\d) -> .+"))
        .anyMatch(line -> line.endsWith("-> dog ||| hund"))
        .anyMatch(line -> line.matches(".* -> \\[X\\d X\\d]"));
  }

  @Test
  void printsTheItgAlignersBestAlignmentsAndTree() throws IOException {
    Path pair =
        file(
            "in",
            "I have read the book ||| Ich habe das Buch gelesen\n"
                + "the dog ".repeat(100)
                + "||| "
                + "der Hund ".repeat(100)
                + "\n");
    List<Object> align = List.of("align", "--model", model, "-i", pair, "--output-format");
    assertThat(Run.weft(align, "tree").lines())
        .containsExactly("[ I/Ich have/habe < read/gelesen [ the/das book/Buch ] > ]", "");
    assertThat(Run.weft(align, "kbest", "--k-best", 3).lines())
        .hasSize(3)
        .first()
        .asString()
        .startsWith("1 ||| 0-0 1-1 2-4 3-2 4-3 ||| 0.");
    assertThat(Run.weft(align, "jsonl").lines().get(1))
        .contains("\"abstained\":[\"itg\",\"grammar\",\"span-repair\"]");
    Run.weft("align", "-i", pair, "--output-format", "tree").failsWith(2, "--preset best");
  }
}
