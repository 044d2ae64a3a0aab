package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class FilterCommandTest extends WithModel {
  private static final String GOOD = "The dog is old .\tDer Hund ist alt .";
  private static final String ALSO_GOOD = "The house is small .\tDas Haus ist klein .";
  private static final String BAD = "The dog is old .\tWir haben heute ein Buch gelesen .";

  private static Run filter(Object... options) {
    return Run.weft("filter", "--model", MODEL, List.of(options));
  }

  @Test
  void splitsTheRowsAsTheyStandAndRepeatsTheHeader() throws IOException {
    Path input =
        file(
            "in.tsv",
            "url\ten\tde\na\t" + GOOD + "\nb\t" + BAD + "\nc\tno target\nd\t" + ALSO_GOOD + "\n");

    Run run = filter("-i", input, "--rest", folder.resolve("rest"));

    assertThat(run.lines()).containsExactly("url\ten\tde", "a\t" + GOOD, "d\t" + ALSO_GOOD);
    assertThat(Files.readAllLines(folder.resolve("rest")))
        .containsExactly("url\ten\tde", "b\t" + BAD, "c\tno target");
    assertThat(run.err())
        .contains("in.tsv:4:", "kept 2 of 3 pairs", "1 other rows")
        .containsPattern("0.0 to 0.1 +1 +100.0%");
  }

  @Test
  void keepsAShareEvenOfEqualScores() throws IOException {
    Path input = file("in", (BAD + "\n" + GOOD + "\n").repeat(5));

    assertThat(filter("-i", input, "--keep", "30%").lines()).containsExactly(GOOD, GOOD, GOOD);
    assertThat(filter("-i", input, "--keep", "0.6").lines())
        .containsExactly(BAD, GOOD, GOOD, GOOD, GOOD, GOOD);
    assertThat(filter("-i", input, "--keep", "0%").lines()).isEmpty();
    assertThat(filter("-i", input, "--keep", "100%").lines()).hasSize(10);
  }

  @Test
  void goesByTheScoreThatAlignPrints() {
    List<String> scores = Run.weft("align", "-i", Run.SAMPLE, "--output-format", "scores").lines();
    String median = scores.stream().sorted().toList().get(scores.size() / 2);

    assertThat(Run.weft("filter", "-i", Run.SAMPLE, "--min-score", median).lines())
        .hasSize((int) scores.stream().filter(score -> score.compareTo(median) >= 0).count());
  }

  @Test
  void aRecordOfSeveralLinesStaysWhole() throws IOException {
    String good = GOOD.replace('\t', ',') + ",\"one\ntwo\"\n";
    Path input =
        file(
            "in.csv",
            "en,de,note\n"
                + good
                + "\"only\none cell\"\n"
                + BAD.replace('\t', ',')
                + ",\"three\nfour\"\n");

    assertThat(filter("-i", input).out()).isEqualTo("en,de,note\n" + good);
  }

  @Test
  void parallelFilesStayParallelAndAPipeIsRead() throws IOException {
    Path sources = file("en", "The dog is old .\nThe dog is old .\n");
    byte[] targets = "Wir haben ein Buch .\nDer Hund ist alt .\n".getBytes(UTF_8);

    Run run =
        Run.withInput(
            targets,
            "filter",
            "--model",
            MODEL,
            "-s",
            sources,
            "-t",
            "-",
            "-o",
            folder.resolve("a") + "," + folder.resolve("b"),
            "--rest",
            "-");

    assertThat(run.lines()).containsExactly("The dog is old . ||| Wir haben ein Buch .");
    assertThat(folder.resolve("a")).hasContent("The dog is old .");
    assertThat(folder.resolve("b")).hasContent("Der Hund ist alt .");
  }

  @Test
  void tmxBecomesRecordsWithItsProperties() throws IOException {
    String unit =
        "<tu><prop type='url'>%s</prop><tuv xml:lang='en'><seg>The dog is old.</seg></tuv><tuv xml:lang='de'><seg>%s</seg></tuv></tu>";
    Path input =
        file(
            "in.tmx",
            "<tmx><body>"
                + unit.formatted("a", "Wir lesen ein Buch.")
                + unit.formatted("b", "Der Hund ist alt.")
                + "</body></tmx>");

    assertThat(filter("-i", input).lines())
        .singleElement()
        .asString()
        .contains("\"Der Hund ist alt.\"", "\"url\":\"b\"");
  }

  @Test
  void refusesWhatMakesNoSense() {
    filter("-i", Run.SAMPLE, "--keep", "80").failsWith(2, "such as 80%");
    filter("-i", Run.SAMPLE, "--keep", "80%", "--min-score", "0.5").failsWith(2, "either");
    filter("-i", Run.SAMPLE, "--rest", "-").failsWith(2, "a file of its own");
  }

  @Test
  void theRecordAndTheViewNameAnExtraSentence() throws IOException {
    Path input = file("in", GOOD + " Wir haben heute ein kleines Buch gelesen .\n");

    assertThat(align(input, "--output-format", "jsonl").out())
        .contains("\"sourceUnmatched\":[]", "\"targetUnmatched\":[{\"start\":5,\"end\":13}]");
    assertThat(Run.weft("view", "--text", "--model", MODEL, "-i", input).lines())
        .contains("only in the target: Wir haben heute ein kleines Buch gelesen .");
  }
}
