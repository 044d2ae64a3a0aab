package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ImportTest extends Folder {
  private static final List<String> ONLY_IMPORTS = List.of("--voters", "none", "--no-repair");
  private static final String GIZA_FORWARD =
      """
      # Sentence pair (1) source length 3 target length 2 alignment score : 1e-3
      maison bleue
      NULL ({ }) the ({ }) blue ({ 2 }) house ({ 1 })
      """;
  private static final String GIZA_REVERSE =
      """
      # Sentence pair (1) source length 2 target length 3 alignment score : 1e-3
      the blue house
      NULL ({ 1 }) maison ({ 3 }) bleue ({ 2 })
      """;

  private Run align(String corpus, Object baseline) throws IOException {
    return Run.weft("align", "-i", file("corpus", corpus), "--baseline", baseline, ONLY_IMPORTS);
  }

  @Test
  void keepsImportsInStepAcrossABadLine() throws IOException {
    assertThat(align("a b ||| x y\nbad\nc ||| z\n", file("links", "0-1 1-0\n\n0-0\n")).lines())
        .containsExactly("0-1 1-0", "", "0-0");
  }

  @Test
  void joinsAForwardAndAReverseFile() throws IOException {
    assertThat(
            align(
                    "a b c d ||| w x y z\n",
                    file("f", "0-0 1-1\n") + "," + file("r", "0-0 0-3 3-2\n"))
                .lines())
        .containsExactly("0-0 1-1 3-2");
  }

  @Test
  void readsGizaInEitherDirection() throws IOException {
    for (String giza : List.of(GIZA_FORWARD, GIZA_REVERSE)) {
      assertThat(align("The blue house ||| maison bleue\n", file("A3.final", giza)).lines())
          .containsExactly("1-1 2-0");
    }
    assertThat(
            Run.weft(
                    "symmetrize",
                    "-c",
                    "intersect",
                    "-i",
                    file("f", GIZA_FORWARD),
                    "-j",
                    file("r", GIZA_REVERSE))
                .lines())
        .containsExactly("1-1 2-0");
  }

  @Test
  void aMajorityOfImportsWins() throws IOException {
    Path one = file("one", "0-0\n");
    Path two = file("two", "0-2\n");
    assertThat(
            Run.weft(
                    "align",
                    "-i",
                    file("c", "a ||| x y z\n"),
                    "--baseline",
                    one,
                    "--baseline",
                    two,
                    "--baseline",
                    "again=" + two,
                    ONLY_IMPORTS)
                .lines())
        .containsExactly("0-2");
  }

  @Test
  void aProbabilityWeighsItsLinkHoweverItIsWritten() throws IOException {
    Path corpus = file("c", "a ||| x y z\nb ||| x y z\n");
    Path other = file("other", "0-2\n\n");
    for (String doubtful :
        List.of(
            file("colon", "0-0:0.9\n0-1:0.01\n").toString(),
            file("simalign", "0\t0-0-.9-.95\n1\t0-1-.01-.01\n").toString(),
            file("links", "0-0\n0-1\n") + "," + file("probabilities", "0.9\n1e-2\n"))) {
      // Where the other import has no links, this one is alone and stands.
      assertThat(
              Run.weft(
                      "align",
                      "-i",
                      corpus,
                      "--baseline",
                      doubtful,
                      "--baseline",
                      other,
                      ONLY_IMPORTS)
                  .lines())
          .containsExactly("0-2", "0-1");
    }
  }

  @Test
  void namesTheLineOfABadProbability() throws IOException {
    String corpus = "a ||| x\nb ||| y\n";
    align(corpus, file("links", "0-0\n0-0:7\n"))
        .failsWith(1, "links:2: \"7\" is not a probability");
    align(corpus, file("links", "0\t0-0\n2\t0-0\n"))
        .failsWith(1, "links:2: these are the links of pair 2");
    align(corpus, file("links", "0-0\n0-0\n") + "," + file("p", "0.5\n\n"))
        .failsWith(1, "links:2: the line has 1 links", "0 probabilities");
  }

  @Test
  void namesTheLineOfABadImport() throws IOException {
    String corpus = "a ||| x\nb ||| y\n";
    align(corpus, file("links", "0-0\n0-1\n")).failsWith(1, "links:2: link 0-1 is out of range");
    align(corpus, file("links", "0-0\n0_0\n")).failsWith(1, "links:2: \"0_0\" is not a link");
    align(corpus, file("links", "0-0\n"))
        .failsWith(1, "links:1: the file ends here, after 1 pairs, but the corpus has 2");
    align(corpus, file("links", "0-0\n0-0\n0-0\n")).failsWith(1, "links:3: the file goes on");
    align(corpus, file("A3", GIZA_FORWARD)).failsWith(1, "A3:3: these are not the words of pair 1");
  }

  @Test
  void symmetrizeNamesFilesOfUnequalLength() throws IOException {
    Run.weft("symmetrize", "-c", "union", "-i", file("a", "0-0\n"), "-j", file("b", "0-0\n1-1\n"))
        .failsWith(1, "has 1 pairs", "has 2");
    assertThat(Run.weft("symmetrize", "-c", "invert", "-i", file("a", "0-2 1-0\n\n")).lines())
        .containsExactly("0-1 2-0", "");
  }
}
