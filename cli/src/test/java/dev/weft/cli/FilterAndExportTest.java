package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weft.avro.AlignedPair;
import dev.weft.schemas.WeftSerdes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.common.serialization.Deserializer;
import org.junit.jupiter.api.Test;

class FilterAndExportTest extends Folder {
  @Test
  void minimumConfidenceDropsExactlyTheLinksBelowIt() {
    Deserializer<AlignedPair> json = new WeftSerdes().alignedPair().deserializer();
    List<String> expected =
        Run.weft("align", "-i", Run.SAMPLE, "--output-format", "jsonl").lines().stream()
            .map(line -> json.deserialize("", line.getBytes(UTF_8)).getLinks().stream())
            .map(
                links ->
                    links
                        .filter(link -> link.getConfidence() >= 0.95f)
                        .map(link -> link.getSource() + "-" + link.getTarget())
                        .collect(Collectors.joining(" ")))
            .toList();
    assertThat(Run.weft("align", "-i", Run.SAMPLE, "--min-confidence", 0.95).lines())
        .isEqualTo(expected)
        .isNotEqualTo(Run.weft("align", "-i", Run.SAMPLE).lines());
  }

  @Test
  void minimumScoreBlanksMisalignedAndCopiedPairs() throws IOException {
    Path input =
        file(
            "in",
            "The dog is tired . ||| Wir haben Zeit\nThe dog is tired . ||| The dog is tired .\n"
                + Files.readString(Path.of(Run.SAMPLE)));
    assertThat(Run.weft("align", "-i", input, "--min-score", 0.5).lines())
        .startsWith("", "", "0-0 1-1 2-2 3-3 4-4");
  }

  @Test
  void writesRulesForPairsWithTrees() throws IOException {
    List<Object> args =
        List.of(
            "export",
            "ghkm",
            "-i",
            file("c", "the house ||| Haus\n"),
            "--baseline",
            file("l", "1-0\n"),
            "--voters",
            "none");
    assertThat(Run.weft(args, "--trees", file("t", "(NP (DT the) (NN house))\n")).lines())
        .containsExactly("NP(DT(\"the\") x0:NN) -> x0", "NN(\"house\") -> \"Haus\"");
    Run.weft(args, "--trees", file("t", "(NP (NN house))\n"))
        .failsWith(1, "t:1: the tree has 1 leaves");
    Run.weft(args).failsWith(1, "--trees");
  }

  @Test
  void theLatticeSkipsAListedWordAsOftenAsTrainingRemovedIt() throws IOException {
    Run.weft("train", "-i", Run.SAMPLE, "--model", folder).lines();
    String[] top =
        Run.weft("export", "redundant-words", "--model", folder).lines().get(1).split("\t", -1);

    List<String> lattices =
        Run.weft("export", "lattice", "--model", folder, "-i", file("in", top[0] + " it's\n\n"))
            .lines();

    Matcher arcs =
        Pattern.compile(
                "\\(\\(\\('"
                    + top[0]
                    + "',(.*),1\\),\\('\\*EPS\\*',(.*),1\\),\\),\\(\\('it\\\\'s',1,1\\),\\),\\)")
            .matcher(lattices.get(0));
    assertThat(arcs.matches()).as(lattices.get(0)).isTrue();
    assertThat(Double.parseDouble(arcs.group(2)))
        .isCloseTo(Double.parseDouble(top[6]), within(1e-4))
        .isCloseTo(1 - Double.parseDouble(arcs.group(1)), within(1e-4));
    assertThat(lattices.get(1)).isEqualTo("((('*EPS*',1,1),),)");
  }

  @Test
  void readsAffixesFromAFile() throws IOException {
    List<Object> args =
        List.of("align", "-i", Run.SAMPLE, "--voters", "stems", "--output-format", "jsonl");
    assertThat(Run.weft(args, "--target-affixes", file("a", "ge-\n-en # plural\n")).lines())
        .isNotEqualTo(Run.weft(args).lines());
    Run.weft(args, "--target-affixes", file("a", "ge-\nen\n"))
        .failsWith(1, "a:2: \"en\" is not an affix");
  }

  @Test
  void whatMosesWouldMisreadIsEscaped() throws IOException {
    Path corpus =
        file(
            "in",
            "see [1] a|b ||| siehe [1] a|b\nread [1] a|b ||| lies [1] a|b\n\n[1] a|b now ||| [1] a|b jetzt\n");
    for (String kind : List.of("phrase-table", "lex.f2e", "lex.e2f", "lattice")) {
      assertThat(Run.weft("export", kind, "-i", corpus).out())
          .as(kind)
          .contains("&#91;1&#93;", "a&#124;b")
          .doesNotContain("[", "a|b");
    }
    assertThat(Run.weft("export", "shortlist", "-i", corpus).out()).contains("[1]");
    assertThat(Run.weft("export", "lattice", "-i", corpus).lines())
        .hasSize(4)
        .element(2)
        .isEqualTo("((('*EPS*',1,1),),)");
  }
}
