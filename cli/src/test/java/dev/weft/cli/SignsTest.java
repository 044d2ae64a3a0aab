package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.pipeline.Pair;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Input that is not what the command assumes. */
class SignsTest extends WithModel {
  private static final List<Pair> PAIRS = Deployment.SAMPLE.subList(0, 40);

  private Path corpus(String name, BiFunction<Integer, Pair, String> line) throws IOException {
    return file(
        name,
        IntStream.range(0, PAIRS.size())
            .mapToObj(n -> line.apply(n, PAIRS.get(n)) + "\n")
            .collect(Collectors.joining()));
  }

  private static void saysOnce(Run run, String... parts) {
    assertThat(run.status()).isZero();
    assertThat(run.err().lines().filter(line -> line.contains("warning")))
        .singleElement()
        .asString()
        .contains(parts);
  }

  @Test
  void cleanInputGetsNoMessage() {
    assertThat(align(Run.SAMPLE).err()).isEmpty();
    assertThat(
            Run.weft("check", "-i", Run.SAMPLE, "--source-lang", "en", "--target-lang", "de").err())
        .isEmpty();
    assertThat(align(Case.of("raw-punctuation/in.txt"), "--tokenize").err()).isEmpty();
  }

  @Test
  void unsegmentedTextIsNamedInAligningAndInTraining() throws IOException {
    Path chinese = Case.of("unsegmented-chinese/in.txt");
    saysOnce(Run.weft("align", "-i", chinese), "the target side is not segmented", "--tokenize");
    saysOnce(
        Run.weft("train", "-i", chinese, "--model", folder.resolve("m")),
        "the target side",
        "--tokenize");
    saysOnce(
        Run.weft("check", "-i", file("thai", "ฉันชอบกินข้าวผัดมาก ||| I like fried rice a lot\n")),
        "the source side is not segmented");
    assertThat(Run.weft("align", "-i", chinese, "--tokenize").err()).isEmpty();
  }

  @Test
  void rawTextGetsOneNote() {
    saysOnce(
        align(Case.of("raw-punctuation/in.txt")), "each side looks like raw text", "--tokenize");
  }

  @Test
  void swappedSidesAreNoticedWithAModelOrByTheirEnglish() throws IOException {
    saysOnce(align(Case.of("swapped-sides/in.txt")), "look swapped");
    Path swapped = corpus("swapped", (n, pair) -> pair.target() + " ||| " + pair.source());
    saysOnce(
        Run.weft("check", "-i", swapped, "--source-lang", "eng", "--target-lang", "de"),
        "look swapped");
  }

  @Test
  void aSwapThatStartsLateInAFileIsNoticed() throws IOException {
    String straight =
        Files.readString(corpus("a", (n, pair) -> pair.source() + " ||| " + pair.target()));
    String swapped =
        Files.readString(corpus("b", (n, pair) -> pair.target() + " ||| " + pair.source()));
    saysOnce(
        Run.weft(
            "check", "--model", MODEL, "-i", file("in", straight.repeat(20) + swapped.repeat(20))),
        "look swapped");
  }

  @Test
  void aLanguageThatTheModelDoesNotKnowIsNamedByItsSide() throws IOException {
    saysOnce(
        align(
            file(
                "in",
                "The house is small . ||| La maison est petite .\nWe have bought a new car . ||| Nous avons acheté une nouvelle voiture .\n")),
        "the target side does not look like the language that the model knows (de)",
        "--model");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%d", "doc_%d", "0.%d", "https://example.org/%d"})
  void aColumnOrAPrefixThatIsNoTextIsNoticed(String field) throws IOException {
    saysOnce(
        Run.weft(
            "check", "-i", corpus("a.tsv", (n, pair) -> field.formatted(n) + "\t" + pair.target())),
        "the source side is an id",
        "--columns");
    saysOnce(
        Run.weft(
            "check",
            "-i",
            corpus(
                "b",
                (n, pair) -> field.formatted(n) + " " + pair.source() + " ||| " + pair.target())),
        "the source side has an id");
    saysOnce(
        Run.weft(
            "check",
            "-i",
            corpus(
                "c",
                (n, pair) -> pair.source() + " ||| " + pair.target() + "\t" + field.formatted(n))),
        "the target side has an id");
  }

  @Test
  void linksThatAreWithinBoundsButOfOtherPairsAreNoticed() throws IOException {
    Path text = corpus("in", (n, pair) -> pair.source() + " ||| " + pair.target());
    assertThat(align(text, "--baseline", file("own", align(text).out())).err()).isEmpty();
    saysOnce(
        align(text, "--baseline", corpus("other", (n, pair) -> "0-1 1-0")),
        "the imported links do not fit",
        "--baseline");
  }

  @Test
  void treesOfOtherSentencesAreRefused() throws IOException {
    align(
            file("in", "The dog sleeps ||| Der Hund schläft\n"),
            "--trees",
            file("trees", "(S (NP (DT A) (NN cat)) (VP (VBZ eats)))\n"))
        .failsWith(1, "trees:1: these are not the words of pair 1");
  }

  @Test
  void subwordsOfAnotherTextGiveNoLinks() {
    Run run =
        align(
            Case.of("project-wrong-text/in.txt"),
            "--tokenize",
            "--project",
            Case.of("project-wrong-text/sub.txt"));
    assertThat(run.lines()).containsExactly("", "");
    assertThat(run.err())
        .contains("sub.txt:1: these are not the tokens", "sub.txt:2: these are not the tokens");
  }

  @Test
  void subwordsMayBeBytes() {
    Run run =
        align(
            Case.of("project-byte-pieces/in.txt"),
            "--tokenize",
            "--project",
            Case.of("project-byte-pieces/sub.txt"));
    assertThat(run.lines())
        .containsExactly(
            "0-0 1-1 1-2 2-3 3-4 3-5 4-6",
            "0-0 1-1 2-2 3-2 4-2 5-2 6-3 7-3 8-3 9-3 10-4 11-5 12-6");
  }

  @Test
  void gizaPairsAreHeldToTheirNumbersAndWords() throws IOException {
    Path shuffled = Case.of("a3-pairs-disagree/a.A3");
    Path ordered = Case.of("a3-pairs-disagree/b.A3");
    Run.weft("symmetrize", "-c", "union", "-i", shuffled, "-j", ordered)
        .failsWith(1, "a.A3:6: this is pair 3", "b.A3:6 has pair 2");
    Run.weft("symmetrize", "-c", "union", "-i", ordered, "-j", ordered)
        .failsWith(1, "in the same direction");
    saysOnce(Run.weft("symmetrize", "-c", "convert", "-i", shuffled), "pair 3 is out of order");
    Run.weft("eval", "--gold", ordered, shuffled)
        .failsWith(1, "this is pair 3, where pair 2 should be");
    align(file("in", "The house ||| Das Haus\nNo ||| Nein\n"), "--baseline", shuffled)
        .failsWith(1, "this is pair 3, where pair 2 of the corpus");
  }

  @Test
  void theManualsRecipeGivesLinksAsMosesWritesThem() throws IOException {
    Matcher recipe =
        Pattern.compile("`weft (symmetrize -i \\S+A3[^`]*)`")
            .matcher(Files.readString(Path.of("../docs/migrating.md")));
    assertThat(recipe.find()).isTrue();
    String words =
        recipe
            .group(1)
            .replace(".gz", "")
            .replace("f-e", Case.of("moses-a3-transposed/de-en").toString())
            .replace("e-f.", Case.of("moses-a3-transposed/en-de.").toString());
    assertThat(Run.weft(List.of(words.split(" ", -1))).lines()).containsExactly("0-1 1-2");
  }

  @Test
  void checkDescribesAFileWithoutTraining() throws IOException {
    Run run =
        Run.weft(
            "check",
            "-i",
            file(
                "in.csv",
                "id,English,German\n1,the dog,der Hund\n2,the dog,der Hund\n3,OK,OK\n4,alone,\n"));
    assertThat(run.lines())
        .contains(
            "format:     csv",
            "encoding:   UTF-8",
            "columns:    columns 2 (English) and 3 (German)",
            "pairs:      3",
            "duplicates: 1",
            "unusable:   1",
            "source:     1.7 tokens on average, median 2, longest 2; mostly Latin script");
    assertThat(run.out()).contains("in.csv:5: the target side is empty");
    assertThat(
            Run.weft(
                    "check",
                    "-i",
                    Path.of("../formats/src/test/resources/cases/zip-called-encoding/in.tmx.zip"))
                .out())
        .contains("in.tmx.zip/a.tmx", "en-de, as the file states");
  }
}
