package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFormatsTest extends WithModel {
  private static final String PAIR = "I have read the book . ||| Ich habe das Buch gelesen .\n";
  private static final String LINKS = "0-0 1-1 2-4 3-2 4-3 5-5";

  @ParameterizedTest
  @ValueSource(strings = {"pharaoh", "tsv", "naacl", "a3", "forward", "reverse"})
  void evalReadsBackWhatEachFormatWrote(String format) throws IOException {
    Path written = folder.resolve("out.gz");
    assertThat(
            align(file("in", "bad line\n" + PAIR), "--output-format", format, "-o", written)
                .lines())
        .isEmpty();
    assertThat(Run.weft("eval", "--gold", written, file("links", "\n" + LINKS + "\n")).lines())
        .contains("AER       0.00", "recall    100.00");
  }

  @Test
  void writesGizaAsGizaDoes() throws IOException {
    assertThat(
            align(file("in", "the house ||| das Haus\n"), "--output-format", "a3-reverse")
                .lines()
                .subList(1, 3))
        .containsExactly("the house ", "NULL ({ }) das ({ 1 }) Haus ({ 2 }) ");
  }

  @Test
  void evalTakesOneBasedGoldButDoesNotGuess() throws IOException {
    Path gold = file("gold", "1-1 2p3\n".repeat(30));
    Path links = file("links", "0-0 1-2\n".repeat(30));
    Run.weft("eval", "--gold", gold, links).failsWith(1, "--gold-base");
    assertThat(Run.weft("eval", "--gold", gold, "--gold-base", 1, links).lines())
        .contains("AER       0.00");
  }

  @Test
  void evalIgnoresBlankLinesAfterTheGoldButNoPairs() throws IOException {
    Path links = file("links", "0-0\n\n");
    assertThat(Run.weft("eval", "--gold", file("gold", "0-0\n\n\n\n"), links).lines())
        .contains("AER       0.00");
    Run.weft("eval", "--gold", file("gold", "0-0\n\n1-1\n"), links).failsWith(1, "has 3 pairs");
  }

  @Test
  void projectsOntoWordsAndOntoSubwords() throws IOException {
    Path raw = file("in", PAIR.replace(" .", "."));
    assertThat(align(raw, "--tokenize", "--project", "whitespace").lines())
        .containsExactly("0-0 1-1 2-4 3-2 4-3 4-4");
    Path subwords =
        file("spm", "▁I ▁have ▁read ▁the ▁book . ||| ▁Ich ▁habe ▁das ▁Buch ▁ge lesen .\n");
    assertThat(align(raw, "--tokenize", "--project", subwords).lines())
        .containsExactly("0-0 1-1 2-4 2-5 3-2 4-3 5-6");
    align(file("two", PAIR + PAIR), "--project", subwords).failsWith(1, "two:2: ", "spm has ended");
  }

  @Test
  void aFailedRunLeavesTheOldOutputAndNothingElse() throws IOException {
    Path out = file("out", "old");
    align(
            file("in", PAIR.repeat(2000)),
            "--baseline",
            file("links", "0-0\n".repeat(1999)),
            "-o",
            out)
        .failsWith(1, "links:1999");
    assertThat(out).hasContent("old");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in", "links", "out");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskIsAnError() {
    align(Run.SAMPLE, "-o", "/dev/full").failsWith(1, "/dev/full: cannot be written");
  }

  @Test
  void aClosedPipeEndsQuietly() throws IOException {
    Pipe pipe = Pipe.open();
    pipe.source().close();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    try (OutputStream out = Channels.newOutputStream(pipe.sink())) {
      assertThat(
              Weft.run(
                  new String[] {"align", "-i", Run.SAMPLE},
                  InputStream.nullInputStream(),
                  out,
                  new PrintStream(err, true, UTF_8),
                  Map.of()))
          .isZero();
    }
    assertThat(err.size()).isZero();
  }

  @Test
  void theLexiconsHaveTheGivenWordInColumnTwoAndSumToOne() {
    List<String[]> forward =
        Run.weft("export", "lex.f2e", "--model", MODEL).lines().stream()
            .map(line -> line.split(" ", -1))
            .toList();
    assertThat(forward).contains(new String[] {"Hund", "dog", "1"});
    assertThat(
            forward.stream()
                .collect(
                    Collectors.groupingBy(
                        row -> row[1], Collectors.summingDouble(row -> Double.parseDouble(row[2]))))
                .values())
        .allSatisfy(sum -> assertThat(sum).isCloseTo(1, within(1e-3)));
    assertThat(Run.weft("export", "lex.e2f", "--model", MODEL, "--lowercase", "--prune", 1).lines())
        .contains("dog hund 1")
        .filteredOn(line -> line.contains(" der "))
        .hasSize(1);
    assertThat(Run.weft("export", "shortlist", "--model", MODEL, "--best", 2).lines())
        .noneMatch(line -> line.contains("NULL"))
        .filteredOn(line -> line.contains(" the "))
        .hasSize(2);
  }

  @Test
  void thePhraseTableHasTheCountsAndScoresOfMoses() throws IOException {
    List<Object> corpus =
        List.of(
            "-i",
            file("in", "a b p ||| y x k\na b q ||| y x l\na r ||| z m\n"),
            "--voters",
            "none",
            "--baseline",
            file("links", "0-1 1-0 2-2\n0-1 1-0 2-2\n0-0 1-1\n"));
    assertThat(Run.weft("export", "phrase-table", corpus).lines())
        .hasSize(3)
        .anyMatch(
            line ->
                line.matches(
                    "a b \\|\\|\\| y x \\|\\|\\| 1 \\S+ 1 \\S+ \\|\\|\\| 0-1 1-0 \\|\\|\\| 2 2 2"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lex.f2e", "lex.e2f", "shortlist", "phrase-table"})
  void noExportedTokenIsEmptyOrHoldsASpace(String kind) throws IOException {
    Path input =
        file(
            "in",
            Files.readString(Path.of(Run.SAMPLE))
                .replace("dog", "hot\u00A0dog")
                .replace("Haus", "\u2009"));
    assertThat(Run.weft("export", kind, "-i", input).lines())
        .isNotEmpty()
        .noneMatch(line -> line.matches("(?U) .*|.*(  |[\\s&&[^ ]]).*"));
  }

  @Test
  void drawsAPairForATerminal() throws IOException {
    assertThat(
            Run.weft(
                    "view",
                    "--text",
                    "--model",
                    MODEL,
                    "-i",
                    file("in", "the house ||| das Haus\n"),
                    "--gold",
                    file("gold", "0-1 1-1\n"))
                .lines())
        .containsSequence("das", "| Haus", "x o the", ". # house");
  }

  @Test
  void completesCommandsAndOptions() {
    assertThat(Run.weft("completion").out())
        .contains("--source-lang", "_picocli_weft_models_rollback");
  }
}
