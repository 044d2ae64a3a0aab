package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlignCommandTest extends Folder {
  @Test
  void listsTheTargetsOfEachPieceFromTheProjectedLinks() throws IOException {
    Path raw = file("raw", "dog ||| Hund\ndog ||| Hund\ndog ||| Tier\n");
    Path pieces = file("pieces", "▁do g ||| ▁Hund\n▁dog ||| ▁Hu nd\n▁dog ||| ▁Tier\n");
    Path list = folder.resolve("lex.s2t");

    Run run = Run.weft("align", "-i", raw, "--project", pieces, "--shortlist", list, "--best", 2);

    assertThat(run.lines()).containsExactly("0-0 1-0", "0-0 0-1", "0-0");
    assertThat(Files.readAllLines(list))
        .hasSize(4)
        .startsWith("▁Hund ▁do 1", "▁Hund g 1")
        .last()
        .asString()
        .matches("\\S+ ▁dog 0.33+");
  }

  @TempDir static Path model;

  @BeforeAll
  static void train() {
    assertThat(Run.weft("train", "-i", Run.SAMPLE, "--model", model).lines()).isEmpty();
  }

  @Test
  void getsTheSampleRight() {
    assertThat(Run.weft("align", "-i", Run.SAMPLE).lines())
        .hasSize(241)
        .startsWith(
            "0-0 1-1 2-2 3-3 4-4",
            "0-0 1-1 2-2 3-3 4-4 5-5 6-6",
            // We have bought a new car . ||| Wir haben ein neues Auto gekauft .
            "0-0 1-1 2-5 3-2 4-3 5-4 6-6");
  }

  @Test
  void aSavedModelGivesWhatItGaveBeforeSavingOnAnyNumberOfThreads() throws IOException {
    List<String> piped =
        Run.withInput(
                Files.readAllBytes(Path.of(Run.SAMPLE)),
                "align",
                "-i",
                "-",
                "--threads",
                1,
                "--output-format",
                "jsonl")
            .lines();
    assertThat(
            Run.weft(
                    "align",
                    "-i",
                    Run.SAMPLE,
                    "--model",
                    model,
                    "--threads",
                    3,
                    "--output-format",
                    "jsonl")
                .lines())
        .isEqualTo(piped);
  }

  @Test
  void aBadLineKeepsItsPlaceAndGetsAWarning() throws IOException {
    Path input =
        file(
            "in.txt",
            "no separator\nhouse ||| Haus\nhouse ||| \n\n"
                + "a ".repeat(1001)
                + "||| b\na|||b\na ||| b ||| c\nbook\tBuch");

    Run run = Run.weft("align", "-i", input, "--model", model);

    assertThat(run.lines()).containsExactly("", "0-0", "", "", "", "", "", "0-0");
    assertThat(run.err())
        .hasLineCount(6)
        .containsSubsequence(
            "in.txt:1: no \" ||| \" or tab",
            "in.txt:3: the target side is empty",
            "in.txt:4: the line is blank",
            "in.txt:5: the source side has 1001 tokens",
            "in.txt:6: ",
            "joined to a word",
            "in.txt:7: a second \"|||\"");
  }

  @Test
  void badLinesAreKeptOutOfTraining() throws IOException {
    Path input =
        file("in.txt", Files.readString(Path.of(Run.SAMPLE)) + "house ||| \nno separator\n");
    assertThat(Run.weft("train", "-i", input, "--model", folder).err())
        .contains("in.txt:242", "in.txt:243");
    assertThat(folder.resolve("model.weft")).hasSameBinaryContentAs(model.resolve("model.weft"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"align", "stream", "send"})
  void aMissingOrUselessFileFailsWithOneMessage(String command) throws IOException {
    Run.weft(command, "-i", folder.resolve("none.txt")).failsWith(1, "none.txt: no such file");
    Run.weft(command, "-i", file("empty.txt", ""))
        .failsWith(1, "empty.txt: no usable sentence pair");
    Run.weft(command, "-i", file("bad.txt", "one\ntwo\n"))
        .failsWith(1, "bad.txt: no usable sentence pair; line 1: no \" ||| \"");
  }

  @Test
  void aWrongCallExitsWithTwo() {
    Run.weft("align").failsWith(2, "-i FILE");
    Run.weft("align", "-i", Run.SAMPLE, "--preset", "quick").failsWith(2, "fast, default, best");
    Run.weft("align", "-i", Run.SAMPLE, "--threads", 0).failsWith(2, "--threads");
    Run.weft("align", "-i", Run.SAMPLE, "--model", model, "--preset", "fast")
        .failsWith(2, "trained with --preset default");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stream",
        "serve",
        "retrain",
        "send",
        "read",
        "align",
        "train",
        "eval",
        "models",
        "symmetrize",
        "export",
        "induce",
        "translate",
        "view",
        "fast_align",
        "atools"
      })
  void everyCommandHasHelpAndAVersion(String command) {
    assertThat(Run.weft(command, "--help").lines().get(0)).startsWith("Usage: weft " + command);
    assertThat(Run.weft(command, "--version").lines().get(0)).startsWith("weft ");
  }

  @Test
  void evaluatesAgainstSureAndPossibleLinks() throws IOException {
    Path gold = file("gold.tsv", "a b\tc d\t0-0 1?1 1-0\n");
    assertThat(Run.weft("eval", "--gold", gold, file("links", "0-0 1-1 0-1\n")).lines())
        .containsExactly(
            "precision 66.67", "recall    50.00", "F1        57.14", "AER       40.00");
    Run.weft("eval", "--gold", gold, file("two", "0-0\n0-0\n"))
        .failsWith(1, "has 1 pairs", "has 2");
  }
}
