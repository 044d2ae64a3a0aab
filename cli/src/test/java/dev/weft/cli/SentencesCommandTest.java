package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.formats.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SentencesCommandTest extends Folder {
  static final List<String> GUIDE =
      List.of("-s", "../examples/guide.en.md", "-t", "../examples/guide.de.md");

  private static final String JOINED =
      "A bicycle needs little care. ||| Ein Fahrrad braucht wenig Pflege.";

  @Test
  void theManualsExampleGivesWhatIsPrintedThere() throws IOException {
    Run run = Run.weft("sentences", GUIDE);

    assertThat(Files.readString(Path.of("../docs/documents.md")))
        .contains("```text\n" + String.join("\n", run.lines().subList(0, 3)) + "\n```");
    assertThat(run.lines())
        .hasSize(17)
        .contains(
            JOINED,
            "Put one drop of oil on each link. Then turn the pedals backwards for a while. ||| Geben Sie einen Tropfen Öl auf jedes Glied und drehen Sie dann die Pedale eine Weile rückwärts.",
            "3.5 bar ||| 3,5 bar");
    assertThat(run.err()).contains("17 pairs", "1 source and 0 target sentences have no partner");
    assertThat(Run.withInput(run.out().getBytes(UTF_8), "align", "-i", "-", "--tokenize").lines())
        .hasSize(17)
        .doesNotContain("");
  }

  @Test
  void offsetsLeadBackIntoTheFiles() throws IOException {
    String german = Files.readString(Path.of(GUIDE.get(3)));
    List<String> lines = Run.weft("sentences", GUIDE, "--output-format", "jsonl").lines();

    assertThat(lines).hasSize(18);
    for (String line : lines.subList(0, 17)) {
      JsonNode group = new ObjectMapper().readTree(line);
      assertThat(
              german
                  .substring(group.get("targetStart").asInt(), group.get("targetEnd").asInt())
                  .replace('\n', ' '))
          .isEqualTo(group.get("target").asText());
      assertThat(group.get("document").asText()).isEqualTo("guide.en.md");
    }
    assertThat(lines.get(17)).contains("newsletter", "\"targetSentences\":[]");
  }

  @Test
  void weftReadsEachFormatOfPairsAgain() throws IOException {
    List<String> expected =
        pairsIn("-i", file("pairs", Run.weft("sentences", GUIDE).out()), "--tokenize");
    for (String name : List.of("a.tmx", "a.tsv", "a.jsonl.gz")) {
      Run.weft("sentences", GUIDE, "-o", folder.resolve(name)).lines();
      assertThat(pairsIn("-i", folder.resolve(name), "--tokenize")).as(name).isEqualTo(expected);
    }
    Run.weft("sentences", GUIDE, "-o", folder.resolve("s") + "," + folder.resolve("t")).lines();

    assertThat(pairsIn("-s", folder.resolve("s"), "-t", folder.resolve("t"), "--tokenize"))
        .isEqualTo(expected)
        .hasSize(17);
  }

  private static List<String> pairsIn(Object... input) {
    return Run.weft("align", List.of(input), "--output-format", "tsv", "--preset", "fast")
        .lines()
        .stream()
        .filter(line -> !line.isEmpty())
        .map(line -> line.substring(0, line.lastIndexOf('\t')))
        .toList();
  }

  private List<String> moved() throws IOException {
    List<String> targets =
        Sample.PAIRS.stream().map(Pair::target).collect(Collectors.toCollection(ArrayList::new));
    Collections.rotate(targets.subList(100, 200), 20);
    return List.of(
        "-s",
            file("s", Sample.PAIRS.stream().map(Pair::source).collect(Collectors.joining("\n")))
                .toString(),
        "-t", file("t", String.join("\n", targets)).toString(),
        "--document-format", "lines");
  }

  @Test
  void vecalignShowsAMovedBlockAndTheLadderSaysThatItCannot() throws IOException {
    Run ladder = Run.weft("sentences", moved(), "--output-format", "ladder");

    assertThat(Run.weft("sentences", moved(), "--output-format", "vecalign").out())
        .contains("\n[100]:[120]:", "\n[190]:[110]:")
        .endsWith("\n\n");
    assertThat(ladder.lines())
        .map(line -> line.substring(0, line.lastIndexOf('\t')))
        .startsWith("0\t0")
        .contains("100\t110", "190\t200")
        .endsWith("241\t241");
    assertThat(ladder.err()).contains("20 pairs have moved");
  }

  @Test
  void aBadRowKeepsItsPlaceAndIsNamed() throws IOException {
    String good = "{\"source\": \"The dog is old.\", \"target\": \"Der Hund ist alt.\"}\n";
    Run run =
        Run.weft(
            "sentences",
            "-i",
            file("in.jsonl", "oops\n" + good + "{\"source\": \"\", \"target\": \"Ja.\"}\n"),
            "--output-format",
            "vecalign");

    assertThat(run.out()).matches("\n\n\\[0]:\\[0]:[\\d.]+\n\n\\[]:\\[0]:[\\d.]+\n\n");
    assertThat(run.err())
        .contains("in.jsonl:1: invalid JSON", "in.jsonl:3: the source document has no text");
  }

  @Test
  void refusesWhatItCannotDoAndWritesNothing() throws IOException {
    Path text = file("x.txt", "Hello there.");
    Path output = folder.resolve("out.tmx");

    Run.weft("sentences", "-s", text, "-t", text, "-o", output)
        .failsWith(2, "TMX needs two languages");
    Run.weft("sentences", "-s", text, "-t", file("a.pdf", "%PDF-1.4"), "-o", folder.resolve("out"))
        .failsWith(1, "a.pdf: is", "pdftotext");
    Run.weft("sentences", "-s", text).failsWith(2, "both -s and -t");
    Run.weft("sentences", GUIDE, "-o", "a.tmx,b.tmx").failsWith(2, "two parallel files");
    assertThat(folder).isDirectoryNotContaining("glob:**out*");
  }

  @Test
  void theViewerShowsBothDocumentsAndMarksWhatIsInDoubt() throws IOException {
    String page = Run.weft("view", "--documents", GUIDE).out();

    assertThat(page)
        .contains("<tr class=\"alone", "class=\"heading\"", "Die Kette", "doubtful")
        .doesNotContain("<script");
    assertThat(Run.weft("view", moved()).out()).contains("<tr class=\"moved");
    assertThat(
            Run.weft(
                    "view",
                    "--documents",
                    "-s",
                    file("a", "A <b> & c."),
                    "-t",
                    file("b", "A <b> & d."))
                .out())
        .contains("A &lt;b&gt; &amp; c.");
    assertThat(Run.weft("view", "--documents", "--text", GUIDE).out())
        .contains("never miss an offer again!\n       -\n");
  }

  @Test
  void filterWritesTmxThatHasTheRowsAndTheirColumns() throws IOException {
    Path input =
        file(
            "in.tsv",
            Sample.PAIRS.stream()
                .map(pair -> pair.source() + "\t" + pair.target() + "\ta&b\n")
                .collect(Collectors.joining()));
    List<Object> call =
        List.of(
            "filter",
            "-i",
            input,
            "--columns",
            "1,2",
            "--keep",
            "50%",
            "-o",
            folder.resolve("kept.tmx"),
            "--rest",
            folder.resolve("rest.tmx"));

    Run.weft(call).failsWith(2, "TMX needs two languages");
    Run.weft(call, "--source-lang", "en", "--target-lang", "de-CH").lines();

    assertThat(folder.resolve("kept.tmx"))
        .content()
        .contains("<prop type=\"x-column3\">a&amp;b</prop>", "xml:lang=\"de-CH\"");
    List<String> both = new ArrayList<>(pairsIn("-i", folder.resolve("kept.tmx")));
    both.addAll(pairsIn("-i", folder.resolve("rest.tmx")));
    assertThat(both)
        .containsExactlyInAnyOrderElementsOf(
            pairsIn("-i", input, "--columns", "1,2", "--tokenize"));
  }

  @Test
  void theCommandsForPairsSayFromWhichLineTheSidesSlip() throws IOException {
    Random random = new Random(1);
    List<List<Pair>> lines =
        IntStream.range(0, 400)
            .mapToObj(
                n ->
                    random.ints(1 + random.nextInt(6), 0, 200).mapToObj(Sample.PAIRS::get).toList())
            .toList();
    List<String> targets =
        lines.stream()
            .map(some -> some.stream().map(Pair::target).collect(Collectors.joining(" ")))
            .collect(Collectors.toList());
    Path sources =
        Files.write(
            folder.resolve("s"),
            lines.stream()
                .map(some -> some.stream().map(Pair::source).collect(Collectors.joining(" ")))
                .toList());
    Path other = Files.write(folder.resolve("t"), targets);
    assertThat(Run.weft("check", "-s", sources, "-t", other).err()).isEmpty();

    Collections.rotate(targets.subList(250, 400), 1);
    Files.write(other, targets);
    for (String command : List.of("check", "align", "filter")) {
      assertThat(Run.weft(command, "-s", sources, "-t", other).err())
          .containsPattern("from about line 2(4[89]|5[0-4]) on.*weft sentences");
    }

    Collections.shuffle(targets, random);
    Files.write(other, targets);
    assertThat(Run.weft("check", "-s", sources, "-t", other).err()).contains("from line 1 on");
  }
}
