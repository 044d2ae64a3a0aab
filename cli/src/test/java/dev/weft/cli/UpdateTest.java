package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --from}, {@code --adapt} and {@code --dictionary}. */
class UpdateTest extends WithModel {
  private static final String CROSSED = "We have zork blib . ||| Wir haben quux frob .\n";

  /** Shows that zork is frob and blib is quux. */
  private static String lessons() {
    return Stream.of("The|Der", "A|Ein", "We have|Wir haben", "I see|Ich sehe")
        .map(start -> start.split("\\|", -1))
        .map(
            s -> "%1$s zork . ||| %2$s frob .\n%1$s blib . ||| %2$s quux .\n".formatted(s[0], s[1]))
        .collect(Collectors.joining());
  }

  private String linksOfCrossed(Path model) throws IOException {
    return Run.weft("align", "--model", model, "-i", file("crossed", CROSSED)).lines().get(0);
  }

  @Test
  void trainAddsPairsToAModelAlsoInItsOwnFolder() throws IOException {
    Path out = folder.resolve("out");
    Path pairs = file("new", lessons());

    Run first = Run.weft("train", "--from", MODEL, "-i", pairs, "--model", out);
    Run again = Run.weft("train", "--from", out, "-i", pairs, "--model", out);

    assertThat(first.err()).contains("249 distinct pairs, 8 of them new");
    assertThat(again.err()).isEqualTo(first.err().replace("8 of them", "0 of them"));
    assertThat(linksOfCrossed(MODEL)).doesNotContain("2-3 3-2");
    assertThat(linksOfCrossed(out)).contains("2-3 3-2");
  }

  @Test
  void adaptGivesWhatAnUpdatedModelGivesAndSavesNothing() throws IOException {
    Path pairs = file("new", CROSSED + lessons());
    byte[] before = Files.readAllBytes(MODEL.resolve("model.weft"));
    Run.weft("train", "--from", MODEL, "-i", pairs, "--model", folder).lines();

    Run adapted =
        Run.withInput(
            Files.readAllBytes(pairs),
            "align",
            "--model",
            MODEL,
            "--adapt",
            "-i",
            "-",
            "--output-format",
            "jsonl");

    assertThat(adapted.lines())
        .isEqualTo(
            Run.weft("align", "--model", folder, "-i", pairs, "--output-format", "jsonl").lines());
    assertThat(MODEL.resolve("model.weft")).hasBinaryContent(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tuned", "induced", "tokenising"})
  void aModelOfTheFirstReleaseCanBeUpdated(String name) throws IOException {
    Path stored = Path.of("src/test/resources/released/0.1.0");
    Path out = folder.resolve("out");

    Run.weft("train", "--from", stored.resolve(name), "-i", Run.SAMPLE, "--model", out).lines();

    assertThat(
            Run.weft(
                    "align",
                    "--model",
                    out,
                    "-i",
                    file("in", "The dog is old . ||| Der Hund ist alt ."))
                .lines())
        .singleElement()
        .asString()
        .startsWith("0-0 1-1 2-2 3-3");
    if (name.equals("induced")) {
      assertThat(Run.weft("translate", "--model", out, "-i", stored.resolve("pairs.txt")).out())
          .isEqualTo(Files.readString(stored.resolve("induced/translated.txt")));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "zork\tfrob\nblib\tquux\t2.5\n",
        "zork frob\n\nblib  quux 3\n",
        "zork ||| frob\nblib ||| quux\n",
        "source;target;weight\r\nZork;Frob;\r\n\"blib\";\"quux\";1\r\n;;\r\n",
        "LEX\tzork\tfrob\t4\nLEX\tblib\tquux\t1e1\nHMMF\t1\t20\nFERF\tzork\t1\t4\n"
      })
  void aDictionaryEntersInEachOfItsForms(String text) throws IOException {
    Path out = folder.resolve("out");

    Run.weft("train", "--from", MODEL, "--dictionary", file("words", text), "--model", out).lines();

    assertThat(linksOfCrossed(out)).contains("2-3 3-2");
  }

  @Test
  void saysWhatIsWrongWithTheCall() throws IOException {
    Run.weft("align", "-i", Run.SAMPLE, "--adapt").failsWith(2, "--model");
    align(Run.SAMPLE, "--dictionary", file("words", "a\tb\n")).failsWith(2, "--adapt");
    align(Run.SAMPLE, "--adapt", "--voters", "stems").failsWith(2, "--voters");
    align(Run.SAMPLE, "--adapt", "--source-lang", "fr").failsWith(2, "the model is for en-de");
    align(Run.SAMPLE, "--adapt", "--dictionary", file("words", "a\tb\nc\td\t-1\n"))
        .failsWith(1, "words:2: ", "not a weight");
    align(Run.SAMPLE, "--adapt", "--dictionary", file("words", "ice cream Eis\n"))
        .failsWith(1, "words:1: ", "need tabs");
    Run.weft("induce", "--from", MODEL, "-i", Run.SAMPLE, "--model", folder)
        .failsWith(2, "cannot be updated");
  }
}
